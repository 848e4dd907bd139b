"""Finding a table's headings, and what each column is taken for."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, zip_longest

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from inspection.exchange.files.columns import (
    DETAILS,
    OWN_FIELD,
    Layout,
    heading_key,
    plain_heading,
    serving_as,
)
from inspection.exchange.files.contents import contents_settled
from inspection.exchange.files.detail_headings import SERIAL_NUMBER, STORAGE_PLACE
from inspection.exchange.files.measured import measured_settled
from inspection.exchange.files.sheets import (
    Row,
    column_letter,
)
from inspection.exchange.files.table import OF_AN_EXPORT

_BARE_SIGN_RANK = 300
MARKING = re.compile(r"(?i)\d ?[a-zа-я]{1,2}\d|\b(m|м|tr|тр) ?\d|\d ?[+±]")


def words_of(row: Row) -> tuple[str, ...]:
    return tuple(filter(None, (cell.strip().lower() for cell in row.cells)))


def headings_in(top: Sequence[Row], layout: Layout, mapping: Mapping[str, str]) -> tuple[list[str], int, int]:
    """The headings, and the rows of `top` at which they and the data start."""
    named = {heading_key(heading) for heading in mapping if len(heading) > 2}

    def merit(cells: Sequence[str]) -> int:
        known = layout.known_headings(cells) + sum(heading_key(cell) in named for cell in cells)
        # A gauge's row may hold «Калибр» and «Цех 1», which are headings too.
        has_marking = any(MARKING.search(cell) and not layout.known_headings([cell]) for cell in cells)
        return 0 if has_marking and "number" not in layout.matches(cells) else known

    merits = [merit(row.cells) for row in top]
    enough = min(max(merits), len(layout.required))
    first = next(place for place, each in enumerate(merits) if each >= enough)
    if enough < 2:
        widest = max(len(words_of(row)) for row in top)
        first = next(place for place, row in enumerate(top) if len(words_of(row)) * 2 > widest)
        if not merits[first] and any(re.search(r"\d{2}|\d[^\W\d]", cell) for cell in top[first].cells):
            return [""] * max(len(row.cells) for row in top), first, first
    headings = [tidy(cell) for cell in top[first].cells]
    if first + 1 < len(top):
        lower = top[first + 1].cells
        stacked = _stacked(headings, lower)
        if re.search(r"\d", "".join(lower)):
            is_stacked = _numbers_readings(headings, stacked, layout)
        else:
            is_stacked = merit(stacked) > merits[first] or merits[first + 1] >= len(layout.required)
        if is_stacked:
            return stacked, first, first + 2
    return headings, first, first + 1


def _numbers_readings(upper: Sequence[str], stacked: Sequence[str], layout: Layout) -> bool:
    """Whether the lower row only counts the readings under a heading: «ПР» over 1, 2 and 3."""
    changed = [at for at, pair in enumerate(zip_longest(upper, stacked, fillvalue="")) if pair[0] != pair[1]]
    found = layout.matches(stacked)
    measured = {at for name in serving_as("value_mm") for _, at in found.get(name, ())}
    return len(changed) > 1 and all(
        at in measured and not re.search(r"\d[.,]?\d", stacked[at]) for at in changed
    )


def _stacked(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """Headings in two rows, where one above may span several below."""
    padded = [*upper, *[""] * (len(lower) - len(upper))]
    spread: Iterator[str] = accumulate(padded, lambda left, own: own or left)
    return [
        f"{over} {tidy(under)}".strip() if tidy(under) not in ("", own) else own
        for own, over, under in zip_longest(upper, spread, lower, fillvalue="")
    ]


def column_names(
    headings: list[str], rows: Sequence[Row], layout: Layout, chosen: Mapping[int, str]
) -> list[str]:
    names = [""] * len(headings)
    for name, found in layout.matches(headings).items():
        for rank, index in found:
            is_best = rank == found[0][0] or layout.column(name).joins
            if is_best and not (rank == _BARE_SIGN_RANK and counts_rows(rows, index)):
                names[index] = name
    if layout.is_of_readings:
        names = measured_settled(headings, names, rows, needs_values="value_mm" in layout.required)
    names = contents_settled(headings, names, rows, layout)
    known = [column.name for column in layout.columns]
    for name in chosen.values():
        if name and name not in known:
            message = Phrase(
                "There is no column “%(name)s”. There are: %(known)s.", name=name[:40], known=", ".join(known)
            )
            raise Refusal(message)
    taken = set(chosen.values()) - {OWN_FIELD}
    names = [chosen.get(index, "" if name in taken else name) for index, name in enumerate(names)]
    return names if layout.is_of_readings else _details_settled(headings, names, chosen)


def _details_settled(headings: Sequence[str], names: list[str], chosen: Mapping[int, str]) -> list[str]:
    """A detail is never worth a question: of two columns the first is taken. One may also be left over."""
    left_over = {"serial_number": SERIAL_NUMBER, "storage_cell": STORAGE_PLACE}
    for index, heading in enumerate(headings):
        if index in chosen:
            continue
        # In a plant's own register, this may be whoever had the gauge last.
        if names[index] == "holder" != heading and OF_AN_EXPORT.isdisjoint(headings):
            names[index] = ""
        if names[index] in DETAILS and names[index] in names[:index]:
            names[index] = ""
        for name, pattern in left_over.items():
            if not names[index] and name not in names and re.search(pattern, plain_heading(heading)):
                names[index] = name
    return names


def counts_rows(rows: Sequence[Row], index: int) -> bool:
    values = (row.cells[index].strip(" .") for row in rows if index < len(row.cells))
    numbers = [value for value in values if value.isdigit()]
    return numbers[:1] == ["1"]


def columns_meant(headings: Sequence[str], wanted: str) -> list[int]:
    keys = [heading_key(heading) for heading in headings]
    letters = [column_letter(index) for index in range(len(headings))]
    if set(wanted.split("+")) <= set(letters):
        return [letters.index(letter) for letter in wanted.split("+")]
    if heading_key(wanted) in keys:
        return [keys.index(heading_key(wanted))]
    raise Refusal(Phrase("The file has no column “%(heading)s”.", heading=wanted[:60]))
