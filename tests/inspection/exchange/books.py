"""The same rows as each kind of workbook, and the product's own files."""

import io
from datetime import date
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import xlwt

from inspection.exchange.exporting.lists import LISTINGS, exported


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xlsx(rows, touch=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    touch(book.active)
    return saved(book)


def xls(rows, number_format="General"):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Реестр")
    for line, row in enumerate(rows):
        for column, cell in enumerate(row):
            code = "DD.MM.YYYY" if isinstance(cell, date) else number_format
            sheet.write(line, column, cell, xlwt.easyxf(num_format_str=code))
    return saved(book)


def ods(rows, repeats=1):
    def cell(value):
        kind = (
            "date-value" if isinstance(value, date) else "string-value" if isinstance(value, str) else "value"
        )
        return f'<t:table-cell o:{kind}="{"" if value is None else value}"/>'

    body = "".join(
        f'<t:table-row t:number-rows-repeated="{repeats}">{"".join(map(cell, row))}</t:table-row>'
        for row in rows
    )
    blank = '<t:table-cell t:number-columns-repeated="16384"/>'
    space = "urn:oasis:names:tc:opendocument:xmlns"
    return zipped(
        "content.xml",
        f'<o:document-content xmlns:o="{space}:office:1.0" xmlns:t="{space}:table:1.0">'
        f'<t:table t:name="A">{body}'
        f'<t:table-row t:number-rows-repeated="1048000">{blank}</t:table-row></t:table></o:document-content>',
    )


def zipped(name, content):
    file = io.BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return file.getvalue()


def export(what, form, language="en"):
    return b"".join(exported(LISTINGS[what], LISTINGS[what].everything(), form, language))
