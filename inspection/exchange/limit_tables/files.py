"""A table's rows from a file, and back."""

import re
from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from inspection.exchange.exporting.writers import csv_chunks, xlsx_chunks
from inspection.exchange.files.apart import table_read_apart
from inspection.exchange.files.garbling import garbling_in
from inspection.exchange.files.limit_columns import LIMITS
from inspection.exchange.files.sheets import DateCell, Row
from inspection.exchange.files.table import Options, Table
from standards.limits import Unit
from standards.own_tables.checking import CheckedTable, Problem, check_table
from standards.own_tables.rows import COLUMNS, UNITS, Cells
from standards.web.models import TableRevision

WRITERS = {"csv": csv_chunks, "xlsx": xlsx_chunks}

_DITTO = re.compile(r"(?i)то же|ditto|[-–— ]*(?://|[\"«»″〃])[-–— ]*")
_LIMITS = ("new_min", "new_max", "wear_limit")


class TableFile(NamedTuple):
    """`name` is the one that the file gives, or else the file's own."""

    name: str
    table: Table
    lines: list[tuple[int, Cells]]
    checked: CheckedTable

    @property
    def left_out(self) -> list[str]:
        pairs = zip(self.table.headings, self.table.names, strict=True)
        return [heading for heading, name in pairs if heading and not name]


def table_file_read(content: bytes, file_name: str, options: Options, *, source: str = "") -> TableFile:
    """`source` serves the rows that name none."""
    table = table_read_apart(content, LIMITS, options, lambda line: None)
    if table.has("deviations") and not table.is_complete:
        table = table_read_apart(
            content, LIMITS.excusing("new_min").excusing("new_max"), options, lambda _: None
        )
    table.require_columns()
    unit = _unit_in_headings(table)
    lines: list[tuple[int, Cells]] = []
    for row in table.rows:
        cells = _cells(table, row, lines[-1][1] if lines else {})
        lines.append((row.line, cells | {"source": cells["source"] or source, "unit": cells["unit"] or unit}))
    checked = check_table(lines)
    damaged = {row.line: Problem(row.line, "", cause) for row in table.rows if (cause := _damage(table, row))}
    problems = {problem.line: problem for problem in checked.problems} | damaged
    named = (table.cell(row, "table_name") for row in table.rows)
    name = next(filter(None, named), PurePath(file_name).stem)
    return TableFile(
        name, table, lines, CheckedTable(checked.entries, [problems[at] for at in sorted(problems)])
    )


def table_file_chunks(revision: TableRevision | None, form: str, *, russian: bool) -> Iterator[bytes]:
    """Without a revision, the headings to fill in. Numbers go as text, which keeps every digit."""
    names = [*COLUMNS, "table_name"]
    headings = [LIMITS.column(name).russian if russian else name for name in names]
    rows = [[*(row[name] for name in COLUMNS), revision.name] for row in revision.rows] if revision else []
    return WRITERS[form](headings, rows, russian=russian)


def _cells(table: Table, row: Row, above: Cells) -> dict[str, str]:
    cells = {name: table.cell(row, name) for name in COLUMNS}
    for name in ("marking", "source"):
        if _DITTO.fullmatch(cells[name]):
            cells[name] = above.get(name, "")
    if re.search("[0-9]$", cells["pitch"]) and re.search(r"(?i)\b(?:mm|мм)\b", table.heading("pitch")):
        cells["pitch"] += " mm"
    if not cells["pitch"] and (per_inch := table.cell(row, "tpi").strip("-–— ")):
        cells["pitch"] = f"{per_inch} TPI"
    return cells


def _unit_in_headings(table: Table) -> str:
    """As in `Max, in` or `Наибольший (мм)`."""
    endings = (re.split(r"[ ,(_]", tidy(table.heading(name)).lower().rstrip(")."))[-1] for name in _LIMITS)
    lengths = (Unit.MM, Unit.INCH, Unit.UM)
    units = {unit for ending in endings for unit in lengths if re.fullmatch(UNITS[unit], ending)}
    if len(units) > 1:
        raise Refusal(Phrase("The columns of limits are in different units. Give them all in one."))
    return next(iter(units), "")


def _damage(table: Table, row: Row) -> Phrase | None:
    if table.overflows(row):
        return Phrase(
            "The row has more cells than there are headings. Is a decimal comma taken for a separator?"
        )
    if any(isinstance(cell, DateCell) for name in ("marking", *_LIMITS) for cell in table.cells(row, name)):
        return Phrase("The spreadsheet has turned a marking or a size into a date. Type it again as text.")
    return garbling_in(
        " ".join(table.cell(row, name) for name in ("marking", "element", "feature", "source"))
    )
