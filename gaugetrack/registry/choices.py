from django.db import models
from django.utils.translation import gettext as translate
from django.utils.translation import gettext_lazy as _

from gaugetrack.registry.drawing import SPECIAL_FAMILY
from standards.catalogue import FAMILIES


class Status(models.TextChoices):
    AWAITING = "awaiting-inspection", _("Awaiting inspection")
    AWAITING_DECISION = "awaiting-decision", _("Awaiting a decision")
    IN_STORE = "in-store", _("In store")
    BLOCKED = "blocked", _("Blocked")


class DueState(models.TextChoices):
    OVERDUE = "overdue", _("Overdue")
    SOON = "due-soon", _("Due soon")
    LATER = "in-date", _("In date")
    NONE = "none", _("No due date")


def family_choices() -> list[tuple[str, str]]:
    standard = [(family.name, str(family.label)) for family in FAMILIES]
    return [*standard, (SPECIAL_FAMILY, translate("Special, by drawing"))]
