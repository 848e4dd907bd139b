"""What a check of a file finds, and the reading of single cells."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple, Protocol

from gaugetrack.accounts.actors import Actor
from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import parse_number
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.registry.own_fields.models import OwnField
from inspection.exchange.files.dates import date_order_of, earliest_day, parse_date, valid_until_in
from inspection.exchange.files.excel import UnpaddedNumber
from inspection.exchange.files.garbling import garbling_in, may_be_garbled
from inspection.exchange.files.sheets import DateCell, Row, column_letter
from inspection.exchange.files.table import FLAGS, Table
from inspection.exchange.importing.fitness import Said
from inspection.exchange.importing.wordings import NOTHING

PREVIEWED = 50

_WORDED = ("status", "verdict", "fit", "note")
_YES = frozenset(("yes", "true", "1", "y", "да", "истина"))
_NO = frozenset(("no", "false", "0", "n", "нет", "ложь"))
_EXPONENT = re.compile(r"[+-]?\d(?:[.,]\d+)?[eE][+-]\d\d?")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|Н/Д|[A-ZА-Я/0]+[!?]|#+)")


class Progress(Protocol):
    def __call__(self, stage: Phrase, done: int, total: int) -> None:
        """Called for every row. `total` is 0 while it is unknown."""


class Problem(NamedTuple):
    """`remedy` is the flag with which the row would be taken."""

    row: Row
    heading: str
    value: str
    cause: Phrase
    remedy: str = ""

    @property
    def sentence(self) -> Phrase:
        if not self.heading:
            template = Phrase("Row %(line)s: %(cause)s")
        elif not self.value:
            template = Phrase("Row %(line)s, column “%(heading)s”: %(cause)s")
        else:
            template = Phrase("Row %(line)s, column “%(heading)s”, “%(value)s”: %(cause)s")
        return template.filled(line=self.row.place, heading=self.heading, value=self.value, cause=self.cause)


class Understood(NamedTuple):
    """A line of the preview: what was typed, and what it was taken for."""

    line: int | str
    number: str
    typed: str
    taken_for: str
    verdict: str = ""
    day: date | None = None
    remark: str = ""


class Difference(NamedTuple):
    """What an update changes in a stored gauge."""

    line: int | str
    number: str
    what: Phrase
    old: Phrase
    new: Phrase


class Span(NamedTuple):
    """The time for which a row makes a gauge fit. A date inside it, in another column, may cut it short."""

    row: Row
    inspected_on: date
    due_date: date


class CellRefusal(Refusal):
    """Names one of the several columns that have its field's name."""

    def __init__(self, message: Phrase, *, field: str, at: int, code: str = "invalid") -> None:
        super().__init__(message, field=field, code=code)
        self.at = at

    @classmethod
    def of(cls, said: Said, message: Phrase) -> "CellRefusal":
        return cls(message, field=said.name, at=said.at)


@dataclass
class Checked:
    """`new`, `changed` and `unchanged` count gauges or inspections. `problems` has one for each bad row.

    `notices` are the cells of good rows that are not taken as they are written.
    """

    table: Table
    date_order: str = ""
    new: int = 0
    unchanged: int = 0
    problems: list[Problem] = field(default_factory=list)
    preview: list[Understood] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)
    spans: list[Span] = field(default_factory=list)
    changed: int = 0
    differences: list[Difference] = field(default_factory=list)
    without_limits: int = 0
    keeps_garbled: bool = False
    own: Mapping[int, OwnField] = field(default_factory=dict)  # By the column's place.
    issued: int = 0  # Gauges that go out to their holders.

    @property
    def to_save(self) -> int:
        return self.new + self.changed

    def remedied_by(self, flag: str) -> int:
        return sum(problem.remedy == flag for problem in self.problems)

    def save(self, actor: Actor, progress: Progress, on_saved: Callable[[int], None]) -> None:
        """`on_saved` gets the count saved so far, as the last step of each transaction."""
        raise NotImplementedError

    def settle_dates(self, *names: str, places: Collection[int] = ()) -> None:
        rows = self.table.rows
        texts = dict.fromkeys(cell for name in names for row in rows for cell in self.table.cells(row, name))
        texts |= dict.fromkeys(text for row in rows for _name, text in self._dates_in_words(row))
        texts |= dict.fromkeys(row.cell(at) for at in places for row in rows)
        self.date_order = self.date_order or date_order_of(texts)

    def problem(self, row: Row, refusal: Refusal) -> Problem:
        """The refusal's field names the column, and its code may name a flag."""
        remedy = refusal.code if refusal.code in FLAGS else ""
        if isinstance(refusal, CellRefusal):
            heading = self.table.headings[refusal.at] or column_letter(refusal.at)
            return Problem(row, heading, tidy(row.cell(refusal.at))[:80], refusal.message, remedy)
        value = tidy(self.table.cell(row, refusal.field))[:80]
        return Problem(row, self.table.heading(refusal.field), value, refusal.message, remedy)

    def require_shape(self, row: Row) -> None:
        if self.table.overflows(row):
            message = Phrase(
                "It has more cells than there are headings. Put quotes around a cell with a comma."
            )
            raise Refusal(message)

    def require_legible(self, row: Row, stored: Collection[object] = ()) -> None:
        """Also of the columns that are left out, whose lost words may have stopped the gauge.

        What is `stored` was accepted before.
        """
        if self.keeps_garbled or not may_be_garbled(" ".join(row.cells)):
            return
        for at, name in enumerate(self.table.names):
            cell = row.cell(at)
            if at in self.table.declined or cell in stored or not (cause := garbling_in(cell)):
                continue
            refusal = CellRefusal(cause, field=name, at=at, code="keep_garbled")
            # People do write a bare ??? for what they have yet to find out.
            if cell.strip("?") or not (name == "note" or self.table.is_export):
                raise refusal
            self.notices.append(self.problem(row, refusal))

    def require_intact(self, row: Row, name: str) -> None:
        for cell in self.table.cells(row, name):
            text = tidy(cell)
            if isinstance(cell, DateCell) or _EXPONENT.fullmatch(text) or _SPREADSHEET_ERROR.fullmatch(text):
                message = Phrase(
                    "The spreadsheet has changed this number. Format the column as text, and retype it."
                )
                raise Refusal(message, field=name)

    def number(self, row: Row) -> str:
        cell = next(iter(self.table.cells(row, "number")), "")
        number = tidy(cell)
        self.require_intact(row, "number")
        if not number.strip("-–—") or number.lower() in ("б/н", "n/a"):
            message = Phrase("Give the gauge's inventory number.")
        elif isinstance(cell, UnpaddedNumber):
            message = Phrase("This xls file may show the number with leading zeros. Save it as xlsx.")
        else:
            return number
        raise Refusal(message, field="number")

    def optional(self, row: Row, name: str) -> str:
        """The cell, unless it is a dash or another way to say nothing."""
        text = self.table.cell(row, name)
        return "" if text.lower() in NOTHING else text

    def filled(self, row: Row, name: str) -> list[str]:
        """Each cell that says something, of a column that may be several of the file's."""
        return [text for cell in self.table.cells(row, name) if (text := cell.strip()).lower() not in NOTHING]

    def day(self, row: Row, name: str) -> date | None:
        if not (text := self.optional(row, name)):
            return None
        with in_column(name):
            return parse_date(text, self.date_order)

    def due_date(self, row: Row) -> date | None:
        """The soonest that the row gives, in any of its columns or in words such as «годен до 10.09.2026»."""
        texts = [("due_date", text) for text in self.filled(row, "due_date")]
        days = []
        for name, text in (*texts, *self._dates_in_words(row)):
            with in_column(name):
                days.append(earliest_day(text, self.date_order))
        return min(days, default=None)

    def _dates_in_words(self, row: Row) -> list[tuple[str, str]]:
        # With a column for due dates, a note may be about an earlier inspection.
        names = _WORDED[:-1] if self.table.has("due_date") else _WORDED
        cells = ((name, row.cell(at)) for name in names for at in self.table.places(name))
        return [(name, text) for name, cell in cells if (text := valid_until_in(cell))]

    def figure(self, row: Row, name: str) -> Decimal | None:
        return next(iter(self.figures(row, name)), None)

    def figures(self, row: Row, name: str) -> list[Decimal]:
        texts = filter(
            None, (re.sub(r"(?i) ?(mm|мм)$|^'", "", tidy(each)) for each in self.filled(row, name))
        )
        plain = (
            f"{Decimal(each.replace(',', '.')):f}" if _EXPONENT.fullmatch(each) else each for each in texts
        )
        return [parse_number(text, field=name) for text in plain]

    def answer(self, row: Row, name: str) -> bool | None:
        text = self.table.cell(row, name).lower()
        if text and text not in _YES | _NO:
            raise Refusal(Phrase("Write yes or no."), field=name)
        return text in _YES if text else None


@contextmanager
def in_column(name: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(refusal.message, field=name, code=refusal.code) from None


def shown(value: Any) -> str | date:
    return value if isinstance(value, date) else "—" if value in (None, "") else str(value)[:80]
