"""Rows to bytes, never holding more than a few of them."""

import csv
import io
import json
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from itertools import chain
from typing import Any, TypeAlias

from django.core.serializers.json import DjangoJSONEncoder
from django.utils import timezone
from xlsxwriter import Workbook

from inspection.exchange.files.delimited import guarded
from inspection.exchange.files.sheets import float_text

Cell: TypeAlias = str | int | Decimal | date | None

XLSX_ROWS = 1_048_576
_CHUNK = 64 * 1024


class PlainNumber(Decimal):
    """A number that is no length, so a workbook shows it without a length's decimals."""


def csv_chunks(
    headings: Sequence[str], rows: Iterable[Sequence[Cell]], *, russian: bool, marked: bool = True
) -> Iterator[bytes]:
    """Russian Excel wants semicolons and decimal commas, and any Excel needs the UTF-8 mark."""
    text = io.StringIO()
    text.write("\ufeff" if marked else "")
    writer = csv.writer(text, delimiter=";" if russian else ",")
    for row in chain([headings], rows):
        writer.writerow([_spelled(cell, russian) for cell in row])
        if text.tell() > _CHUNK:
            yield text.getvalue().encode()
            text.seek(0)
            text.truncate()
    yield text.getvalue().encode()


def _spelled(cell: Cell, russian: bool) -> str | int | None:
    if isinstance(cell, str):
        return guarded(cell)
    if isinstance(cell, Decimal):
        return f"{cell:f}".replace(".", "," if russian else ".")
    if isinstance(cell, date):
        day = "%d.%m.%Y" if russian else "%Y-%m-%d"
        return (
            timezone.localtime(cell).strftime(f"{day} %H:%M:%S")
            if isinstance(cell, datetime)
            else f"{cell:{day}}"
        )
    return cell


def xlsx_chunks(headings: Sequence[str], rows: Iterable[Sequence[Cell]], *, russian: bool) -> Iterator[bytes]:
    """Rows beyond a sheet's last go on to another sheet."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as file:
        with Workbook(file, {"constant_memory": True, "tmpdir": folder, "use_zip64": True}) as workbook:
            day = "dd.mm.yyyy" if russian else "yyyy-mm-dd"
            codes = {"text": "@", "date": day, "time": f"{day} hh:mm", "figure": "0.0000#####"}
            styles = {name: workbook.add_format({"num_format": code}) for name, code in codes.items()}
            styles["heading"] = workbook.add_format({"bold": True})
            sheet, line = _sheet(workbook, headings, styles), 0
            for row in rows:
                if (line := line + 1) == XLSX_ROWS:
                    sheet, line = _sheet(workbook, headings, styles), 1
                for column, cell in enumerate(row):
                    _write(sheet, line, column, cell, styles)
        file.seek(0)
        yield from iter(lambda: file.read(_CHUNK), b"")


def _sheet(workbook: Any, headings: Sequence[str], styles: dict[str, Any]) -> Any:
    sheet = workbook.add_worksheet()
    sheet.freeze_panes(1, 0)
    for column, heading in enumerate(headings):
        # As text, so that a number typed into the column keeps its zeros.
        sheet.set_column(column, column, max(16, len(heading) + 2), None if column else styles["text"])
        _write_text(sheet, 0, column, heading, styles["heading"])
    return sheet


def _write(sheet: Any, line: int, column: int, cell: Cell, styles: dict[str, Any]) -> None:
    if isinstance(cell, str):
        if cell:
            _write_text(sheet, line, column, cell, styles["text"])
    elif isinstance(cell, datetime):
        sheet.write_datetime(line, column, timezone.make_naive(cell), styles["time"])
    elif isinstance(cell, date):
        sheet.write_datetime(line, column, cell, styles["date"])
    elif isinstance(cell, PlainNumber):
        # As text if a spreadsheet would drop a digit, even the last zero of 12.50.
        if float_text(float(cell)) == f"{cell:f}":
            sheet.write_number(line, column, cell)
        else:
            _write_text(sheet, line, column, f"{cell:f}", styles["text"])
    elif cell is not None:
        sheet.write_number(line, column, cell, styles["figure"] if isinstance(cell, Decimal) else None)


def _write_text(sheet: Any, line: int, column: int, text: str, style: Any) -> None:
    # XlsxWriter would copy text between these tags into the file as markup.
    sheet.write_string(line, column, f"{text} " if text.startswith("<r>") else text, style)


def json_chunks(objects: Iterable[Any]) -> Iterator[bytes]:
    pending, size = ["["], 0
    for count, each in enumerate(objects):
        pending.append(
            (",\n" if count else "\n") + json.dumps(each, cls=DjangoJSONEncoder, ensure_ascii=False)
        )
        if (size := size + len(pending[-1])) > _CHUNK:
            yield "".join(pending).encode()
            pending, size = [], 0
    yield "".join([*pending, "\n]\n"]).encode()
