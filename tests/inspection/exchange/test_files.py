from datetime import date

import pytest

from gaugetrack.common.errors import Refusal
from inspection.exchange.files import finding, opening, sheets
from inspection.exchange.files.columns import GAUGES, READINGS
from inspection.exchange.files.dates import date_order_of, parse_date
from inspection.exchange.files.decoding import decoded
from inspection.exchange.files.finding import table_in
from inspection.exchange.files.sheets import Question
from inspection.exchange.files.table import Options
from tests.inspection.exchange.books import ods, xls, xlsx, zipped


def read(content, *names, layout=GAUGES, **answers):
    content = content.encode() if isinstance(content, str) else content
    found = table_in(content, layout, Options(**answers), lambda line: None)
    found.require_columns()
    return [tuple(found.cell(row, name) for name in names or ("number", "designation")) for row in found.rows]


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251", "cp866", "koi8-r"],
)
@pytest.mark.parametrize("text", ["number,shop\n1,Цех 1\n", "Инв. номер;ПРОБКА\r\n", "a,b\n1,Механический\n"])
def test_an_encoding_is_told_by_its_evidence(text, encoding):
    assert decoded(text.encode(encoding)) == text


def test_western_text_is_not_taken_for_russian():
    assert decoded("1;Ø25H7;Müller".encode("cp1252")) == "1;Ø25H7;Müller"


def test_an_encoding_without_evidence_is_asked():
    content = "number\nа-1".encode("cp1251")  # The same byte is р in CP866.
    with pytest.raises(Question):
        decoded(content)
    assert decoded(content, "cp866") == "number\nр-1"


def test_a_file_in_two_encodings_is_refused_at_its_line():
    with pytest.raises(Refusal, match="Line 2"):
        decoded("Пробка\n".encode() + "Скоба".encode("cp1251"))


@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_separators_line_ends_and_quoted_breaks(separator, end):
    lines = ["Title, with; signs", " NOTE ~Designation~number", f'"a{end}b"~"M12x1,5-6H"~\xa00017 ']
    content = end.join(lines).replace("~", separator)
    assert read(content, "number", "designation", "note") == [("0017", "M12x1,5-6H", f"a{end}b")]


def test_a_declared_separator_is_obeyed():
    assert read("sep=^\nnumber^designation\n1^25H7") == [("1", "25H7")]


def test_an_unclosed_quote_does_not_swallow_rows():
    with pytest.raises(Refusal, match="Line 2"):
        read('number,designation,note\n1,25H7,"open\n2,25H7,x\n3,25H7,"shut"\n')


def test_titles_sections_repeats_and_totals_are_put_aside_but_half_a_gauge_is_not():
    content = (
        "Перечень;;\n№ п/п;Инв. №;Наименование\n1;2;3\n;Цех 1;\n1;A-1;25H7\n;;\n№ п/п;Инв. №;Наименование\n"
        ";;Скобы\n2;A-2;\n;;Пробка 25H5\n;Итого:;3\nНачальник ЦИЛ;;______"
    )
    assert read(content) == [("A-1", "25H7"), ("A-2", ""), ("", "Пробка 25H5")]


def test_a_remark_beside_a_section_line_and_a_stray_control_character_do_no_harm():
    content = "number;designation;note\n;Гладкие калибры;checked\nA-1;25\x00H7;checked"
    assert read(content) == [("A-1", "25H7")]


def test_a_count_of_rows_is_not_the_inventory_number():
    for heading in ("№ п/п", "№"):
        with pytest.raises(Question, match="Inventory number"):
            read(f"{heading};Наименование\n1;25H7\n2;40f7")
    assert read("№;Наименование\nП-1;25H7") == [("П-1", "25H7")]


def test_columns_are_mapped_by_heading_or_letter_and_no_row_is_lost_to_missing_headings():
    assert read("Code,What\n7,25H7", mapping={"code": "number", "B": "designation"}) == [("7", "25H7")]
    assert read("7,25H7\n8,40f7", mapping={"A": "number", "B": "designation"}) == [
        ("7", "25H7"),
        ("8", "40f7"),
    ]


def test_two_equal_headings_are_asked_about():
    with pytest.raises(Question, match="Several columns"):
        read("number,designation,Number\n1,25H7,2")


@pytest.mark.parametrize("book", [xlsx, xls, ods])
def test_cells_read_as_the_user_saw_them(book):
    rows = [
        ["Title"],
        [],
        ["", "number", "date", "value_mm"],
        ["", 17.0, date(2026, 8, 31), 24.996999999999996],
    ]
    assert read(book(rows), "number", "date", "value_mm", layout=READINGS) == [("17", "2026-08-31", "24.997")]


def test_zeros_that_a_format_shows_are_kept_where_the_table_starts_anywhere():
    def pad(sheet):
        sheet["B3"].number_format = "0000"

    assert read(xlsx([[], [None, "number", "designation"], [None, 17, "25H7"]], pad)) == [("0017", "25H7")]


def test_merged_cells_and_headings_in_two_rows():
    def merge(sheet):
        for cells in ("A1:A2", "B1:B2", "C1:D1", "E1:E2", "E3:E4"):
            sheet.merge_cells(cells)

    rows = [
        ["Инв. №", "Обозначение", "Дата контроля", None, "Цех"],
        [None, None, "последнего", "следующего"],
        ["A", "25H7", "01.02.2026", "01.02.2027", "Цех 1"],
        ["B", "25H7"],
    ]
    assert read(xlsx(rows, merge), "inspected_on", "due_date", "location") == [
        ("01.02.2026", "01.02.2027", "Цех 1"),
        ("", "", "Цех 1"),
    ]


def test_the_sheet_is_asked_only_if_several_hold_a_register():
    def add(*headings):
        def touch(sheet):
            other = sheet.parent.create_sheet("Other", 0)
            other.append(headings)
            other.append(["2", "40f7"])

        return xlsx([["number", "designation"], ["1", "25H7"]], touch)

    assert read(add("Read me")) == [("1", "25H7")]
    with pytest.raises(Question, match="Which sheet"):
        read(add("number", "designation"))
    assert read(add("number", "designation"), sheet="other") == [("2", "40f7")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a table"),
        (xlsx([["a"]])[:900], "damaged"),
        (xls([["a"]])[:900], "damaged"),
        (zipped("word/document.xml", "<a/>"), "not a table"),
        (ods([["a"]], repeats=10**9), "more than 500000 rows"),
        (b'[{"number": ', "JSON is broken"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_with_its_cause(content, cause):
    with pytest.raises(Refusal, match=cause):
        read(content)


@pytest.mark.parametrize(
    ("module", "limit", "cause"),
    [
        (sheets, "MOST_BYTES", "larger"),
        (opening, "MOST_UNPACKED_BYTES", "unpacks"),
        (finding, "MOST_ROWS", "rows"),
    ],
)
def test_each_limit_is_held(monkeypatch, module, limit, cause):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(Refusal, match=cause):
        read(xlsx([["number", "designation"], ["1", "25H7"], ["2", "25H7"]]))


@pytest.mark.parametrize(
    "text",
    [
        *(
            "31.08.2026",
            "31.8.26",
            "31.08.2026 г.",
            "31.08.2026 0:00",
            "2026-08-31",
            "2026/08/31",
            "20260831",
        ),
        *("2026-08-31T10:00:00+03:00", "46265", "46265,5", "31 августа 2026 г.", "31-Aug-26", "Aug 31, 2026"),
        *("August 31st, 2026", "31/08/2026", "8/31/2026 1:00 PM", "31-08-2026", "31.авг.26"),
    ],
)
def test_spellings_of_a_date(text):
    assert parse_date(text, date_order_of([text])) == date(2026, 8, 31)


@pytest.mark.parametrize(
    "text", ["31.02.2026", "2026", "08.2026", "август 2026", "12", "26-08-25", "1.1.2926"]
)
def test_what_is_no_whole_date_is_refused(text):
    with pytest.raises(Refusal):
        parse_date(text, "dmy")


def test_day_and_month_are_asked_unless_the_file_settles_them():
    assert date_order_of(["01/02/2026", "13/02/2026"]) == "dmy"
    assert date_order_of(["01/02/2026", "02/13/2026"]) == "mdy"
    assert date_order_of(["01.02.2026", "02/02/2026"]) == "dmy"
    for texts in (["01/02/2026"], ["01/02/2026", "13/02/2026", "02/13/2026"], ["01/02/2026", "13.02.2026"]):
        with pytest.raises(Question):
            date_order_of(texts)


@pytest.mark.parametrize("layout", [GAUGES, READINGS])
def test_each_column_knows_its_own_headings(layout):
    for column in layout.columns:
        for heading in (column.name, *column.headings.split("|")):
            found = layout.matches([heading.upper(), "Инв. №"])
            assert [name for name, pairs in found.items() for _, at in pairs if at == 0] == [column.name]


def test_half_a_character_in_json_is_dropped_so_that_its_row_can_be_handed_back():
    content = rb'[{"number": "1\ud83d", "designation": ["25H7\udc00"], "a\ud800": "\ud83d\ude00"}]'
    table = table_in(content, GAUGES, Options(), lambda line: None)
    assert (table.headings, table.rows[0].cells) == (["number", "designation", "a"], ["1", "25H7", "😀"])
