"""Finding the table in a file: its sheet, its headings, and which rows hold data."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, islice, zip_longest

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from inspection.exchange.files.columns import READINGS, Layout, heading_key, serving_as
from inspection.exchange.files.measured import measured_settled
from inspection.exchange.files.opening import sheets_of
from inspection.exchange.files.sheets import (
    MOST_ROWS,
    Question,
    Row,
    Sheet,
    column_letter,
    too_many_rows,
)

# No sheet can have this name.
EVERY_SHEET = "*"

_ROWS_SEARCHED = 60
_BARE_SIGN_RANK = 300
_FOOTER = re.compile(
    r"(?i)(итого?|всего|(sub|grand )?totals?|sum|count|начальник|главный|составил|исполнитель|утвержд"
    r"|согласов|подпись|signed|prepared by|approved|page|стр\.|страница)[а-я]*([ :.]|$)"
)
_MARKING = re.compile(r"(?i)\d ?[a-zа-я]{1,2}\d|\b(m|м|tr|тр) ?\d|\d ?[+±]")


@dataclass(frozen=True)
class Options:
    """The user's answers. `mapping` gives a column's name, or nothing, for a heading, a letter or `D+E`."""

    encoding: str = ""
    date_order: str = ""
    sheet: str = ""
    mapping: Mapping[str, str] = field(default_factory=dict)


@dataclass
class Table:
    """`names` says what each of the file's columns was taken for. `skipped` are titles, totals and such.

    `declined` are the columns that the user chose to leave out, and `unread` the names of the other sheets.
    """

    layout: Layout
    sheet: Sheet
    headings: list[str]
    names: list[str]
    rows: list[Row] = field(default_factory=list)
    skipped: list[Row] = field(default_factory=list)
    declined: frozenset[int] = frozenset()
    unread: Sequence[str] = ()

    def __post_init__(self) -> None:
        self._places: dict[str, list[int]] = {}
        for index, name in enumerate(self.names):
            self._places.setdefault(name, []).append(index)
        self.is_complete = not self.layout.lacking(self.names)

    def has(self, name: str) -> bool:
        return name in self._places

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


def table_in(content: bytes, layout: Layout, options: Options, on_row: Callable[[int], None]) -> Table:
    sheets = sheets_of(content, options.encoding, layout.known_headings)
    chosen = _chosen(sheets, layout, options)
    if len(chosen) == 1:
        table = _table_on(chosen[0], layout, options, on_row)
    else:
        table = _joined([_table_on(sheet, layout, options, on_row) for sheet in chosen])
    # Naming a sheet must keep the others closed, since one of them may be too large to read.
    others = (sheet for sheet in sheets if sheet not in chosen)
    table.unread = [sheet.name for sheet in others if options.sheet or any(_filled(sheet))]
    return table


def _joined(tables: Sequence[Table]) -> Table:
    """They have the same headings."""
    if sum(len(table.rows) for table in tables) > MOST_ROWS:
        raise too_many_rows()
    widest = max(tables, key=lambda table: (sum(map(bool, table.names)), len(table.headings)))
    return replace(
        widest,
        sheet=replace(widest.sheet, name=", ".join(table.sheet.name for table in tables)),
        rows=[row._replace(sheet=table.sheet.name) for table in tables for row in table.rows],
        skipped=[row._replace(sheet=table.sheet.name) for table in tables for row in table.skipped],
    )


def _table_on(sheet: Sheet, layout: Layout, options: Options, on_row: Callable[[int], None]) -> Table:
    top = list(islice(_filled(sheet), _ROWS_SEARCHED))
    if not top:
        raise Refusal(Phrase("The file is empty."), code="empty")
    headings, first, start = _headings(top, layout, options.mapping)
    if not sheet.is_text:
        headings += [""] * (max(len(row.cells) for row in top) - len(headings))
    mapped = {at: name for heading, name in options.mapping.items() for at in _places(headings, heading)}
    table = Table(layout, sheet, headings, _names(headings, top[start:], layout, mapped))
    table.declined = frozenset(at for at, name in mapped.items() if not name)
    table.skipped += top[:first]
    repeats = {_words(row) for row in top[first:start]}
    beginnings = {words[0] for words in repeats}
    for row in islice(_filled(sheet), start, None):
        opening = next(filter(None, map(str.strip, row.cells)))
        is_heading = opening.lower() in beginnings and _words(row) in repeats
        (table.skipped if is_heading or _is_aside(table, row, opening) else table.rows).append(row)
        if len(table.rows) > MOST_ROWS or len(table.skipped) > MOST_ROWS:
            raise too_many_rows()
        on_row(row.line)
    return table


def _filled(sheet: Sheet) -> Iterator[Row]:
    return (row for row in sheet.rows() if any(map(str.strip, row.cells)))


def _words(row: Row) -> tuple[str, ...]:
    return tuple(filter(None, (cell.strip().lower() for cell in row.cells)))


def _chosen(sheets: Sequence[Sheet], layout: Layout, options: Options) -> Sequence[Sheet]:
    wanted, are_alike = options.sheet, False
    if not sheets:
        raise Refusal(Phrase("The file is empty."), code="empty")
    if len(sheets) == 1 and not (wanted and sheets[0].name):
        return sheets
    if wanted not in ("", EVERY_SHEET):
        by_place = [sheet for place, sheet in enumerate(sheets, 1) if str(place) == wanted]
        likely = [sheet for sheet in sheets if tidy(sheet.name).lower() == tidy(wanted).lower()] or by_place
    else:
        tops = [(sheet, list(islice(_filled(sheet), _ROWS_SEARCHED))) for sheet in sheets]
        filled = [sheet for sheet, top in tops if top] or [sheets[0]]
        headed = {sheet: _headings(top, layout, options.mapping)[0] for sheet, top in tops if top}
        fitting = [
            sheet for sheet, headings in headed.items() if not layout.lacking(layout.matches(headings))
        ]
        likely = [sheet for sheet in fitting if not sheet.is_hidden] or fitting or filled
        are_alike = (
            len({"|".join(map(heading_key, headed.get(each, ()))).rstrip("|") for each in likely}) == 1
        )
    if len(likely) == 1 or (are_alike and wanted == EVERY_SHEET):
        return likely
    choices = [(sheet.name, Phrase.verbatim(sheet.name)) for sheet in likely or sheets]
    if are_alike:
        choices.append((EVERY_SHEET, Phrase("All of these")))
        raise Question(Phrase("Which sheet is to be imported?"), "sheet", choices)
    raise Question(Phrase("Which sheet is to be imported? Import one at a time."), "sheet", choices)


def _headings(top: Sequence[Row], layout: Layout, mapping: Mapping[str, str]) -> tuple[list[str], int, int]:
    """The headings, and the rows of `top` at which they and the data start."""
    named = {heading_key(heading) for heading in mapping if len(heading) > 2}

    def merit(cells: Sequence[str]) -> int:
        known = layout.known_headings(cells) + sum(heading_key(cell) in named for cell in cells)
        # A gauge's row may hold «Калибр» and «Цех 1», which are headings too.
        has_marking = any(_MARKING.search(cell) and not layout.known_headings([cell]) for cell in cells)
        return 0 if has_marking and "number" not in layout.matches(cells) else known

    merits = [merit(row.cells) for row in top]
    enough = min(max(merits), len(layout.required))
    first = next(place for place, each in enumerate(merits) if each >= enough)
    if enough < 2:
        widest = max(len(_words(row)) for row in top)
        first = next(place for place, row in enumerate(top) if len(_words(row)) * 2 > widest)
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


def _names(headings: list[str], rows: Sequence[Row], layout: Layout, chosen: Mapping[int, str]) -> list[str]:
    names = [""] * len(headings)
    for name, found in layout.matches(headings).items():
        for rank, index in found:
            is_best = rank == found[0][0] or layout.column(name).joins
            if is_best and not (rank == _BARE_SIGN_RANK and _counts_rows(rows, index)):
                names[index] = name
    if layout is READINGS:
        names = measured_settled(headings, names, rows)
    known = [column.name for column in layout.columns]
    for name in chosen.values():
        if name and name not in known:
            message = Phrase(
                "There is no column “%(name)s”. There are: %(known)s.", name=name[:40], known=", ".join(known)
            )
            raise Refusal(message)
    return [chosen.get(index, "" if name in chosen.values() else name) for index, name in enumerate(names)]


def _counts_rows(rows: Sequence[Row], index: int) -> bool:
    values = (row.cells[index].strip(" .") for row in rows if index < len(row.cells))
    numbers = [value for value in values if value.isdigit()]
    return numbers[:1] == ["1"]


def _places(headings: Sequence[str], wanted: str) -> list[int]:
    keys = [heading_key(heading) for heading in headings]
    letters = [column_letter(index) for index in range(len(headings))]
    if set(wanted.split("+")) <= set(letters):
        return [letters.index(letter) for letter in wanted.split("+")]
    if heading_key(wanted) in keys:
        return [keys.index(heading_key(wanted))]
    raise Refusal(Phrase("The file has no column “%(heading)s”.", heading=wanted[:60]))


def _is_aside(table: Table, row: Row, opening: str) -> bool:
    """What may be a gauge or a reading is never put aside: it is better refused than lost."""
    if not table.is_complete:
        return False
    telling = [cell for name in table.layout.required if (cell := table.required_cell(row, name))]
    is_footer = bool(_FOOTER.match(opening))
    if len(telling) > 1 and not is_footer and opening != "1":
        return False
    words = _words(row)
    if len(words) > 1 and words == tuple(str(count) for count in range(1, len(words) + 1)):
        return True  # Printed forms number their columns.
    if is_footer:
        return not any(map(_MARKING.search, telling)) and (
            table.has("designation") or len(telling) < len(table.layout.required)
        )
    if not telling:
        return len(words) <= 2 and not table.cell(row, "damage")
    others = len(words) - len(table.cells(row, "note"))
    if len(telling) > 1 or others > (2 if re.fullmatch(r"[\dIVX]+\.", opening) else 1):
        return False
    text = telling[0]
    is_prose = not re.search(r"\d", text) or bool(re.search(r"[^\W\d]{3}\W*\s|\s[^\W\d]{3}", text))
    return text.startswith("#") or (is_prose and not _MARKING.search(text))
