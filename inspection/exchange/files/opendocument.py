"""Workbooks in ods. Read as a stream, since a few bytes can repeat a cell a billion times."""

from collections.abc import Iterator
from functools import partial
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from inspection.exchange.files.excel import damage_refused
from inspection.exchange.files.extent import column_places, width_of
from inspection.exchange.files.sheets import (
    DateCell,
    Row,
    Sheet,
    Tally,
    check_extent,
    check_sheet_count,
    float_text,
)
from inspection.exchange.files.xlsx_survey import chunks_of

_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)


class _Run(NamedTuple):
    """Equal rows, one after another, and the columns of their texts."""

    line: int
    repeats: int
    columns: tuple[int, ...]
    texts: tuple[str, ...]


def opendocument_sheets(archive: ZipFile) -> list[Sheet]:
    with damage_refused():
        _count_rows(archive)
        with archive.open("content.xml") as part:
            return list(_sheets(part))


def _count_rows(archive: ZipFile) -> None:
    """A bare count refuses a long sheet far sooner than parsing it would."""
    count = 0
    for chunk in chunks_of(archive, "content.xml", b":table-row>"):
        for place, text in enumerate(chunk.split(b":table>")):
            filled = sum(b":p>" in row or b"value=" in row for row in text.split(b":table-row>"))
            count = filled if place else count + filled
            check_extent(count, 1)


def _sheets(part: IO[bytes]) -> Iterator[Sheet]:
    runs: list[_Run] = []
    merged: dict[int, tuple[int, str]] = {}
    used: set[int] = set()
    line, height, count, tally = 1, 0, 0, Tally()
    for _, node in iterparse(part):
        if node.tag == f"{_TABLE}table-row":
            repeats = max(1, int(node.get(f"{_TABLE}number-rows-repeated", 1)))
            if texts := _texts(node, line, merged):
                height += repeats
                used.update(texts)
                check_extent(height, len(used))
                tally.add(cells=repeats * len(texts), characters=repeats * sum(map(len, texts.values())))
                runs.append(_Run(line, repeats, tuple(texts), tuple(texts.values())))
            line += repeats
            node.clear()
        elif node.tag == f"{_TABLE}table":
            check_sheet_count(count := count + 1)
            places = column_places(used)
            check_extent(height, width_of(places))
            yield Sheet(node.get(f"{_TABLE}name", ""), partial(_rows, runs, places))
            runs, merged, used, line, height = [], {}, set(), 1, 0
            node.clear()


def _rows(runs: list[_Run], places: dict[int, int]) -> Iterator[Row]:
    for run in runs:
        cells = [""] * (places[max(run.columns)] + 1)
        for column, text in zip(run.columns, run.texts, strict=True):
            cells[places[column]] = text
        yield from (Row(run.line + offset, cells) for offset in range(run.repeats))


def _texts(row: Element, line: int, merged: dict[int, tuple[int, str]]) -> dict[int, str]:
    """`merged` holds, by column, the last line and the text of a cell merged downwards."""
    texts: dict[int, str] = {column: text for column, (last, text) in merged.items() if line <= last}
    column = 0
    for cell in row:
        repeats = max(1, int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
        if text := _value(cell):
            check_extent(1, repeats)
            texts |= dict.fromkeys(range(column, column + repeats), text)
            check_extent(1, len(texts))
            if (span := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                merged[column] = (line + span - 1, text)
        column += repeats
    return texts


def _value(cell: Element) -> str:
    shown = "\n".join(_spelled(paragraph) for paragraph in cell.iterfind(f"{_TEXT}p"))
    if day := cell.get(f"{_OFFICE}date-value"):
        return DateCell(day[:10])
    if number := cell.get(f"{_OFFICE}value"):
        text = float_text(float(number))
        return shown if text.isdigit() and shown.lstrip("0") == text else text
    return shown or cell.get(f"{_OFFICE}string-value", "")


def _spelled(node: Element) -> str:
    own = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}.get(node.tag, node.text or "")
    return own + "".join(_spelled(child) + (child.tail or "") for child in node)
