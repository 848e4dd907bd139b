"""An audit row in the reader's words: names of fields and choices instead of their codes."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django.apps import apps
from django.core.exceptions import FieldDoesNotExist
from django.db import models
from django.utils import timezone
from django.utils.formats import localize
from django.utils.text import capfirst
from django.utils.translation import gettext

from gaugetrack.audit.labels import action_label
from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.phrases import Phrase

_NOTHING = "—"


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
    model = _model(object_type)
    return capfirst(str(model._meta.verbose_name)) if model else object_type


def _changes(entry: AuditEntry) -> list[Change]:
    changes = []
    for name in {**entry.before, **entry.after}:
        field = _field(entry.object_type, name)
        old, new = (
            _text(side[name], field) if name in side else None for side in (entry.before, entry.after)
        )
        if {old, new} <= {None, _NOTHING}:
            continue
        label = str(field.verbose_name) if field else gettext(name.replace("_", " "))
        changes.append(Change(capfirst(label), old, new))
    return changes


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


def _text(value: Any, field: models.Field | None = None) -> str:
    if value in (None, "", [], {}):
        return _NOTHING
    if isinstance(value, bool):
        return gettext("yes") if value else gettext("no")
    if isinstance(value, dict):
        return ", ".join(f"{name}: {_text(inner)}" for name, inner in value.items())
    if isinstance(value, list):
        if [type(part) for part in value] == [str, dict]:
            return str(Phrase.from_stored(value))
        return "; ".join(map(_text, value))
    if field and field.choices:
        return str(dict(field.flatchoices).get(value, value))
    with suppress(ValueError, TypeError):
        if isinstance(field, models.DateTimeField):
            return str(localize(timezone.localtime(datetime.fromisoformat(value))))
        if isinstance(field, models.DateField):
            return str(localize(date.fromisoformat(value)))
    return str(value)
