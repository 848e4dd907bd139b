"""Small files that unfold into a great deal."""

import io
import json
from zipfile import ZIP_DEFLATED, ZipFile

import xlwt

from tests.inspection.exchange.books import saved, xlsx, zipped

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_OPEN = "urn:oasis:names:tc:opendocument:xmlns"


def raw_xlsx(rows, shared=()):
    """`rows` and the `shared` texts are XML."""
    texts = "".join(f"<si><t>{text}</t></si>" for text in shared)
    cells = f"<sheetData>{''.join(rows)}</sheetData>"
    parts = {
        "xl/worksheets/sheet1.xml": f'<worksheet xmlns="{_MAIN}">{cells}</worksheet>',
        "xl/sharedStrings.xml": f'<sst xmlns="{_MAIN}">{texts}</sst>',
    }
    file = io.BytesIO()
    with ZipFile(io.BytesIO(xlsx([["a"]]))) as plain, ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for name, content in ({name: plain.read(name) for name in plain.namelist()} | parts).items():
            archive.writestr(name, content)
    return file.getvalue()


def xlsx_of_one_note(rows):
    cells = (f'<row><c r="A{line}" t="s"><v>0</v></c></row>' for line in range(1, rows + 1))
    return raw_xlsx(cells, ["я" * 32_000])


def xls_of(sheets):
    """Each sheet is its cells, by row and column."""
    book = xlwt.Workbook()
    for place, cells in enumerate(sheets, 1):
        sheet = book.add_sheet(f"Sheet {place}")
        for (row, column), value in cells.items():
            sheet.write(row, column, value)
    return saved(book)


def xls_of_one_note(rows):
    """The note is longer than a record of the format, and so is the text before it."""
    return xls_of([{(0, 1): "a" * 9000} | dict.fromkeys(((row, 0) for row in range(rows)), "я" * 32_000)])


def ods_of(*sheets):
    """Each sheet is its rows, as how often one is repeated and its cells: how often, and the text."""

    def row(repeats, cells):
        written = (
            f'<t:table-cell t:number-columns-repeated="{n}" o:string-value="{text}"/>' for n, text in cells
        )
        return f'<t:table-row t:number-rows-repeated="{repeats}">{"".join(written)}</t:table-row>'

    tables = (
        f'<t:table t:name="{place}">{"".join(row(*each) for each in rows)}</t:table>'
        for place, rows in enumerate(sheets)
    )
    spaces = f'xmlns:o="{_OPEN}:office:1.0" xmlns:t="{_OPEN}:table:1.0"'
    return zipped("content.xml", f"<o:document-content {spaces}>{''.join(tables)}</o:document-content>")


def json_of_one_note(readings):
    return json.dumps([{"gauge": "1", "note": "x" * 32_000, "readings": [{}] * readings}]).encode()
