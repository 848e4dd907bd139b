"""A whole table: its rows gathered by marking, and what is wrong with any of them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable
from standards.limits import DesignationError, Shape
from standards.own_tables.entries import Entry, are_opposite, working_shape
from standards.own_tables.rows import Cells, TableRow, read_row, side_of_wear
from standards.own_tables.spelling import spelling_of
from standards.preferences import Preferences

MOST_ROWS = 20_000
MOST_ROWS_OF_A_MARKING = 40

_Placed = tuple[int, TableRow]


class Problem(NamedTuple):
    line: int
    field: str
    message: Phrase

    @property
    def sentence(self) -> Phrase:
        return Phrase("Row %(line)s: %(cause)s", line=self.line, cause=self.message)


@dataclass(frozen=True)
class CheckedTable:
    entries: list[Entry]
    problems: list[Problem]

    @property
    def cells(self) -> list[dict[str, str]]:
        return [row.cells for entry in self.entries for row in entry.rows]


class BadRows(Refusal):
    def __init__(self, problems: Sequence[Problem]) -> None:
        message = Phrase("Nothing was saved. Rows with problems: %(count)s.", count=len(problems))
        super().__init__(message, code="bad_rows")
        self.problems = list(problems)


def check_table(lines: Sequence[tuple[int, Cells]]) -> CheckedTable:
    """`lines` are each row's number, as its author sees it, and its cells."""
    if len(lines) > MOST_ROWS:
        raise Refusal(Phrase("A table holds up to %(most)s rows. Split it.", most=MOST_ROWS))
    problems, placed = [], []
    for line, cells in lines:
        try:
            placed.append((line, read_row(cells)))
        except Refusal as refusal:
            problems.append(Problem(line, refusal.field, refusal.message))
    entries = []
    for group in _by_marking(placed):
        entry = Entry("", 0, [row for _, row in group])
        problems += _problems(entry, group)
        entries.append(entry)
    first_of_each = {problem.line: problem for problem in reversed(problems)}
    return CheckedTable(entries, sorted(first_of_each.values(), key=lambda problem: problem.line))


def entries_of(table: str, revision: int, stored: Iterable[Cells]) -> list[Entry]:
    """Of rows that were checked when they were saved."""
    groups = _by_marking(enumerate(map(read_row, stored)))
    return [Entry(table, revision, [row for _, row in group]) for group in groups]


def _by_marking(placed: Iterable[_Placed]) -> list[list[_Placed]]:
    groups: dict[object, list[_Placed]] = {}
    for line, row in placed:
        groups.setdefault(spelling_of(row.marking).identity, []).append((line, row))
    return list(groups.values())


def _problems(entry: Entry, group: Sequence[_Placed]) -> Iterator[Problem]:
    first_line = group[0][0]
    if len(group) > MOST_ROWS_OF_A_MARKING:
        message = Phrase("A marking has up to %(most)s rows.", most=MOST_ROWS_OF_A_MARKING)
        yield Problem(first_line, "marking", message)
    if Shape.PLUG in entry.spelling.shapes and len(entry.spelling.shapes) > 1:
        yield Problem(first_line, "marking", Phrase("A plug and a ring need a marking each."))
    yield from _duplicates(group)
    if entry.deviations:
        yield from _problems_of_deviations(entry, first_line)
    elif not any(row.deviations for row in entry.rows):
        yield from _problems_of_limits(entry, group)


def _duplicates(group: Sequence[_Placed]) -> Iterator[Problem]:
    seen: dict[tuple[str, str], int] = {}
    has_deviations = any(row.deviations for _, row in group)
    for line, row in group:
        size = ("", "") if has_deviations else (comparable(row.element), comparable(row.feature))
        if (earlier := seen.setdefault(size, line)) != line:
            message = Phrase(
                "A duplicate: row %(line)s already gives this size of this marking.", line=earlier
            )
            yield Problem(line, "element", message)


def _problems_of_deviations(entry: Entry, line: int) -> Iterator[Problem]:
    try:
        limits = entry.derived(entry.spelling, {}, Preferences())
    except DesignationError as error:
        message = Phrase("These deviations give no limits. %(cause)s", cause=error.message)
        yield Problem(line, "deviations", message)
    else:
        if entry.built_in and are_opposite(working_shape(entry.built_in), working_shape(limits)):
            yield Problem(line, "marking", _other_kind(entry))


def _problems_of_limits(entry: Entry, group: Sequence[_Placed]) -> Iterator[Problem]:
    threads = [(row.pitch, row.angle) for row in entry.rows if row.pitch]
    for line, row in group:
        usual, side = entry.usual_wear(row), side_of_wear(row)
        # A `size` may be a taper gauge's stand-off, for which the table's own word holds.
        if usual and side and side != usual and not (row.wears and row.feature == "size"):
            message = Phrase(
                "The wear limit or the direction of wear is on the wrong side: "
                "a plug wears smaller, and a ring or a snap larger."
            )
            yield Problem(line, "wear_limit", message)
        if row.pitch and (row.pitch, row.angle) != threads[0]:
            yield Problem(line, "pitch", Phrase("The rows of one marking differ in pitch or angle."))
        if not any(entry.is_main(each) for each in entry.rows if each.element == row.element):
            yield Problem(line, "main", Phrase("Each element needs a main feature, by which it is judged."))
    if entry.built_in and are_opposite(working_shape(entry.built_in), entry.shape):
        yield Problem(group[0][0], "marking", _other_kind(entry))


def _other_kind(entry: Entry) -> Phrase:
    return Phrase(
        "By its standard, %(marking)s is another kind of gauge than these figures show. "
        "Check the side of the wear limit, or write “plug” or “ring” in the marking.",
        marking=entry.marking,
    )
