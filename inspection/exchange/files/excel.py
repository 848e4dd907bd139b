"""Workbooks in xlsx and xls."""

import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from functools import cache, lru_cache, partial
from typing import NamedTuple
from zipfile import ZipFile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from gaugetrack.common.errors import Refusal
from inspection.exchange.files.extent import column_places, width_of
from inspection.exchange.files.sheets import (
    SHARED_TEXTS,
    DateCell,
    Row,
    Sheet,
    check_extent,
    float_text,
    too_many_cells,
    unreadable,
)
from inspection.exchange.files.xls_survey import closed_up
from inspection.exchange.files.xlsx_survey import PADDING, Place, Surveyor

_XLS_PADDING = re.compile(rb"\x1e\x04.\x00...\x00[\x00\x01](?:0\x00?){2,}(?![.,0#E\x00])", re.DOTALL)


class UnpaddedNumber(str):
    """A whole number from an xls file in which some cells are shown with leading zeros."""

    __slots__ = ()


@contextmanager
def damage_refused() -> Iterator[None]:
    try:
        yield
    except (Refusal, MemoryError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # A panic in the Rust reader is no `Exception`.
        if str(error).startswith("Cell limit exceeded"):
            raise too_many_cells() from error
        raise unreadable() from error


class _Loaded(NamedTuple):
    """If cells were moved, `lines` has each row's place in the file, and `columns` each column's here."""

    sheet: CalamineSheet
    shown: Mapping[Place, str] = {}
    lines: Sequence[int] = ()
    columns: Mapping[int, int] = {}


def excel_sheets(content: bytes, archive: ZipFile | None) -> list[Sheet]:
    """`archive` is the same content opened as a zip file, if it is one."""
    with damage_refused():
        workbook, load = _xlsx(content, archive) if archive else _xls(content)
    may_hide_zeros = archive is None and _XLS_PADDING.search(content) is not None
    loaded = cache(load)

    def rows(name: str) -> Iterator[Row]:
        with damage_refused():
            yield from _rows(loaded(name), may_hide_zeros=may_hide_zeros)

    return [
        Sheet(each.name, partial(rows, each.name), is_hidden=each.visible != SheetVisibleEnum.Visible)
        for each in workbook.sheets_metadata
        if each.typ == SheetTypeEnum.WorkSheet
    ]


def _xls(content: bytes) -> tuple[CalamineWorkbook, Callable[[str], _Loaded]]:
    content, lines = closed_up(content)
    workbook = _workbook(content)

    def load(name: str) -> _Loaded:
        return _Loaded(
            workbook.get_sheet_by_name(name), lines=lines.get(workbook.sheet_names.index(name), ())
        )

    return workbook, load


def _xlsx(content: bytes, archive: ZipFile) -> tuple[CalamineWorkbook, Callable[[str], _Loaded]]:
    surveyor = Surveyor(archive)
    workbook = _workbook(content)

    def load(name: str) -> _Loaded:
        survey = surveyor.survey(name)
        if survey.unplaced or not survey.extent.is_scattered():
            check_extent(survey.extent.height, survey.extent.width)
            return _Loaded(workbook.get_sheet_by_name(name), survey.shown)
        lines, columns = sorted(survey.extent.rows), column_places(survey.extent.columns)
        check_extent(len(lines), width_of(columns))
        sheet = _workbook(surveyor.closed_up(name, lines, columns)).get_sheet_by_name(name)
        shown = {(line, columns[column]): note for (line, column), note in survey.shown.items()}
        return _Loaded(sheet, shown, lines, columns)

    return workbook, load


def _workbook(content: bytes) -> CalamineWorkbook:
    return CalamineWorkbook.from_filelike(io.BytesIO(content))


def _rows(loaded: _Loaded, *, may_hide_zeros: bool) -> Iterator[Row]:
    sheet, shown, lines, columns = loaded
    if sheet.end is None:
        return
    check_extent(sheet.height, sheet.width)
    merged: dict[int, list[tuple[int, int]]] = {}
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        if not columns or left in columns:
            merged.setdefault(top, []).append((columns.get(left, left), bottom))
    running: dict[int, tuple[int, str]] = {}
    text_of = lru_cache(SHARED_TEXTS, typed=True)(_text)
    for index, values in enumerate(sheet.iter_rows()):
        line = lines[index] if lines else index
        cells = [""] * (sheet.end[1] + 1 - len(values))
        for value in values:
            text = text_of(value, shown.get((line, len(cells)), ""))
            is_doubtful = may_hide_zeros and not isinstance(value, str) and text.isdigit()
            cells.append(UnpaddedNumber(text) if is_doubtful else text)
        # A cell merged downwards speaks for each row that it covers.
        for column, (bottom, text) in running.items():
            if line <= bottom:
                cells[column] = text
        for left, bottom in merged.get(line, ()):
            if left < len(cells):
                running[left] = (bottom, cells[left])
        yield Row(line + 1, cells)


def _text(value: object, shown: str) -> str:
    if isinstance(value, date):
        return DateCell(value.isoformat()[:10])
    if shown.startswith("#"):
        return shown
    text = float_text(value) if isinstance(value, float) else str(value)
    if shown and not isinstance(value, str) and text.isdigit() and (padding := PADDING.fullmatch(shown)):
        return re.sub(r'["\\]', "", padding[1]) + text.zfill(len(padding[2]))
    return text
