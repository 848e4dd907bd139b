"""The three kinds of thing that take attachments."""

from django.urls import reverse

from devices.web.models import Equipment, EquipmentKind
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.models import Gauge
from inspection.attachments.models import Subject
from inspection.ledger.models import Inspection

# By the name of the attachment's field.
MODELS: dict[str, type[Subject]] = {"gauge": Gauge, "inspection": Inspection, "equipment": Equipment}
# Whoever may edit the thing may attach to it.
RIGHTS = {"gauge": Right.REGISTER, "inspection": Right.INSPECT, "equipment": Right.MANAGE}


def kind_of(subject: Subject) -> str:
    return next(kind for kind, model in MODELS.items() if isinstance(subject, model))


def files_url(subject: Subject) -> str:
    return reverse(f"{kind_of(subject)}-attachments", args=[subject.pk])


def page_url(subject: Subject) -> str:
    """Wires, balls and blocks have no page but that of their files."""
    if not isinstance(subject, Equipment):
        return subject.get_absolute_url()
    is_instrument = subject.kind == EquipmentKind.INSTRUMENT
    return reverse("instrument", args=[subject.pk]) if is_instrument else files_url(subject)
