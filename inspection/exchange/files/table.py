"""A file's table, with what each column was taken for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from gaugetrack.common.phrases import Phrase
from inspection.exchange.files.columns import Layout, serving_as
from inspection.exchange.files.sheets import (
    Question,
    Row,
    Sheet,
    column_letter,
)


@dataclass(frozen=True)
class Options:
    """The user's answers. `mapping` gives a column's name, or nothing, for a heading, a letter or `D+E`.

    The flags are those of the command, and all but the last apply only to a register.
    """

    encoding: str = ""
    date_order: str = ""
    sheet: str = ""
    mapping: Mapping[str, str] = field(default_factory=dict)
    without_limits: bool = False
    keep_columns: bool = False
    update: bool = False
    keep_garbled: bool = False


FLAGS = ("without_limits", "keep_columns", "update", "keep_garbled")
# Only the product's own export of the register has such a column.
OF_AN_EXPORT = frozenset(("carried_over", "Срок перенесён"))


@dataclass
class Table:
    """`names` says what each of the file's columns was taken for. `skipped` are titles, totals and such.

    `chosen` are the columns that the user named, and `declined` those that the user left out.
    `unread` are the names of the other sheets.
    """

    layout: Layout
    sheet: Sheet
    headings: list[str]
    names: list[str]
    rows: list[Row] = field(default_factory=list)
    skipped: list[Row] = field(default_factory=list)
    declined: frozenset[int] = frozenset()
    unread: Sequence[str] = ()
    chosen: frozenset[int] = frozenset()

    def __post_init__(self) -> None:
        self._places: dict[str, list[int]] = {}
        for index, name in enumerate(self.names):
            self._places.setdefault(name, []).append(index)
        self.is_complete = not self.layout.lacking(self.names)
        self.is_export = not OF_AN_EXPORT.isdisjoint(self.headings)

    def has(self, name: str) -> bool:
        return name in self._places

    def places(self, name: str) -> Sequence[int]:
        return self._places.get(name, ())

    def cells(self, row: Row, name: str) -> list[str]:
        cells = row.cells
        return [cells[at] for at in self._places.get(name, ()) if at < len(cells) and cells[at].strip()]

    def cell(self, row: Row, name: str) -> str:
        return " ".join(self.cells(row, name)).strip() if name in self._places else ""

    def required_cell(self, row: Row, name: str) -> str:
        return next(filter(None, (self.cell(row, each) for each in serving_as(name))), "")

    def heading(self, name: str) -> str:
        return ", ".join(self.headings[at] or column_letter(at) for at in self._places.get(name, ()))

    def overflows(self, row: Row) -> bool:
        return self.sheet.is_text and any(cell.strip() for cell in row.cells[len(self.headings) :])

    def require_columns(self) -> None:
        lacking = self.layout.lacking(self.names)
        for column in self.layout.columns:
            if column.name in lacking:
                message = Phrase(
                    "No column was found for “%(column)s” (%(name)s). Say which one holds it.",
                    column=column.label,
                    name=column.name,
                )
                raise Question(message, "map")
            if len(self._places.get(column.name, ())) > 1 and not column.joins:
                message = Phrase(
                    "Several columns could be “%(column)s”: %(headings)s. Keep one.",
                    column=column.label,
                    headings=self.heading(column.name),
                )
                raise Question(message, "map")
