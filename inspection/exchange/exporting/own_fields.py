"""The laboratory's own fields as columns of the register's export."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from gaugetrack.common.text import comparable
from gaugetrack.registry.own_fields.models import FieldKind, OwnField
from inspection.exchange.exporting.writers import Cell, PlainNumber
from inspection.exchange.files.columns import GAUGES
from inspection.exchange.files.detail_headings import own_heading
from inspection.exchange.files.unread import REASON_HEADINGS
from inspection.exchange.importing.own_columns import exported_headings
from inspection.exchange.importing.own_values import field_kinds_text

# Spreadsheets disagree on earlier days.
_FIRST_YEAR = 1901


def headed(field: OwnField, *, russian: bool) -> str:
    """Its name, unless an import would take that for another column's."""
    ours = map(comparable, (*exported_headings(), *REASON_HEADINGS))
    is_taken = field.name_key in ours or GAUGES.matches([field.name])
    return own_heading(field.name, russian=russian) if is_taken else field.name


def with_own_fields(
    rows: Iterable[Mapping[str, Any]], fields: Sequence[OwnField]
) -> Iterator[dict[str, Any]]:
    """The first row also says what the fields are, so that an import can make them anew."""
    kinds = field_kinds_text(fields)
    for row in rows:
        values = {field.key: _cell(field, row["own_values"].get(field.key)) for field in fields}
        yield {**row, **values, "field_kinds": kinds}
        kinds = ""


def _cell(field: OwnField, text: str | None) -> Cell:
    if text and field.kind == FieldKind.NUMBER:
        return PlainNumber(text)
    if text and field.kind == FieldKind.DATE and (day := date.fromisoformat(text)).year >= _FIRST_YEAR:
        return day
    return text
