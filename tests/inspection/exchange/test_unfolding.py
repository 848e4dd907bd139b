import sys
from datetime import date

import pytest

from gaugetrack.common import child
from gaugetrack.common.errors import Refusal
from inspection.exchange.files import apart
from inspection.exchange.files.columns import GAUGES
from inspection.exchange.files.excel import UnpaddedNumber
from inspection.exchange.files.finding import table_in
from inspection.exchange.files.sheets import DateCell
from inspection.exchange.files.table import Options
from inspection.exchange.importing.services import import_read
from tests.inspection.exchange.books import xls, xlsx
from tests.inspection.exchange.unfolding import (
    json_of_one_note,
    ods_of,
    raw_xlsx,
    xls_of,
    xls_of_one_note,
    xlsx_of_one_note,
)

REGISTER = [["number", "designation"], ["A-1", "25H7"]]
XLS_REGISTER = {
    (row, column): text for row, cells in enumerate(REGISTER) for column, text in enumerate(cells)
}
CELL = "<c><v>1</v></c>"
WIDE = [[*(f"c{each}" for each in range(300)), *REGISTER[0]], [*["x"] * 300, *REGISTER[1]]]


def read(content, reader=table_in, **answers):
    return reader(content, GAUGES, Options(**answers), lambda line: None)


def filled(rows):
    return [(row.line, *filter(None, row.cells)) for row in rows]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: xlsx_of_one_note(4000), "more than 100000000 characters"),
        (lambda: xls_of_one_note(4000), "more than 100000000 characters"),
        (lambda: json_of_one_note(4000), "more than 100000000 characters"),
        (lambda: ods_of([(4000, [(1, "я" * 32_000)])]), "more than 100000000 characters"),
        (lambda: ods_of(*[[(500_000, [(1, "a")])]] * 60), "sheets hold more than 12000000 cells"),
        (lambda: ods_of([(100_000, [(200, "a")])]), "reaches cell GR100000"),
        (lambda: ods_of([(1, [(10**9, "a")])]), "has 1000000000 columns"),
        (lambda: ods_of(*[[]] * 501), "more than 500 sheets"),
        (lambda: raw_xlsx([f"<row>{CELL * 250}</row>", f'<row r="900000">{CELL}</row>']), "12000000 cells"),
        (lambda: xlsx(WIDE), "has 302 columns"),
        (lambda: "\n".join(map(",".join, WIDE)).encode(), "has 302 columns"),
        (lambda: "\n".join(map("\t".join, WIDE)).encode(), "has 302 columns"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_beyond_a_limit_is_told_which(make, cause):
    with pytest.raises(Refusal, match=cause):
        read(make())


@pytest.mark.parametrize("place", [(1_048_576, 16_384), (1_048_576, 1), (600_000, 3), (50_000, 250)])
def test_a_stray_last_cell_in_xlsx_is_listed_and_the_table_read(place):
    def touch(sheet):
        sheet.cell(*place, "x")
        sheet["A5"].number_format = "0000"
        sheet.merge_cells("B4:B5")

    table = read(xlsx([[], [], *REGISTER, [17]], touch))
    assert filled(table.rows) == [(4, "A-1", "25H7"), (5, "0017", "25H7")]
    assert filled(table.skipped) == [(place[0], "x")]


def test_a_far_cell_on_every_sheet_of_an_xls_does_no_harm():
    far = {(0, 0): "Read me", (65_535, 255): "x"}
    table = read(xls_of([*[far] * 11, far | XLS_REGISTER]), apart.table_read_apart)
    assert (table.sheet.name, len(table.unread)) == ("Sheet 12", 11)
    assert (filled(table.rows), filled(table.skipped)) == ([(2, "A-1", "25H7")], [(65_536, "x")])


def test_a_stray_last_cell_in_ods_is_listed_and_the_table_read():
    rows = [(1, [(1, text) for text in row]) for row in REGISTER]
    table = read(ods_of([*rows, (1_048_573, []), (1, [(16_383, ""), (1, "x")])]))
    assert (filled(table.rows), filled(table.skipped)) == ([(2, "A-1", "25H7")], [(1_048_576, "x")])


def test_a_far_cell_that_stops_a_gauge_is_still_asked_about(load):
    with pytest.raises(Refusal, match=r"Column C.* holds “брак”"):
        load(xlsx(REGISTER, lambda sheet: sheet.cell(2, 16_384, "брак")))


@pytest.mark.skipif(sys.platform == "darwin", reason="macOS has no cap on memory")
def test_what_no_survey_foresees_meets_the_cap_on_memory():
    # These cells take their places from their rows, and the reader asks for a rectangle of 2.4 GB.
    first, last = f"<row>{CELL * 250}</row>", f'<row r="300000">{CELL}</row>'
    with pytest.raises(Refusal, match=r"too many cells .* 850 MB"):
        import_read(
            kind="gauges", content=raw_xlsx([first, last]), options=Options(), progress=lambda *_: None
        )


@pytest.mark.parametrize(
    ("program", "cause"),
    [
        ("import os; os.kill(os.getpid(), 9)", "was cut short"),
        ("import time; time.sleep(60)", "took more than"),
    ],
)
def test_a_killed_or_hung_reader_is_explained(monkeypatch, tmp_path, program, cause):
    (tmp_path / "child.py").write_text(program)
    monkeypatch.setattr(child, "__file__", str(tmp_path / "child.py"))
    monkeypatch.setattr(apart, "MOST_SECONDS", 0.2 if "sleep" in program else 30)
    with pytest.raises(Refusal, match=cause):
        read(xlsx(REGISTER), apart.table_read_apart)
    assert filled(read(b"number,designation\n1,25H7", apart.table_read_apart).rows) == [(2, "1", "25H7")]


def test_cells_come_back_from_the_reader_with_what_the_spreadsheet_made_of_them():
    (row,) = read(xls([REGISTER[0], [17, date(2026, 8, 31)]], "0000"), apart.table_read_apart).rows
    assert [(type(cell), cell) for cell in row.cells] == [(UnpaddedNumber, "17"), (DateCell, "2026-08-31")]


def test_a_question_comes_back_from_the_reader_whole():
    with pytest.raises(Refusal, match="Which sheet") as asked:
        read(xls_of([XLS_REGISTER] * 2), apart.table_read_apart)
    assert (asked.value.option, asked.value.code) == ("sheet", "ambiguous")
    assert [value for value, _label in asked.value.choices] == ["Sheet 1", "Sheet 2", "*"]
