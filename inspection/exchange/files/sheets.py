"""What every reader gives, and the most that any of them takes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

MEGABYTE = 1024 * 1024
MOST_BYTES = 50 * MEGABYTE
MOST_UNPACKED_BYTES = 400 * MEGABYTE
MOST_ROWS = 500_000
# Room for titles and headings above the rows.
LAST_ROW = MOST_ROWS + 100
MOST_COLUMNS = 256
MOST_CELLS = 12_000_000
MOST_CHARACTERS = 100_000_000
MOST_SHEETS = 500
# A reader remembers this many texts, so that cells which repeat one share its memory.
SHARED_TEXTS = 50_000


class DateCell(str):
    """A spreadsheet's date, in ISO form. In a column of text it shows that the spreadsheet changed it."""

    __slots__ = ()


class Row(NamedTuple):
    """`line` is the number that the user's spreadsheet or editor shows.

    `sheet` is named only where several are read as one table.
    """

    line: int
    cells: Sequence[str]
    sheet: str = ""

    def cell(self, index: int) -> str:
        return self.cells[index].strip() if index < len(self.cells) else ""

    @property
    def place(self) -> int | str:
        return f"{self.line} ({self.sheet})" if self.sheet else self.line

    @property
    def text(self) -> str:
        return " ".join(" ".join(self.cells).split())[:120]


@dataclass(frozen=True)
class Sheet:
    """In a sheet that `is_text`, a row wider than the headings has a stray separator."""

    name: str
    rows: Callable[[], Iterator[Row]]
    is_text: bool = False
    is_hidden: bool = False


class Question(Refusal):
    """The file can be read in several ways. `option` names the answer, and `choices` are its values."""

    def __init__(self, message: Phrase, option: str, choices: Sequence[tuple[str, Phrase]] = ()) -> None:
        super().__init__(message, code="ambiguous")
        self.option, self.choices = option, choices


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def column_index(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def float_text(value: float) -> str:
    """A spreadsheet shows 15 digits at most; what lies beyond them is noise."""
    return f"{value:.15g}"


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        message = Phrase("The file is larger than %(most)s MB. Split it.", most=MOST_BYTES // MEGABYTE)
        raise Refusal(message, field="file", code="too_large")


def too_many_rows() -> Refusal:
    message = Phrase("The file has more than %(most)s rows. Split it.", most=MOST_ROWS)
    return Refusal(message, code="too_large")


def too_many_cells() -> Refusal:
    message = Phrase(
        "The rows of all the file's sheets hold more than %(most)s cells. Split it.", most=MOST_CELLS
    )
    return Refusal(message, code="too_large")


def check_extent(rows: int, columns: int) -> None:
    if rows > LAST_ROW:
        raise too_many_rows()
    if columns > MOST_COLUMNS:
        message = Phrase(
            "The table has %(count)s columns, but at most %(most)s are read. Delete the needless ones.",
            count=columns,
            most=MOST_COLUMNS,
        )
        raise Refusal(message, code="too_large")
    if rows * columns > MOST_CELLS:
        message = Phrase(
            "The table reaches cell %(cell)s, but at most %(columns)s columns and %(cells)s cells are read. "
            "Delete stray cells, or split it.",
            cell=f"{column_letter(columns - 1)}{rows}",
            columns=MOST_COLUMNS,
            cells=MOST_CELLS,
        )
        raise Refusal(message, code="too_large")


def check_sheet_count(count: int) -> None:
    if count > MOST_SHEETS:
        message = Phrase("The file has more than %(most)s sheets. Split it.", most=MOST_SHEETS)
        raise Refusal(message, code="too_large")


@dataclass
class Tally:
    """What a file has unfolded into so far, on all its sheets."""

    cells: int = 0
    characters: int = 0

    def add(self, *, cells: int = 0, characters: int = 0) -> None:
        self.cells += cells
        self.characters += characters
        if self.cells > MOST_CELLS:
            raise too_many_cells()
        if self.characters > MOST_CHARACTERS:
            message = Phrase(
                "The file's cells hold more than %(most)s characters. Shorten long texts, or split it.",
                most=MOST_CHARACTERS,
            )
            raise Refusal(message, code="too_large")


def unreadable() -> Refusal:
    message = Phrase(
        "The file is damaged, has a password, or is not a table. Save it as xlsx, xls, ods or csv."
    )
    return Refusal(message, code="unreadable")
