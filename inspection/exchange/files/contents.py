"""Headings that may mean two things, settled by what stands under them."""

import re
from collections.abc import Sequence

from inspection.exchange.files.columns import VAGUE_RANK, Layout, heading_key, plain_heading
from inspection.exchange.files.dates import dates_guessed
from inspection.exchange.files.marks import Mark, mark_in, marks_in
from inspection.exchange.files.sheets import Row

_SPAN = re.compile(r"(?i)\d\d? ?(мес|год|лет|month|year)\w*\.?")
_FITNESS = re.compile(r"годн|годен|pass")
_CLASS_OF_FIT = re.compile(r"(?i)\d[a-z]|[a-z]\d|clearance|transition|interference|slid|press|running")


def contents_settled(
    headings: Sequence[str], names: Sequence[str], rows: Sequence[Row], layout: Layout
) -> list[str]:
    """A column that loses its name here is still asked about, if it may matter."""
    columns = [_filled(rows, at) for at in range(len(names))]
    has_due_dates = any(
        name == "due_date" and _has_dates(cells) for name, cells in zip(names, columns, strict=True)
    )
    takes_interval = not layout.is_of_readings and not {"interval_months", "interval_years"} & {*names}

    def settled(heading: str, name: str, cells: list[str]) -> str:
        if name == "verdict" and _FITNESS.search(plain_heading(heading)) and Mark.YES in marks_in(cells):
            return "fit"
        if name.startswith("certificate_") and "certificate_verdict" not in names:
            return ""
        if name == "drawing" and not any(map(str.isdigit, cells)) and _are_answers(cells):
            return ""  # It says whether there is one.
        if name == "fit" and cells and all(map(dates_guessed, cells)):
            return ""
        if heading_key(heading) == "FIT" and any(map(_CLASS_OF_FIT.search, cells)):
            return ""
        if name not in ("due_date", "inspected_on") or not cells or _has_dates(cells):
            return name
        if name == "inspected_on":
            return "" if layout.column(name).rank(heading) == VAGUE_RANK else name
        if takes_interval and all(map(_SPAN.fullmatch, cells)):
            return "interval_months"
        is_count = all(re.fullmatch(r"-?\d{1,3}", cell) or _SPAN.fullmatch(cell) for cell in cells)
        return "" if (has_due_dates and is_count) or None not in marks_in(cells) else name

    return [settled(*each) for each in zip(headings, names, columns, strict=True)]


def _filled(rows: Sequence[Row], index: int) -> list[str]:
    cells = (row.cell(index) for row in rows)
    return [cell for cell in cells if cell and mark_in(cell) is not Mark.DASH]


def _are_answers(cells: Sequence[str]) -> bool:
    marks = marks_in(cells)
    return Mark.YES in marks and None not in marks


def _has_dates(cells: Sequence[str]) -> bool:
    return any(map(dates_guessed, cells))
