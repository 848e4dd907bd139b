"""Finding the table in a file: its sheet, and the rows that hold data."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from inspection.exchange.files.asides import is_aside
from inspection.exchange.files.columns import Layout, heading_key
from inspection.exchange.files.headings import column_names, columns_meant, headings_in, words_of
from inspection.exchange.files.opening import sheets_of
from inspection.exchange.files.sheets import (
    MOST_ROWS,
    Question,
    Row,
    Sheet,
    Tally,
    too_many_rows,
)
from inspection.exchange.files.table import Options, Table

# No sheet can have this name.
EVERY_SHEET = "*"

_ROWS_SEARCHED = 60


def table_in(content: bytes, layout: Layout, options: Options, on_row: Callable[[int], None]) -> Table:
    sheets = sheets_of(content, options.encoding, layout.known_headings)
    chosen = _chosen(sheets, layout, options)
    tables, tally = [], Tally()
    for sheet in chosen:
        tables.append(_table_on(sheet, layout, options, on_row, tally))
        if max(sum(len(each.rows) for each in tables), sum(len(each.skipped) for each in tables)) > MOST_ROWS:
            raise too_many_rows()
    table = tables[0] if len(tables) == 1 else _joined(tables)
    # Naming a sheet must keep the others closed, since one of them may be too large to read.
    others = (sheet for sheet in sheets if sheet not in chosen)
    table.unread = [sheet.name for sheet in others if options.sheet or any(_filled(sheet))]
    return table


def detached_table_in(content: bytes, layout: Layout, options: Options) -> Table:
    """One that no longer holds the file open, and so can be sent to another process."""
    table = table_in(content, layout, options, lambda line: None)
    table.sheet = replace(table.sheet, rows=partial(iter, ()))
    return table


def _joined(tables: Sequence[Table]) -> Table:
    """They have the same headings."""
    widest = max(tables, key=lambda table: (sum(map(bool, table.names)), len(table.headings)))
    return replace(
        widest,
        sheet=replace(widest.sheet, name=", ".join(table.sheet.name for table in tables)),
        rows=[row._replace(sheet=table.sheet.name) for table in tables for row in table.rows],
        skipped=[row._replace(sheet=table.sheet.name) for table in tables for row in table.skipped],
    )


def _table_on(
    sheet: Sheet, layout: Layout, options: Options, on_row: Callable[[int], None], tally: Tally
) -> Table:
    top = list(islice(_filled(sheet), _ROWS_SEARCHED))
    if not top:
        raise Refusal(Phrase("The file is empty."), code="empty")
    headings, first, start = headings_in(top, layout, options.mapping)
    if not sheet.is_text:
        headings += [""] * (max(len(row.cells) for row in top) - len(headings))
    mapped = {
        at: name for heading, name in options.mapping.items() for at in columns_meant(headings, heading)
    }
    table = Table(layout, sheet, headings, column_names(headings, top[start:], layout, mapped))
    table.declined = frozenset(at for at, name in mapped.items() if not name)
    table.chosen = frozenset(mapped) - table.declined
    table.skipped += top[:first]
    repeats = {words_of(row) for row in top[first:start]}
    beginnings = {words[0] for words in repeats}
    for row in islice(_filled(sheet), start, None):
        tally.add(cells=len(row.cells) - row.cells.count(""), characters=sum(map(len, row.cells)))
        opening = next(filter(None, map(str.strip, row.cells)))
        is_heading = opening.lower() in beginnings and words_of(row) in repeats
        (table.skipped if is_heading or is_aside(table, row, opening) else table.rows).append(row)
        if len(table.rows) > MOST_ROWS or len(table.skipped) > MOST_ROWS:
            raise too_many_rows()
        on_row(row.line)
    return table


def _filled(sheet: Sheet) -> Iterator[Row]:
    return (row for row in sheet.rows() if any(map(str.strip, row.cells)))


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
        headed = {sheet: headings_in(top, layout, options.mapping)[0] for sheet, top in tops if top}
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
