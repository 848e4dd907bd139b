"""Asking about a column that would be left out, although it may overturn what the others say."""

import re
from collections.abc import Collection, Iterator, Sequence

from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.choices import Status
from inspection.exchange.files.columns import (
    DETAILS,
    DRAWN,
    MEASURED,
    OWN_FIELD,
    READINGS,
    SIDES,
    VAGUE_RANK,
    plain_heading,
)
from inspection.exchange.files.dates import dates_guessed, is_serial
from inspection.exchange.files.fitness_headings import (
    BESIDE_THE_POINT,
    DEFECT,
    HARMLESS_DATE,
    HARMLESS_MARK,
    LIMITING,
    ON_FITNESS,
)
from inspection.exchange.files.marks import Mark, mark_in
from inspection.exchange.files.sheets import Question, column_letter
from inspection.exchange.files.table import Table
from inspection.exchange.importing.checking import Span
from inspection.exchange.importing.wordings import (
    NOTHING,
    calls_overdue,
    calls_unfit,
    state_in,
    tells_of_damage,
)

# Wider than any gauge's zone with its wear, and narrow enough to miss most other figures.
_NEAR_MM = 0.2
_ROWS_SAMPLED = 500
_MOST_WORDINGS = 12
_SIZE = re.compile(r"\s*(\d{1,4}[.,]\d+) ?(?:мм|mm)?\s*")
_NO_READING = re.compile(rf"{DRAWN}|температ|temp|°|влажн|humid|^средн\w+( знач|$)|\b(mean|average|avg)\b")
_DEVIATION = re.compile(r"откл|deviat")
_OTHER_DIAMETER = re.compile(r"наружн|внутренн|major|minor")
_LOOKED_OVER = re.compile(r"осмотр|внешний вид|visual|appearance")
_PLAINLY_FIT = re.compile(r"(?i)(при)?годен|исправен|соответствует|ok|pass(ed)?|good|active|in service|fit")
_SENTENCE = re.compile(r"(?i)списать|изъять|забраковать|(на|под) списание|в (ремонт|брак|изолятор)\b|scrap$")
_WEAR = re.compile(r"износ|wear")
_FIGURE = re.compile(r"-?\d+([.,]\d+)?")
# Of two such columns the worse one counts, so a new one never needs to displace another.
_CUMULATIVE = ("fit", "unfit", "due_date")


def ask_about_left_out(table: Table, kept: Collection[int] = ()) -> None:
    """A column that would be `kept` as an own field stops no gauge either, so it is asked about too."""
    for index in _left_out(table):
        for cell, meanings in _doubts(table, index):
            raise _question(table, index, cell, meanings, is_kept=index in kept)
    for index, name in enumerate(table.names):
        if name in DETAILS and index not in table.chosen and not table.is_export:
            for cell in filter(_condemns, dict.fromkeys(row.cell(index) for row in table.rows)):
                raise _question(table, index, cell, ["verdict"], is_kept=False)


def ask_about_dates(table: Table, spans: Sequence[Span], kept: Collection[int] = ()) -> None:
    """A date matters if it may end a gauge's fitness before the due date that the gauge would get."""
    for index in _left_out(table):
        heading = plain_heading(table.headings[index])
        is_limit = re.search(LIMITING, heading)
        if re.search(BESIDE_THE_POINT, heading) or (re.search(HARMLESS_DATE, heading) and not is_limit):
            continue
        filled = [(span, cell) for span in spans if (cell := span.row.cell(index)).lower() not in NOTHING]
        sampled = [cell for _span, cell in filled[:_ROWS_SAMPLED]]
        is_of_dates = sum(bool(dates_guessed(cell)) for cell in sampled) * 2 > len(sampled)
        for span, cell in filled:
            days = dates_guessed(cell) if is_of_dates or not is_serial(cell) else ()
            if any(day < span.due_date and (is_limit or day > span.inspected_on) for day in days):
                is_last_unknown = not table.layout.is_of_readings and not table.has("inspected_on")
                meanings = ["due_date", *(["inspected_on"] if is_last_unknown else []), "unfit"]
                raise _question(table, index, cell, meanings, is_kept=index in kept)


def _left_out(table: Table) -> list[int]:
    return [at for at, name in enumerate(table.names) if not name and at not in table.declined]


def _doubts(table: Table, index: int) -> Iterator[tuple[str, Sequence[str]]]:
    """A cell that gives cause to ask, and what its column may be."""
    cells = dict.fromkeys(filter(None, (row.cell(index) for row in table.rows)))
    heading = plain_heading(table.headings[index])
    yield from ((cell, ["verdict"]) for cell in cells if _condemns(cell))
    if not re.search(BESIDE_THE_POINT, heading):
        yield from ((cell, ["verdict"]) for cell in _like_verdicts(cells))
        yield from ((cell, ["fit", "unfit"]) for cell in _telling_marks(heading, cells))
    if _LOOKED_OVER.search(heading) or (re.search(DEFECT, heading) and not _WEAR.search(heading)):
        meaning = "damage" if table.layout.is_of_readings else "unfit"
        yield from ((cell, [meaning]) for cell in cells if tells_of_damage(cell) and not dates_guessed(cell))
    if not table.layout.is_of_readings:
        return
    if _DEVIATION.search(heading) and not re.search(DRAWN, heading) and _may_be_drawn(table):
        yield from ((cell, []) for cell in cells)
    if _OTHER_DIAMETER.search(heading) and not re.search(DRAWN, heading):
        yield from ((cell, []) for cell in cells if _size(cell))
    is_explained = _NO_READING.search(heading) or (_is_vague(heading) and not _may_be_drawn(table))
    if not is_explained and (cell := _like_a_reading(table, index)):
        yield cell, ["value_mm"] if table.has("value_mm") else list(SIDES)


def _condemns(cell: str) -> bool:
    return calls_unfit(cell) or bool(_SENTENCE.match(cell))


def _like_verdicts(cells: Collection[str]) -> list[str]:
    """Those that call a gauge overdue, and whatever is not “fit” in a column where other cells are."""
    if any(map(_PLAINLY_FIT.fullmatch, cells)) and len(cells) <= _MOST_WORDINGS:
        said = [cell for cell in cells if cell.lower() not in NOTHING or mark_in(cell) is Mark.NO]
        return [cell for cell in said if state_in(cell) != Status.IN_STORE or calls_overdue(cell)]
    return [cell for cell in cells if len(cell) < 30 and calls_overdue(cell)]


def _telling_marks(heading: str, cells: Collection[str]) -> list[str]:
    """Under an unknown heading either answer may be the bad one, so only the heading can clear a column."""
    marked = [cell for cell in cells if mark_in(cell)]
    answers = [cell for cell in marked if mark_in(cell) is not Mark.DASH]
    others = [cell for cell in cells if not mark_in(cell) and cell.lower() not in NOTHING]
    in_words = [cell for cell in answers if not _FIGURE.fullmatch(cell)]
    if others and not in_words:
        return []
    if re.search(DEFECT, heading) and not re.search(r"\b(без|нет?|отсутств\w+|not?|free|without)\b", heading):
        found = [cell for cell in answers if mark_in(cell) is not Mark.NO]
        # Wear is also given as a figure.
        return [cell for cell in found if cell in in_words or not _WEAR.search(heading)]
    if re.search(ON_FITNESS, heading) or re.search(DEFECT, heading):
        return sorted(marked, key=lambda cell: mark_in(cell) is Mark.YES) if answers else []
    if re.search(HARMLESS_MARK, heading):
        return []
    if others:
        # «Нет» among names or numbers only says that there is none.
        is_mostly_marks = len(others) <= len(marked) and any(mark_in(cell) is Mark.YES for cell in in_words)
        return in_words if is_mostly_marks else []
    # A column of ones is a count.
    return answers if in_words else [cell for cell in answers if mark_in(cell) is Mark.NO]


def _is_vague(heading: str) -> bool:
    return READINGS.column("value_mm").rank(heading) == VAGUE_RANK


def _may_be_drawn(table: Table) -> bool:
    """A bare «Размер» or «ПР» is taken for the readings, but may head the drawing's sizes."""
    if table.has("value_mm"):
        return _is_vague(table.heading("value_mm"))
    return not re.search(MEASURED, plain_heading(" ".join(map(table.heading, SIDES))))


def _like_a_reading(table: Table, index: int) -> str:
    """The first such cell, if most of the column's sizes lie near a reading of their own row."""
    sized = [(row, size) for row in table.rows if (size := _size(row.cell(index)))][:_ROWS_SAMPLED]
    near = [
        row
        for row, size in sized
        if any(
            abs(size - _size(cell)) <= _NEAR_MM
            for name in ("value_mm", *SIDES)
            for cell in table.cells(row, name)
        )
    ]
    return near[0].cell(index) if near and len(near) * 2 >= len(sized) else ""


def _size(cell: str) -> float:
    match = _SIZE.fullmatch(cell)
    return float(match[1].replace(",", ".")) if match else 0


def _question(table: Table, index: int, cell: str, meanings: Sequence[str], *, is_kept: bool) -> Question:
    letter = column_letter(index)
    choices = [(f"{letter}=", Phrase("Leave it out"))]
    if own := OWN_FIELD if is_kept else table.names[index]:
        choices.append((f"{letter}={own}", Phrase("Keep it: it does not bear on fitness")))
    for name in meanings:
        column, heading = table.layout.column(name), table.heading(name)
        others = [column_letter(at) for at, each in enumerate(table.names) if each == name]
        instead = Phrase("“%(column)s”, in place of “%(others)s”", column=column.label, others=heading)
        together = Phrase("“%(column)s”, together with “%(others)s”", column=column.label, others=heading)
        if not (others and name in _CUMULATIVE):
            choices.append((f"{letter}={name}", instead if others else column.label))
        if others and column.joins:
            choices.append((f"{'+'.join([*others, letter])}={name}", together))
    message = Phrase(
        "Column %(column)s holds “%(value)s”, which may bear on whether a gauge is fit. What is this column?",
        column=f"{letter} ({table.headings[index][:60]})" if table.headings[index] else letter,
        value=cell[:60],
    )
    return Question(message, "map", choices)
