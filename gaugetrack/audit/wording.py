"""An audit row in the reader's words: names of fields and choices instead of their codes."""

from contextlib import suppress
from dataclasses import dataclass

from django.apps import apps
from django.core.exceptions import FieldDoesNotExist
from django.db import models
from django.utils.text import capfirst
from django.utils.translation import gettext, gettext_lazy

from gaugetrack.audit.labels import action_label
from gaugetrack.audit.models import AuditEntry
from gaugetrack.audit.values import value_text
from gaugetrack.web.templatetags.display import ABSENT

# A hash, of which a reader can use only the fact that it has changed.
_LIMITS = "limit_set_id"
# Audited models that have no translated name of their own.
_KINDS = {
    "devices.instrument": gettext_lazy("Instrument"),
    "devices.station": gettext_lazy("Station"),
    "lifecycle.review": gettext_lazy("Review of a failure"),
    "schedule.familydefault": gettext_lazy("Family's interval"),
    "standards.confirmation": gettext_lazy("Confirmed figure"),
}


@dataclass(frozen=True)
class Change:
    """`old` or `new` is None where the row holds only the other side."""

    name: str
    old: str | None
    new: str | None


@dataclass(frozen=True)
class WordedEntry:
    entry: AuditEntry
    actor: str
    action: str
    object_kind: str
    changes: list[Change]


def worded(entry: AuditEntry) -> WordedEntry:
    return WordedEntry(
        entry=entry,
        actor=entry.actor_name if entry.user_id else gettext(entry.actor_name),
        action=action_label(entry.action),
        object_kind=object_kind(entry.object_type),
        changes=_changes(entry),
    )


def object_kind(object_type: str) -> str:
    if object_type in _KINDS:
        return str(_KINDS[object_type])
    model = _model(object_type)
    return capfirst(str(model._meta.verbose_name)) if model else object_type


def _changes(entry: AuditEntry) -> list[Change]:
    changes = []
    for name in {**entry.before, **entry.after}:
        field = _field(entry.object_type, name)
        old, new = (
            value_text(name, side[name], field) if name in side else None
            for side in (entry.before, entry.after)
        )
        if name == _LIMITS:
            old, new = None, None if old is None else gettext("changed")
        if {old, new} <= {None, ABSENT}:
            continue
        changes.append(Change(capfirst(_label(name, field)), old, new))
    return changes


def _label(name: str, field: models.Field | None) -> str:
    if name == "replaces_id":
        return gettext("Replaces the record")
    return str(field.verbose_name) if field else gettext(name.replace("_", " "))


def _model(object_type: str) -> type[models.Model] | None:
    """None once the model is gone: the log outlives the code that wrote it."""
    try:
        return apps.get_model(object_type)
    except (LookupError, ValueError):
        return None


def _field(object_type: str, name: str) -> models.Field | None:
    with suppress(FieldDoesNotExist):
        if (model := _model(object_type)) and isinstance(field := model._meta.get_field(name), models.Field):
            return field
    return None
