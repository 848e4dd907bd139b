"""Workbooks in xlsx and xls."""

import io
import posixpath
import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from functools import cache, partial
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from gaugetrack.common.errors import Refusal
from inspection.exchange.files.sheets import (
    MEGABYTE,
    DateCell,
    Row,
    Sheet,
    check_extent,
    column_index,
    float_text,
    unreadable,
)

# Cells that hold something: one that is only formatted closes itself.
_CELL = re.compile(rb"<(?:\w+:)?c\s([^<>]*[^/<>])>(?:<(?:\w+:)?v\b[^<>/]*>(#[^<]*))?")
_PLACE = re.compile(rb"""\br=["']([A-Z]{1,3})([0-9]{1,9})""")
_STYLE = re.compile(rb"""\bs=["']([0-9]{1,9})""")
# A format such as 0000 or "P-"0000, which shows more than the cell holds.
_PADDING = re.compile(r'((?:"[^"]*"|\\.)*)(0+)')
_XLS_PADDING = re.compile(rb"\x1e\x04.\x00...\x00[\x00\x01](?:0\x00?){2,}(?![.,0#E\x00])", re.DOTALL)

_Place = tuple[int, int]


class UnpaddedNumber(str):
    """A whole number from an xls file in which some cells are shown with leading zeros."""

    __slots__ = ()


@contextmanager
def damage_refused() -> Iterator[None]:
    try:
        yield
    except (Refusal, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # A panic in the Rust reader is no `Exception`.
        raise unreadable() from error


def excel_sheets(content: bytes, archive: ZipFile | None) -> list[Sheet]:
    """`archive` is the same content opened as a zip file, if it is one."""
    with damage_refused():
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    may_hide_zeros = archive is None and _XLS_PADDING.search(content) is not None

    @cache
    def loaded(name: str) -> tuple[CalamineSheet, dict[_Place, str]]:
        # The reader allots memory for the whole rectangle, so its extent is checked first.
        shown = _survey(archive, name) if archive else {}
        sheet = workbook.get_sheet_by_name(name)
        check_extent(sheet.height, sheet.width)
        return sheet, shown

    def rows(name: str) -> Iterator[Row]:
        with damage_refused():
            yield from _rows(*loaded(name), may_hide_zeros=may_hide_zeros)

    return [
        Sheet(each.name, partial(rows, each.name), is_hidden=each.visible != SheetVisibleEnum.Visible)
        for each in workbook.sheets_metadata
        if each.typ == SheetTypeEnum.WorkSheet
    ]


def _rows(sheet: CalamineSheet, shown: dict[_Place, str], *, may_hide_zeros: bool) -> Iterator[Row]:
    if sheet.end is None:
        return
    merged: dict[int, list[tuple[int, int]]] = {}
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        merged.setdefault(top, []).append((left, bottom))
    running: dict[int, tuple[int, str]] = {}
    for index, values in enumerate(sheet.iter_rows()):
        cells = [""] * (sheet.end[1] + 1 - len(values))
        for value in values:
            text = _text(value, shown.get((index, len(cells)), ""))
            is_doubtful = may_hide_zeros and not isinstance(value, str) and text.isdigit()
            cells.append(UnpaddedNumber(text) if is_doubtful else text)
        # A cell merged downwards speaks for each row that it covers.
        for column, (bottom, text) in running.items():
            if index <= bottom:
                cells[column] = text
        for left, bottom in merged.get(index, ()):
            if left < len(cells):
                running[left] = (bottom, cells[left])
        yield Row(index + 1, cells)


def _text(value: object, shown: str) -> str:
    if isinstance(value, date):
        return DateCell(value.isoformat()[:10])
    if shown.startswith("#"):
        return shown
    text = float_text(value) if isinstance(value, float) else str(value)
    if shown and not isinstance(value, str) and text.isdigit() and (padding := _PADDING.fullmatch(shown)):
        return re.sub(r'["\\]', "", padding[1]) + text.zfill(len(padding[2]))
    return text


def _survey(archive: ZipFile, name: str) -> dict[_Place, str]:
    """The padding format, or the error such as #N/A, of each cell that has one: the reader drops both."""
    formats, shown, rows, columns = _padding_formats(archive), {}, 0, 0
    index_of = cache(lambda letters: column_index(letters.decode()))
    with archive.open(_sheet_path(archive, name)) as part:
        rest = b""
        while rest + (chunk := part.read(MEGABYTE)):
            text = rest + chunk
            cut = text.rfind(b"c>") + 2 if chunk and b"c>" in text else len(text)
            text, rest = text[:cut], text[cut:]
            for attributes, error in _CELL.findall(text):
                if place := _PLACE.search(attributes):
                    row, column = int(place[2]), index_of(place[1])
                    rows, columns = max(rows, row), max(columns, column + 1)
                    style = _STYLE.search(attributes) if formats else None
                    if note := error.decode() or (style and formats.get(int(style[1]))):
                        shown[row - 1, column] = note
            check_extent(rows, columns)
    return shown


def _part(archive: ZipFile, path: str) -> ElementTree.Element:
    if archive.getinfo(path).file_size > 30 * MEGABYTE:
        raise unreadable()
    return ElementTree.fromstring(archive.read(path))


def _sheet_path(archive: ZipFile, name: str) -> str:
    sheets = _part(archive, "xl/workbook.xml").iterfind(".//{*}sheet")
    sheet = next(each for each in sheets if each.get("name") == name)
    link = next(value for key, value in sheet.items() if key.endswith("}id"))
    links = _part(archive, "xl/_rels/workbook.xml.rels")
    target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
    return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")


def _padding_formats(archive: ZipFile) -> dict[int, str]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = _part(archive, "xl/styles.xml")
    codes = {each.get("numFmtId"): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/*")}
    used = (codes.get(each.get("numFmtId"), "") for each in styles.iterfind("{*}cellXfs/*"))
    return {index: code for index, code in enumerate(used) if _PADDING.fullmatch(code)}
