"""A value of an audit row, written as the product's other pages write it."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal, InvalidOperation
from typing import Any

from django.db import models
from django.utils import timezone
from django.utils.formats import localize
from django.utils.translation import gettext

from gaugetrack.audit.labels import value_wording
from gaugetrack.common.phrases import Phrase
from gaugetrack.web.templatetags.display import ABSENT, figure, percent


def value_text(name: str, value: Any, field: models.Field | None) -> str:
    """`field` is None once it is gone. What cannot be read as its field's kind is shown as it is stored."""
    if _is_empty(value):
        return ABSENT
    if field is not None:
        with suppress(ValueError, TypeError, InvalidOperation):
            if (text := _by_field(name, value, field)) is not None:
                return text
    return _plain(value)


def _by_field(name: str, value: Any, field: models.Field) -> str | None:
    if wording := value_wording(field.model._meta.label_lower, name):
        return wording(value)
    if field.choices:
        return str(dict(field.flatchoices).get(value, value))
    if field.is_relation and name == field.attname:
        return f"№ {value}"
    if isinstance(field, models.DecimalField):
        return figure(Decimal(str(value)), 0)
    if isinstance(field, models.DateTimeField):
        return str(localize(timezone.localtime(datetime.fromisoformat(value))))
    if isinstance(field, models.DateField):
        return str(localize(date.fromisoformat(value)))
    return None


def _plain(value: Any) -> str:
    if _is_empty(value):
        return ABSENT
    if isinstance(value, bool):
        return gettext("yes") if value else gettext("no")
    if _is_phrase(value):
        return str(Phrase.from_stored(value))
    if isinstance(value, dict):
        return ", ".join(f"{name}: {_plain(inner)}" for name, inner in value.items())
    if isinstance(value, list):
        return "; ".join(map(_plain, value))
    return str(value)


def sentences_text(value: Any) -> str:
    """Only the phrases of a stored document."""
    return " ".join(_sentences(value)) or ABSENT


def share_text(value: Any) -> str:
    return percent(Decimal(value))


def _sentences(value: Any) -> Iterator[str]:
    if _is_phrase(value):
        yield str(Phrase.from_stored(value))
    elif isinstance(value, list | dict):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from _sentences(inner)


def _is_phrase(value: Any) -> bool:
    return isinstance(value, list) and [type(part) for part in value] == [str, dict]


def _is_empty(value: Any) -> bool:
    return value in (None, "", [], {})
