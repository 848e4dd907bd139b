"""A study's trials from a file, with a row for each trial or with several trials in a row."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import islice

from gaugetrack.common.child import Interrupted, called_in_child
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from inspection.exchange.files.apart import MOST_MEGABYTES
from inspection.exchange.files.opening import is_delimited, sheets_of
from inspection.exchange.files.sheets import MEGABYTE, Row, unreadable
from inspection.studies.analysis.table import MOST_TRIALS, Trial
from inspection.study_pages.words import (
    decision_in,
    is_unit,
    mm_in_unit_of,
    name_and_number,
    number_in,
    role_of,
)

MOST_BYTES = 5 * MEGABYTE
_MOST_SECONDS = 60
_TITLE_ROWS = 30
_PLACE = ("part", "appraiser", "trial")


@dataclass
class Contents:
    trials: list[Trial] = field(default_factory=list)
    references: dict[str, bool] = field(default_factory=dict)
    mm_in_unit: Decimal = Decimal(1)


@dataclass
class _Layout:
    roles: dict[str, int]
    results: dict[int, dict[str, str]]  # What each column of results says of its own place.
    rivals: Sequence[int] = ()  # Other columns that could as well hold the results.


def read_study(content: bytes, kind: str) -> Contents:
    """A workbook can unfold into gigabytes, so it is read in a process of its own."""
    if len(content) > MOST_BYTES:
        raise _too_large()
    if is_delimited(content, ""):
        return contents_of(content, kind)
    try:
        contents: Contents = called_in_child(
            f"{__name__}:contents_of", content, kind, seconds=_MOST_SECONDS, megabytes=MOST_MEGABYTES
        )
    except Interrupted:
        raise unreadable() from None
    return contents


def contents_of(content: bytes, kind: str) -> Contents:
    for sheet in sheets_of(content, "", lambda cells: sum(bool(role_of(cell)) for cell in cells)):
        if sheet.is_hidden:
            continue
        rows = list(islice((row for row in sheet.rows() if row.text), MOST_TRIALS + _TITLE_ROWS + 1))
        if found := list(_possible_headings(rows, kind)):
            # A title such as “Measurement results” looks like the heading of a single column.
            index, row, layout = min(found, key=lambda each: sum(map(bool, each[1].cells)) == 1)
            body = rows[index + 1 :]
            if sheet.is_text:
                body = list(_within(row, body))
            return _contents(row, body, layout, kind)
    message = Phrase(
        "The table's headings were not found. Name its columns part, appraiser, trial and value; "
        "or part, A1, A2, B1 and so on. A type 1 study needs only value."
    )
    raise Refusal(message, code="no_headings")


def _possible_headings(rows: list[Row], kind: str) -> Iterator[tuple[int, Row, _Layout]]:
    for index, row in enumerate(rows[:_TITLE_ROWS]):
        row = _with_names_above(row, rows[index - 1]) if index else row
        if layout := _layout(row.cells, kind):
            yield index, row, layout


def _with_names_above(row: Row, above: Row) -> Row:
    """Where trials' numbers repeat, each appraiser's name is in a merged cell above them."""
    numbered = [cell for cell in row.cells if name_and_number(cell.strip())]
    if len(set(numbered)) == len(numbered):
        return row
    headings, name = [], ""
    for index, cell in enumerate(row.cells):
        name = above.cell(index) or name
        headings.append(f"{name} {cell}" if cell in numbered else cell or above.cell(index))
    return Row(row.line, headings)


def _layout(headings: Sequence[str], kind: str) -> _Layout | None:
    roles: dict[str, int] = {}
    numbered = {}
    for index, heading in enumerate(headings):
        if role := role_of(heading):
            roles.setdefault(role, index)
        elif named := name_and_number(heading.strip()):
            numbered[index] = named
    if "number" in roles and (kind == "type1" or "value" not in roles):
        roles.setdefault("trial" if kind == "type1" else "part", roles["number"])
    if kind == "attribute" and "reference_value" in roles:
        roles.setdefault("reference", roles["reference_value"])
    if "value" in roles and ("part" in roles or kind == "type1"):
        first, *rivals = (at for at, heading in enumerate(headings) if role_of(heading) == "value")
        return _Layout(roles, {first: {}}, rivals or ([*numbered] if len(numbered) > 1 else []))
    if kind == "type1" or len(numbered) < 2:
        return None
    if "part" in roles:
        own = "appraiser" in roles
        return _Layout(
            roles,
            {
                at: {"trial": number} | ({} if own else {"appraiser": name})
                for at, (name, number) in numbered.items()
            },
        )
    if "appraiser" in roles:
        return _Layout(roles, {at: {"part": number} for at, (_name, number) in numbered.items()})
    return None


def _within(headings: Row, rows: list[Row]) -> Iterator[Row]:
    """In a file of one column, a decimal comma is taken for a separator."""
    width = len(headings.cells)
    is_single = width == 1 or (width == 2 and is_unit(headings.cells[1]))
    for row in rows:
        if is_single:
            yield Row(row.line, [",".join(filter(None, row.cells))])
        elif any(cell.strip() for cell in row.cells[width:]):
            message = Phrase(
                "Row %(row)s has more cells than there are headings. "
                "With decimal commas, separate cells by semicolons.",
                row=row.line,
            )
            raise Refusal(message)
        else:
            yield row


def _contents(headings: Row, rows: list[Row], layout: _Layout, kind: str) -> Contents:
    if len(rows) * len(layout.results) > MOST_TRIALS:
        raise _too_large()
    if layout.rivals:
        message = Phrase(
            "Both “%(one)s” and “%(other)s” could hold the results. Delete or rename the one that does not.",
            one=headings.cell(min(layout.results))[:60],
            other=headings.cell(layout.rivals[0])[:60],
        )
        raise Refusal(message, code="ambiguous")
    rows = [row for row in rows if not _is_summary(row, layout)]
    _refuse_unnumbered(rows, layout)
    contents = Contents() if kind == "attribute" else Contents(mm_in_unit=_mm_in_unit(headings, rows, layout))
    read = decision_in if kind == "attribute" else number_in
    seen: Counter[tuple[str, str]] = Counter()
    above = dict.fromkeys(_PLACE, "")
    if kind != "type1" and _counts_rows(rows, layout):
        del layout.roles["trial"]
    for row in rows:
        here = {role: tidy(row.cell(at))[:60] for role, at in layout.roles.items() if role in _PLACE}
        # A merged cell gives its text to its first row only.
        above |= {role: text for role, text in here.items() if text}
        try:
            for index, own in layout.results.items():
                part, appraiser, trial = ({**above, **own}[role] for role in _PLACE)
                seen[part, appraiser] += 1
                value = read(row.cell(index)) if row.cell(index) else None
                contents.trials.append(Trial(part, appraiser, trial or str(seen[part, appraiser]), value))
            if kind == "attribute" and "reference" in layout.roles:
                _note_reference(contents.references, above["part"], row.cell(layout.roles["reference"]))
        except Refusal as refusal:
            raise Refusal(Phrase("Row %(row)s: %(problem)s", row=row.line, problem=refusal.message)) from None
    return contents


def _is_summary(row: Row, layout: _Layout) -> bool:
    """A row of means or ranges."""
    return any(role_of(row.cell(at)[:60]) == "ignored" for role, at in layout.roles.items() if role in _PLACE)


def _refuse_unnumbered(rows: list[Row], layout: _Layout) -> None:
    """Among numbered rows, one such as “Total” would count as a part, and flatter the study."""
    for at in (layout.roles[role] for role in ("part", "trial") if role in layout.roles):
        named = [row for row in rows if row.cell(at)]
        odd = [row for row in named if not any(map(str.isdecimal, row.cell(at)))]
        if odd and len(named) - len(odd) >= 2:
            message = Phrase(
                "Row %(row)s: “%(text)s” has no number, unlike other rows. Number it, or delete the row.",
                row=odd[0].line,
                text=odd[0].cell(at)[:60],
            )
            raise Refusal(message, code="unnumbered")


def _mm_in_unit(headings: Row, rows: list[Row], layout: _Layout) -> Decimal:
    """Inches taken for millimetres would give budgets a repeatability 25 times too good."""
    # An unquoted comma puts a heading's unit into the next cell.
    said = [headings.cell(at + 1 if is_unit(headings.cell(at + 1)) else at) for at in layout.results]
    if "unit" in layout.roles:
        said += (row.cell(layout.roles["unit"]) for row in rows)
    units = {mm for text in said if (mm := mm_in_unit_of(text))}
    if len(units) > 1:
        raise Refusal(Phrase("The table mixes units. Give all its results in one."), code="mixed_units")
    return units.pop() if units else Decimal(1)


def _counts_rows(rows: list[Row], layout: _Layout) -> bool:
    """A column such as “Run order” numbers the whole table, not each part's trials."""
    if "trial" not in layout.roles or "value" not in layout.roles:
        return False
    return len({row.cell(layout.roles["trial"]) for row in rows}) == len(rows)


def _note_reference(references: dict[str, bool], part: str, text: str) -> None:
    if text and references.setdefault(part, good := bool(decision_in(text))) != good:
        raise Refusal(Phrase("Part %(part)s has two different reference decisions.", part=part))


def _too_large() -> Refusal:
    message = Phrase("A study has at most %(most)s trials, in a file of at most 5 MB.", most=MOST_TRIALS)
    return Refusal(message, code="too_large")
