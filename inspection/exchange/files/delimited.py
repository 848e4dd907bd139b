"""Text with separators: csv, tsv and their relatives."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from itertools import compress, count, islice

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.exchange.files.sheets import LAST_ROW, MOST_COLUMNS, SHARED_TEXTS, Row, Sheet, check_extent

_SEPARATORS = ";\t,|"
_DECLARED = re.compile(r'"?sep=(.)"?[;,\t ]*[\r\n]', re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]*+(?:\r{0,8}\n|\r)|[^\r\n]+")
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_LINES_TRIED = 60
# A spreadsheet may fill each line up with thousands of empty cells.
_PADDING_KEPT = 100


def guarded(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell. Reading takes exactly one off again."""
    return f"'{text}" if _FORMULA.match(text) else text


def delimited_sheet(text: str, known_headings: Callable[[Sequence[str]], int]) -> Sheet:
    """The separator is the one that uncovers most known headings, or else the most regular one."""

    def merit(separator: str) -> tuple[int, int]:
        rows: list[Row] = []
        with suppress(Refusal):
            rows.extend(islice(_records(text, separator), _LINES_TRIED))
        widths = [len(row.cells) for row in rows if len(row.cells) > 1]
        headings = max((known_headings(row.cells[:MOST_COLUMNS]) for row in rows), default=0)
        return headings, max(map(widths.count, widths), default=0)

    declared = _DECLARED.match(text)
    separator = declared[1] if declared and declared[1] != '"' else max(_SEPARATORS, key=merit)
    if max(text.count("\n"), text.count("\r")) > LAST_ROW:
        # A bare count refuses a long file far sooner than reading it would.
        with suppress(csv.Error):
            records = csv.reader((match[0] for match in _LINE.finditer(text)), delimiter=separator)
            check_extent(sum(islice(filter(None, map(any, records)), LAST_ROW + 1)), 1)
    return Sheet("", partial(_rows, text, separator), is_text=True)


def _rows(text: str, separator: str) -> Iterator[Row]:
    unguarded = lru_cache(SHARED_TEXTS)(_unguarded)
    for row in _records(text, separator):
        check_extent(1, len(row.cells))
        yield Row(row.line, list(map(unguarded, row.cells)))


def _records(text: str, separator: str) -> Iterator[Row]:
    taken: list[str] = []

    def lines() -> Iterator[str]:
        for match in _LINE.finditer(text):
            taken.append(match[0])
            yield match[0]

    reader = partial(csv.reader, delimiter=separator, skipinitialspace=separator != " ")
    line = 1
    try:
        for cells in reader(lines()):
            if len(taken) > 1:
                # A stray quotation mark would swallow the following rows.
                list(reader([re.sub(r'" +', '"', each) for each in taken], strict=True))
            if len(cells) > _PADDING_KEPT:
                empty = next(compress(count(), reversed(cells)), len(cells))
                cells = cells[: max(_PADDING_KEPT, len(cells) - empty)]
            if line > 1 or not _DECLARED.match(taken[0]):
                yield Row(line, cells)
            line += len(taken)
            taken.clear()
    except csv.Error:
        message = Phrase("Line %(line)s has an unclosed quotation mark, or a cell far too long.", line=line)
        raise Refusal(message, code="bad_quotes") from None


def _unguarded(cell: str) -> str:
    if cell[:1] == "'" and _FORMULA.match(cell):
        return cell[1:]
    # Other programs write ="0017" to keep the zeros.
    return cell[2:-1] if cell[:2] == '="' and cell[-1] == '"' and cell.count('"') == 2 else cell
