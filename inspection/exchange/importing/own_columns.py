"""The columns of a register that go to the laboratory's own fields."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache

from gaugetrack.accounts.actors import Actor
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable, tidy
from gaugetrack.registry.api import GaugeSerializer
from gaugetrack.registry.own_fields.models import OwnField
from gaugetrack.registry.own_fields.services import MOST_FIELDS, own_field_add
from inspection.exchange.files.columns import BARE_NUMBER_SIGNS, OWN_FIELD, heading_key, plain_heading
from inspection.exchange.files.detail_headings import ROW_NUMBER, own_name_in
from inspection.exchange.files.headings import counts_rows
from inspection.exchange.files.sheets import column_letter
from inspection.exchange.files.table import Table
from inspection.exchange.files.unread import REASON_HEADINGS, RUSSIAN_HEADINGS
from inspection.exchange.importing.own_values import field_declared, fields_declared_in, kind_inferred

_LONGEST_NAME = 90


def with_declared_fields(table: Table) -> Table:
    """An export says which of its columns are own fields, so those need neither a flag nor a question."""
    declared = fields_declared_in(table).keys() - {comparable(own_name_in(each)) for each in table.headings}
    names = [
        OWN_FIELD if not name and at not in table.declined and comparable(heading) in declared else name
        for at, (heading, name) in enumerate(zip(table.headings, table.names, strict=True))
    ]
    return replace(table, names=names) if declared else table


def own_columns(table: Table, *, keeps_unknown: bool) -> dict[int, OwnField]:
    """The field of each such column, by its place. A field that is new is not saved."""
    stored = {field.name_key: field for field in OwnField.objects.all()}
    declared = fields_declared_in(table)
    named_alike = [
        at
        for at, heading in enumerate(table.headings)
        if comparable(heading) in stored and at not in table.declined and not _is_the_exports(table, at)
    ]
    columns: dict[int, OwnField] = {}
    places = (*table.places(OWN_FIELD), *named_alike, *(unknown_columns(table) if keeps_unknown else ()))
    for at in dict.fromkeys(places):
        name = _name_for(table, at, {field.name_key for field in columns.values()})
        key, cells = comparable(name), _cells(table, at)
        if key in stored:
            columns[at] = stored[key]
        elif key in declared:
            columns[at] = field_declared(declared[key], cells)
        else:
            kind = kind_inferred(cells, as_stored=bool(own_name_in(table.headings[at])))
            columns[at] = OwnField(name=name, name_key=key, kind=kind)
    if len(stored) + sum(field.pk is None for field in columns.values()) > MOST_FIELDS:
        raise Refusal(Phrase("A laboratory can have at most %(most)s fields of its own.", most=MOST_FIELDS))
    return dict(sorted(columns.items()))


def unknown_columns(table: Table) -> Iterator[int]:
    """Those that hold something worth keeping, and have no place."""
    for at, (heading, name) in enumerate(zip(table.headings, table.names, strict=True)):
        is_ours = heading in REASON_HEADINGS or _is_the_exports(table, at)
        if not (name or is_ours or at in table.declined or _numbers_rows(table, at)) and _cells(table, at):
            yield at


def own_fields_stored(*, actor: Actor, fields: Sequence[OwnField]) -> dict[str, str]:
    """Adds those that are new, and gives the key of each by its name."""
    stored = {field.name_key: field for field in OwnField.objects.all()} if fields else {}
    keys = {}
    for field in fields:
        found = stored.get(field.name_key) or own_field_add(
            actor=actor, name=field.name, kind=field.kind, choices=field.choices
        )
        if found.kind != field.kind or field.pk not in (None, found.pk):
            raise Conflict(Phrase("There already is a field “%(name)s”.", name=field.name))
        keys[field.name] = found.key
    return keys


@cache
def exported_headings() -> frozenset[str]:
    """What an export of the register may hold besides own fields."""
    return frozenset((*GaugeSerializer().fields, *RUSSIAN_HEADINGS.values()))


def _is_the_exports(table: Table, at: int) -> bool:
    return table.is_export and (bool(table.names[at]) or table.headings[at] in exported_headings())


def _name_for(table: Table, at: int, taken: Collection[str]) -> str:
    heading, letter = table.headings[at], column_letter(at)
    name = tidy(own_name_in(heading) or heading)[:100] or str(Phrase("Column %(letter)s", letter=letter))
    return f"{name[:_LONGEST_NAME]} ({letter})" if comparable(name) in taken else name


def _cells(table: Table, at: int) -> list[str]:
    return list(dict.fromkeys(filter(None, (row.cell(at) for row in table.rows))))


def _numbers_rows(table: Table, at: int) -> bool:
    heading = table.headings[at]
    is_bare = heading_key(heading) in ("", *map(heading_key, BARE_NUMBER_SIGNS))
    if not (is_bare or re.search(ROW_NUMBER, plain_heading(heading))):
        return False
    counts = [cell.strip(".") for cell in _cells(table, at)]
    if not all(count.isdecimal() and count[0] != "0" and len(count) < 7 for count in counts):
        return False
    # A part of a longer list starts further on, and a sorted one anywhere.
    is_unbroken = len(counts) > 1 and max(map(int, counts)) - min(map(int, counts)) == len(counts) - 1
    return is_unbroken or counts_rows(table.rows, at) or not (is_bare or heading.isascii())
