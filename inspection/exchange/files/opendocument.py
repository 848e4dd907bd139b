"""Workbooks in ods. Read as a stream, since a few bytes can repeat a cell a billion times."""

from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from inspection.exchange.files.excel import damage_refused
from inspection.exchange.files.sheets import DateCell, Row, Sheet, check_extent, float_text

_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)


def opendocument_sheets(archive: ZipFile) -> list[Sheet]:
    sheets: list[Sheet] = []
    rows: list[Row] = []
    merged: dict[int, tuple[int, str]] = {}
    line = 1
    with damage_refused(), archive.open("content.xml") as part:
        for _, node in iterparse(part):
            if node.tag == f"{_TABLE}table-row":
                repeats = max(1, int(node.get(f"{_TABLE}number-rows-repeated", 1)))
                if cells := _cells(node, line, merged):
                    check_extent(line + repeats - 1, len(cells))
                    rows += (Row(line + offset, cells) for offset in range(repeats))
                line += repeats
                node.clear()
            elif node.tag == f"{_TABLE}table":
                sheets.append(Sheet(node.get(f"{_TABLE}name", ""), partial(_each, rows)))
                rows, merged, line = [], {}, 1
                node.clear()
    return sheets


def _each(rows: list[Row]) -> Iterator[Row]:
    return iter(rows)


def _cells(row: Element, line: int, merged: dict[int, tuple[int, str]]) -> list[str]:
    """`merged` holds, by column, the last line and the text of a cell merged downwards."""
    texts: dict[int, str] = {column: text for column, (last, text) in merged.items() if line <= last}
    column = 0
    for cell in row:
        repeats = max(1, int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
        if text := _value(cell):
            check_extent(1, column + repeats)
            texts |= dict.fromkeys(range(column, column + repeats), text)
            if (span := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                merged[column] = (line + span - 1, text)
        column += repeats
    return [texts.get(index, "") for index in range(max(texts, default=-1) + 1)]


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
