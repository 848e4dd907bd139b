"""What a check of a file finds, and the reading of single cells."""

import re
from collections.abc import Callable, Iterator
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
from gaugetrack.registry.choices import Status
from inspection.exchange.files.dates import date_order_of, parse_date
from inspection.exchange.files.excel import UnpaddedNumber
from inspection.exchange.files.sheets import DateCell, Row
from inspection.exchange.files.table import Table
from inspection.exchange.importing.wordings import state_in

PREVIEWED = 50

_NOTHING = frozenset(("", "-", "–", "—", "--", "нет", "н/д", "n/a", "na", "none", "null"))
_YES = frozenset(("yes", "true", "1", "y", "да", "истина"))
_NO = frozenset(("no", "false", "0", "n", "нет", "ложь"))
_EXPONENT = re.compile(r"[+-]?\d(?:[.,]\d+)?[eE][+-]\d\d?")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|Н/Д|[A-ZА-Я/0]+[!?]|#+)")


class Progress(Protocol):
    def __call__(self, stage: Phrase, done: int, total: int) -> None:
        """Called for every row. `total` is 0 while it is unknown."""


class Problem(NamedTuple):
    row: Row
    heading: str
    value: str
    cause: Phrase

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


@dataclass
class Checked:
    """`new` and `unchanged` count gauges or inspections. `problems` has one for each bad row."""

    table: Table
    date_order: str = ""
    new: int = 0
    unchanged: int = 0
    problems: list[Problem] = field(default_factory=list)
    preview: list[Understood] = field(default_factory=list)

    def save(self, actor: Actor, progress: Progress, on_saved: Callable[[int], None]) -> None:
        """`on_saved` gets the count saved so far, as the last step of each transaction."""
        raise NotImplementedError

    def settle_dates(self, *names: str) -> None:
        texts = dict.fromkeys(self.table.cell(row, name) for name in names for row in self.table.rows)
        self.date_order = self.date_order or date_order_of(texts)

    def problem(self, row: Row, refusal: Refusal) -> Problem:
        """The refusal's field names the column."""
        value = tidy(self.table.cell(row, refusal.field))[:80]
        return Problem(row, self.table.heading(refusal.field), value, refusal.message)

    def require_shape(self, row: Row) -> None:
        if self.table.overflows(row):
            message = Phrase(
                "It has more cells than there are headings. Put quotes around a cell with a comma."
            )
            raise Refusal(message)

    def number(self, row: Row) -> str:
        cell = next(iter(self.table.cells(row, "number")), "")
        number = tidy(cell)
        if not number.strip("-–—") or number.lower() in ("б/н", "n/a"):
            message = Phrase("Give the gauge's inventory number.")
        elif (
            isinstance(cell, DateCell) or _EXPONENT.fullmatch(number) or _SPREADSHEET_ERROR.fullmatch(number)
        ):
            message = Phrase(
                "The spreadsheet has changed this number. Format the column as text, and retype it."
            )
        elif isinstance(cell, UnpaddedNumber):
            message = Phrase("This xls file may show the number with leading zeros. Save it as xlsx.")
        else:
            return number
        raise Refusal(message, field="number")

    def optional(self, row: Row, name: str) -> str:
        """The cell, unless it is a dash or another way to say nothing."""
        text = self.table.cell(row, name)
        return "" if text.lower() in _NOTHING else text

    def filled(self, row: Row, name: str) -> list[str]:
        """Each cell that says something, of a column that may be several of the file's."""
        return [
            text for cell in self.table.cells(row, name) if (text := cell.strip()).lower() not in _NOTHING
        ]

    def states(self, row: Row, name: str) -> list[Status | None]:
        """None for words that settle nothing. Under «Годность», «нет» is no empty cell."""
        said = self.table.cells(row, name)
        return [state_in(text) for text in said if text.strip().lower() not in _NOTHING - _NO]

    def day(self, row: Row, name: str) -> date | None:
        if not (text := self.optional(row, name)):
            return None
        with in_column(name):
            return parse_date(text, self.date_order)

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
