"""The kind of a new own field, and the values that a file gives to own fields."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from decimal import Decimal

from gaugetrack.common.errors import Refusal
from gaugetrack.common.text import comparable, tidy
from gaugetrack.registry.own_fields.models import FieldKind, OwnField
from gaugetrack.registry.own_fields.services import MOST_CHOICES
from gaugetrack.registry.own_fields.values import checked_value
from inspection.exchange.files.dates import parse_date
from inspection.exchange.files.marks import Mark, mark_in
from inspection.exchange.files.table import Table

# No leading zero or plus, no more digits than a spreadsheet keeps, and no comma that may part thousands.
_PLAIN_NUMBER = re.compile(r"(?![1-9][0-9]{0,2},[0-9]{3}$)-?(0|[1-9][0-9]{0,10})([.,][0-9]{1,4})?")
_PLAIN_DATE = re.compile(r"\d\d?\.\d\d\.(19|20)\d\d|(19|20)\d\d-\d\d-\d\d")


def is_dash(cell: str) -> bool:
    return mark_in(cell) is Mark.DASH


def kind_inferred(cells: Sequence[str], *, as_stored: bool) -> FieldKind:
    """A number or a date only if every cell plainly is one. Values `as_stored` must not even be respelled."""
    filled = [cell for cell in cells if as_stored or not is_dash(cell)]
    for kind, plain in ((FieldKind.NUMBER, _PLAIN_NUMBER), (FieldKind.DATE, _PLAIN_DATE)):
        if not (filled and all(map(plain.fullmatch, filled))):
            continue
        with suppress(Refusal):
            values = [checked_value(OwnField(kind=kind), cell) for cell in filled]
            # 1.1 beside 1.10 are two codes.
            are_codes = kind == FieldKind.NUMBER and _has_twins(values)
            if values == filled if as_stored else not are_codes:
                return kind
    return FieldKind.TEXT


def _has_twins(numbers: Sequence[str]) -> bool:
    fractions = {each for each in numbers if "." in each}
    return len(set(map(Decimal, fractions))) < len(fractions)


def value_in(field: OwnField, cell: str, date_order: str) -> str:
    """The stored form. Only a text can be a dash."""
    try:
        return checked_value(field, cell)
    except Refusal:
        if is_dash(cell):
            return ""
        if field.kind != FieldKind.DATE:
            raise
    return parse_date(cell, date_order).isoformat()


def is_same_value(field: OwnField, value: str, stored: str) -> bool:
    """A spreadsheet drops the last zero of 12.50."""
    if field.kind == FieldKind.NUMBER and value and stored:
        return Decimal(value) == Decimal(stored)
    return value == stored


def field_kinds_text(fields: Iterable[OwnField]) -> str:
    """A field a line: `Coating|choice|none|chrome`."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter="|", lineterminator="\n")
    writer.writerows([field.name, field.kind, *field.choices] for field in fields)
    return text.getvalue().strip()


def fields_declared_in(table: Table) -> dict[str, OwnField]:
    """From `field_kinds_text`, in whichever row it has come to stand."""
    cells = {table.cell(row, "field_kinds") for row in table.rows} if table.has("field_kinds") else ()
    fields = {}
    for line in sorted(line for cell in cells for line in cell[:100_000].splitlines()):
        name, kind, *choices = [*map(tidy, next(csv.reader([line], delimiter="|"))), "", ""]
        if name and kind in FieldKind.values:
            listed = list(filter(None, choices)) if kind == FieldKind.CHOICE else []
            key = comparable(name)
            fields[key] = OwnField(name=name, name_key=key, kind=kind, choices=listed)
    return fields


def field_declared(field: OwnField, cells: Sequence[str]) -> OwnField:
    """A gauge keeps a value that was since taken off the list, so the list gets it back."""
    if field.kind == FieldKind.CHOICE:
        listed = set(map(comparable, field.choices))
        unlisted = [tidy(cell) for cell in cells if comparable(cell) not in listed and not is_dash(cell)]
        field.choices = [*field.choices, *unlisted][:MOST_CHOICES]
    return field
