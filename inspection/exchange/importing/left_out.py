"""Asking about a column that would be left out, although it may overturn what the others say."""

import re
from collections.abc import Iterator, Sequence

from gaugetrack.common.phrases import Phrase
from inspection.exchange.files.columns import DRAWN, MEASURED, READINGS, SIDES, VAGUE_RANK, plain_heading
from inspection.exchange.files.sheets import Question, Row, column_letter
from inspection.exchange.files.table import Table
from inspection.exchange.importing.wordings import calls_unfit, tells_of_damage

# Wider than any gauge's zone with its wear, and narrow enough to miss most other figures.
_NEAR_MM = 0.2
_ROWS_SAMPLED = 500
_SIZE = re.compile(r"\s*(\d{1,4}[.,]\d+) ?(?:мм|mm)?\s*")
_NO_READING = re.compile(rf"{DRAWN}|температ|temp|°|влажн|humid|^средн\w+( знач|$)|\b(mean|average|avg)\b")
_DEVIATION = re.compile(r"откл|deviat")
_OTHER_DIAMETER = re.compile(r"наружн|внутренн|major|minor")
_LOOKED_OVER = re.compile(r"осмотр|внешний вид|visual|appearance")


def ask_about_left_out(table: Table) -> None:
    for index, name in enumerate(table.names):
        if not name and index not in table.declined:
            for cell, meanings in _doubts(table, index):
                raise _question(table, index, cell, meanings)


def _doubts(table: Table, index: int) -> Iterator[tuple[str, Sequence[str]]]:
    """A cell that gives cause to ask, and what its column may be."""
    cells = dict.fromkeys(filter(None, (_cell(row, index) for row in table.rows)))
    yield from ((cell, ["verdict"]) for cell in cells if calls_unfit(cell))
    if table.layout is not READINGS:
        return
    heading = plain_heading(table.headings[index])
    if _LOOKED_OVER.search(heading):
        yield from ((cell, ["damage"]) for cell in cells if tells_of_damage(cell))
    if _DEVIATION.search(heading) and not re.search(DRAWN, heading) and _may_be_drawn(table):
        yield from ((cell, []) for cell in cells)
    if _OTHER_DIAMETER.search(heading) and not re.search(DRAWN, heading):
        yield from ((cell, []) for cell in cells if _size(cell))
    is_explained = _NO_READING.search(heading) or (_is_vague(heading) and not _may_be_drawn(table))
    if not is_explained and (cell := _like_a_reading(table, index)):
        yield cell, ["value_mm"] if table.has("value_mm") else list(SIDES)


def _cell(row: Row, index: int) -> str:
    return row.cells[index].strip() if index < len(row.cells) else ""


def _is_vague(heading: str) -> bool:
    return READINGS.column("value_mm").rank(heading) == VAGUE_RANK


def _may_be_drawn(table: Table) -> bool:
    """A bare «Размер» or «ПР» is taken for the readings, but may head the drawing's sizes."""
    if table.has("value_mm"):
        return _is_vague(table.heading("value_mm"))
    return not re.search(MEASURED, plain_heading(" ".join(map(table.heading, SIDES))))


def _like_a_reading(table: Table, index: int) -> str:
    """The first such cell, if most of the column's sizes lie near a reading of their own row."""
    sized = [(row, size) for row in table.rows if (size := _size(_cell(row, index)))][:_ROWS_SAMPLED]
    near = [
        row
        for row, size in sized
        if any(
            abs(size - _size(cell)) <= _NEAR_MM
            for name in ("value_mm", *SIDES)
            for cell in table.cells(row, name)
        )
    ]
    return _cell(near[0], index) if near and len(near) * 2 >= len(sized) else ""


def _size(cell: str) -> float:
    match = _SIZE.fullmatch(cell)
    return float(match[1].replace(",", ".")) if match else 0


def _question(table: Table, index: int, cell: str, meanings: Sequence[str]) -> Question:
    letter = column_letter(index)
    choices = [(f"{letter}=", Phrase("Leave it out"))]
    for name in meanings:
        column, heading = table.layout.column(name), table.heading(name)
        others = [column_letter(at) for at, each in enumerate(table.names) if each == name]
        instead = Phrase("“%(column)s”, in place of “%(others)s”", column=column.label, others=heading)
        together = Phrase("“%(column)s”, together with “%(others)s”", column=column.label, others=heading)
        choices.append((f"{letter}={name}", instead if others else column.label))
        if others and column.joins:
            choices.append((f"{'+'.join([*others, letter])}={name}", together))
    message = Phrase(
        "Column %(column)s holds “%(value)s”, which may bear on whether a gauge is fit. What is this column?",
        column=f"{letter} ({table.headings[index][:60]})" if table.headings[index] else letter,
        value=cell[:60],
    )
    return Question(message, "map", choices)
