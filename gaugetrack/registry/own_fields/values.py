"""Checking and reading the values of own fields. Nothing here asks the database.

Every value is stored as text: a number as `1250.50`, a date as `2026-03-02`.
"""

import re
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal

from django.utils.formats import localize

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text, comparable, tidy
from gaugetrack.registry.own_fields.models import FieldKind, OwnField

LONGEST_VALUE = 2000

# Prices are larger than any length, so `parse_number` will not do.
_NUMBER = re.compile(r"[+-]?(?:(?:[0-9]{1,15}|[0-9]{1,3}(?: [0-9]{3}){1,4})(?:\.[0-9]{1,9})?|\.[0-9]{1,9})")
_NUMBER_SPELLINGS = str.maketrans(",−–", ".--")
_DATE_FORMATS = ("%Y-%m-%d", "%d.%m.%Y")


def checked_values(
    values: Mapping[str, object], fields: Iterable[OwnField], stored: Mapping[str, str] | None = None
) -> dict[str, str]:
    """What `Gauge.own_values` becomes when `values`, by field name, are put over `stored`.

    A blank or None removes a value. One that is already stored may stay, even in a retired field.
    """
    known, checked = list(fields), dict(stored or {})
    for name, value in values.items():
        field = field_named(name, known)
        if value == checked.get(field.key):
            continue
        text = checked_value(field, value)
        if field.is_retired and text != checked.get(field.key, ""):
            raise _refusal(Phrase("The field “%(name)s” is no longer filled in.", name=field.name))
        checked[field.key] = text
    return {key: text for key, text in checked.items() if text}


def field_named(name: str, fields: list[OwnField]) -> OwnField:
    key = comparable(name)
    for field in fields:
        if field.name_key == key:
            return field
    message = Phrase(
        "The laboratory has no field “%(name)s”. Its fields are: %(names)s.",
        name=tidy(name)[:100],
        names=", ".join(field.name for field in fields) or "—",
    )
    raise Refusal(message, field="fields", code="unknown_field")


def checked_value(field: OwnField, value: object) -> str:
    """The stored form of one value; blank for none."""
    if isinstance(value, bool) or not isinstance(value, str | int | float | Decimal | date | None):
        raise _refusal(Phrase("%(name)s: give one text, number or date.", name=field.name))
    text = _as_text(value)
    if field.kind == FieldKind.TEXT:
        return checked_text(text, field="fields", limit=LONGEST_VALUE, multiline=True)
    read = {FieldKind.NUMBER: _number, FieldKind.DATE: _date, FieldKind.CHOICE: _choice}
    return read[FieldKind(field.kind)](field, tidy(text)) if tidy(text) else ""


def named_values(stored: Mapping[str, str], fields: Iterable[OwnField]) -> dict[str, str]:
    """A gauge's `own_values` by field name, as the API and files write them."""
    return {field.name: stored[field.key] for field in fields if field.key in stored}


def shown_value(field: OwnField, text: str) -> str:
    """With the reader's decimal sign and form of date."""
    if not text or not field.is_ranged:
        return text
    return str(localize(Decimal(text) if field.kind == FieldKind.NUMBER else date.fromisoformat(text)))


def audited_values_text(values: Mapping[str, str]) -> str:
    """An audit row holds values by name, and not their kinds: a date is told by its form."""
    return "; ".join(f"{name}: {_dated(text) or '—'}" for name, text in values.items())


def _dated(text: str) -> str:
    with suppress(ValueError):
        if (day := date.fromisoformat(text)).isoformat() == text:
            return str(localize(day))
    return text


def _as_text(value: object) -> str:
    if isinstance(value, datetime):
        return value.date().isoformat()
    if isinstance(value, float | Decimal):
        return f"{Decimal(str(value)):f}"
    return "" if value is None else str(value)


def _number(field: OwnField, text: str) -> str:
    spelled = text.translate(_NUMBER_SPELLINGS)
    if not _NUMBER.fullmatch(spelled):
        message = Phrase("%(name)s: “%(text)s” is not a number.", name=field.name, text=text[:40])
        raise _refusal(message)
    return f"{Decimal(spelled.replace(' ', '')):f}"


def _date(field: OwnField, text: str) -> str:
    for form in _DATE_FORMATS:
        with suppress(ValueError):
            return date(*time.strptime(text, form)[:3]).isoformat()
    message = Phrase(
        "%(name)s: “%(text)s” is not a date. Write it like 2026-03-02 or 02.03.2026.",
        name=field.name,
        text=text[:40],
    )
    raise _refusal(message)


def _choice(field: OwnField, text: str) -> str:
    key = comparable(text)
    for choice in field.choices:
        if comparable(choice) == key:
            return str(choice)
    message = Phrase(
        "%(name)s: “%(text)s” is not among the choices: %(choices)s.",
        name=field.name,
        text=text[:40],
        choices="; ".join(field.choices),
    )
    raise _refusal(message)


def _refusal(message: Phrase) -> Refusal:
    return Refusal(message, field="fields", code="bad_field_value")
