"""Tables as laboratories lay them out. A 25H7 plug's GO end is worn out below 24.997."""

from datetime import date

import openpyxl
import pytest
from django.utils import translation

from gaugetrack.registry.models import Gauge
from inspection.exchange.files.sheets import Question
from inspection.ledger.models import Inspection
from tests.inspection.exchange.books import saved, xlsx

VISIT = "P-1;31.08.2026"
WORN = [("GO", "24.99"), ("NOGO", "25.021")]
WORN_IN_ONE_PLACE = [("GO", "25.003"), *WORN]


def recorded():
    record = Inspection.objects.get()
    assert record.verdict == "worn-out"
    return [(each.reading.element, f"{each.value.normalize():f}") for each in record.readings]


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book)


@pytest.mark.parametrize(
    ("headings", "cells", "readings"),
    [
        ("ПР;НЕ", "24,99;25,021", WORN),
        ("NO-GO actual (mm);Go size", "25.021;24.99", WORN),
        ("Проходная сторона, мм;Не проходная сторона, мм", "24,99;25,021", WORN),
        ("Размер;ПР;HE;Результат", "25H7;24,99;25,021;брак", WORN),
        ("ПР по чертежу;Предел износа ПР;ПР факт.;НЕ факт.", "25,005;24,997;24,99;25,021", WORN),
        ("ПР сеч. 1;ПР сеч. 2;НЕ 1;НЕ 2", "25,003;24,99;25,021;-", WORN_IN_ONE_PLACE),
        ("ПР;;НЕ\n;;1;2;1", "25,003;24,99;25,021", WORN_IN_ONE_PLACE),
        ("Исполнительный размер;;Действительный размер;\n;;ПР;НЕ;ПР;НЕ", "25,005;25,023;24,99;25,021", WORN),
    ],
)
def test_each_end_may_have_its_own_columns(load, plug, headings, cells, readings):
    load(f"Инв. №;Дата;{headings}\n{VISIT};{cells}", "readings")
    assert recorded() == readings


def test_ends_under_merged_headings(load, plug):
    def merge(sheet):
        for cells in ("A1:A2", "B1:B2", "C1:D1"):
            sheet.merge_cells(cells)

    rows = [
        ["Инв. №", "Дата", "Результаты измерений, мм"],
        [None, None, "ПР", "НЕ"],
        ["P-1", date(2026, 8, 31), 24.99, 25.021],
    ]
    load(xlsx(rows, merge), "readings")
    assert recorded() == WORN


@pytest.mark.parametrize(
    ("headings", "go", "nogo", "readings"),
    [
        ("Размер, мм;Действительный размер, мм", "25,005;24,99", "25,023;25,021", WORN),
        ("Размер;Результат", "25,005;24,99", "25,023;25,021", WORN),
        ("Значение по чертежу;Измерено", "25,005;24,99", "25,023;25,021", WORN),
        ("Измеренный размер;Результат;Температура", "24,99;брак;24,9", "25,021;годен;24,9", WORN),
        ("Замер 1;Замер 2;Среднее", "25,003;24,99;24,9965", "25,021;;25,021", WORN_IN_ONE_PLACE),
        ("reading;reading 2", "25.003;24.99", "25.021;", WORN_IN_ONE_PLACE),
    ],
)
def test_every_measured_size_is_taken_and_no_other(load, plug, headings, go, nogo, readings):
    load(f"Инв. №;Дата;Сторона;{headings}\n{VISIT};ПР;{go}\n{VISIT};НЕ;{nogo}", "readings")
    assert recorded() == readings


@pytest.mark.parametrize(
    "content",
    [
        f"Сторона;Размер;Получено\n{VISIT};ПР;25,005;24,99",
        f"Сторона;Размер;Отклонение, мкм\n{VISIT};ПР;25,005;-15",
        f"Сторона;Значение;Внешний осмотр\n{VISIT};ПР;25,003;коррозия",
        f"Сторона;Значение;Решение\n{VISIT};ПР;25,003;не годен",
        f"ПР;НЕ;Наружный диаметр ПР\n{VISIT};9,038;9,203;9,95",
        f"ПР;НЕ;ПР\n{VISIT};25,005;25,023;24,99",
        f"ПР;НЕ;\n{VISIT};25,005;25,023;24,99",
    ],
)
def test_a_column_that_may_fail_the_gauge_is_not_left_out_unasked(load, plug, content):
    with pytest.raises(Question, match="Column E"):
        load(f"Инв. №;Дата;{content}", "readings")
    assert load(f"Инв. №;Дата;{content}", "readings", mapping={"E": ""}).table.names[4] == ""


def test_a_column_may_be_added_to_the_readings(load, plug):
    content = f"Инв. №;Дата;ПР;Повторно;НЕ\n{VISIT};25,003;24,99;25,021"
    with pytest.raises(Question) as asked:
        load(content, "readings")
    assert "C+D=go_mm" in dict(asked.value.choices)
    load(content, "readings", mapping={"C+D": "go_mm"})
    assert recorded() == WORN_IN_ONE_PLACE


def test_a_row_without_number_and_date_continues_only_the_one_right_above(load, plug):
    start = f"Инв. №;Дата;Сторона;Значение;Повреждения\n{VISIT};ПР;25,003;нет повреждений\n"
    assert load(start + "\n;;НЕ;25,021;", "readings").new == 0
    load(start + ";;НЕ;25,021;\n;;;;трещина", "readings")
    record = Inspection.objects.get()
    assert (len(record.readings), record.damage, record.verdict) == (2, "трещина", "rejected")


@pytest.mark.parametrize(
    ("heading", "words"), [("result", "FAIL"), ("Заключение", "не соответствует"), ("Годность", "нет")]
)
def test_readings_do_not_pass_a_gauge_against_the_files_word(load, plug, heading, words):
    checked = load(f"Инв. №;Дата;ПР;НЕ;{heading}\n{VISIT};25,003;25,021;{words}", "readings")
    assert [problem.heading for problem in checked.problems] == [heading]


def test_another_date_is_not_the_inspections(load, plug):
    with pytest.raises(Question, match="Date"):
        load(f"number;date of manufacture;GO;NOGO\n{VISIT};25.003;25.021", "readings")


def test_the_preview_is_in_the_readers_language(load):
    with translation.override("ru"):
        gauges = load("number;designation\nP-1;25H7")
        readings = load(f"number;date;GO;NOGO\n{VISIT};25.003;25.021", "readings")
    assert gauges.preview[0].taken_for == "25H7 (ПР, НЕ)"
    assert readings.preview[0].taken_for == "ПР размер 25,0030; НЕ размер 25,0210"


@pytest.mark.parametrize(
    ("cells", "found"),
    [
        ("М12;6H;1,25", ["M12x1.25-6H"]),
        ("Пробка М12-6H;;1,75", ["M12-6H"]),
        ("Tr40;7e;7", ["Tr40x7-7e"]),
        ("М12х1,5;6H;1,50", ["M12x1.5-6H"]),
        ("25;H7;-", ["25H7"]),
        ("М12х1,5;6H;1,25", []),
    ],
)
def test_the_pitch_may_have_its_own_column(load, cells, found):
    load(f"Инв. №;Размер;Поле допуска;Шаг\n7;{cells}")
    assert [gauge.designation for gauge in Gauge.objects.all()] == found


@pytest.mark.parametrize(
    ("headings", "cells", "months"),
    [
        ("Интервал, дней", "90", [3]),
        ("Интервал, дней", "45", []),
        ("Периодичность, раз в год", "2", [6]),
        ("Периодичность поверки, г.", "2", [24]),
        ("Interval (yrs)", "2", [24]),
        ("Frequency (wks)", "26", [6]),
        ("Cal Interval;Interval Units", "365;Days", [12]),
        ("Cal Interval;Interval Units", "12;Uses", []),
    ],
)
def test_an_interval_keeps_its_unit(load, manager, headings, cells, months):
    load(f"number;designation;{headings}\n7;25H7;{cells}", actor=manager)
    assert [gauge.interval_months for gauge in Gauge.objects.all()] == months


@pytest.mark.parametrize(
    ("heading", "words", "status"),
    [
        ("Результат", "брак", "blocked"),
        ("Заключение о годности", "н/годен", "blocked"),
        ("Pass/Fail", "Fail", "blocked"),
        ("Status", "nonconforming", "blocked"),
        ("Состояние", "неработоспособен", "blocked"),
        ("Состояние", "эксплуатация запрещена", "blocked"),
        ("Состояние;Статус", "исправен;утерян", "lost"),
        ("Дата списания", "01.08.2026", "written-off"),
        ("Примечание", "Списан по акту 12", "written-off"),
        ("Примечание", "износ 2 мкм", "in-store"),
        ("Состояние", "в эксплуатации", "in-store"),
        ("Состояние", "годен после ремонта", "in-store"),
        ("Состояние", "снят с эксплуатации", None),
        ("Состояние", "на доработке", None),
        ("Status", "removed from stock", None),
        ("Годность", "нет", None),
    ],
)
def test_only_a_gauge_that_the_register_calls_fit_goes_to_the_store(load, heading, words, status):
    load(f"Инв. №;Наименование;Дата поверки;{heading}\n7;25H7;01.06.2026;{words}")
    assert Gauge.objects.values_list("status", flat=True).first() == status


def test_a_gauge_under_a_title_of_unfit_ones_does_not_go_to_the_store(load):
    headings, gauge = ["Инв. №", "Наименование", "Дата поверки"], ["25H7", "01.06.2026"]
    sections = [headings, ["1", *gauge], ["Списанные калибры"], ["2", *gauge], ["Новые"], ["3", *gauge]]
    checked = load(workbook(Пробки=sections, Брак=[headings, ["4", *gauge]]), sheet="*", skip_bad=True)
    assert [problem.row.place for problem in checked.problems] == ["4 (Пробки)", "2 (Брак)"]
    assert sorted(Gauge.objects.values_list("number", flat=True)) == ["1", "3"]


def test_a_note_that_fails_the_gauge_is_not_passed_over(load, plug):
    checked = load(f"Инв. №;Cal date;ПР;НЕ;Примечание\n{VISIT};25,003;25,021;брак, трещина", "readings")
    assert "the file fails the gauge" in checked.sentences[0]


def test_sheets_with_the_same_headings_can_be_taken_together(load):
    headings = ["Инв. №", "Наименование"]
    content = workbook(
        Cover=[["Register"]],
        Plugs=[headings, ["1", "25H7"]],
        Snaps=[["Title"], headings, ["2", "40f7"], ["1", "8h6"]],
    )
    with pytest.raises(Question) as asked:
        load(content)
    assert list(dict(asked.value.choices)) == ["Plugs", "Snaps", "*"]
    checked = load(content, sheet="*", skip_bad=True)
    assert checked.sentences == [
        "Row 4 (Snaps), column “Инв. №”, “1”: Row 2 (Plugs) has the same number, with other details."
    ]
    assert sorted(Gauge.objects.values_list("designation", flat=True)) == ["25H7", "40f7"]


def test_sheets_with_other_headings_are_never_joined_and_an_unread_one_is_named(load):
    plugs = [["number", "designation"], ["1", "25H7"]]
    with pytest.raises(Question, match="one at a time"):
        load(workbook(Plugs=plugs, Snaps=[["designation", "number"], ["40f7", "2"]]), sheet="*")
    assert load(workbook(Snaps=[["2", "40f7"]], Plugs=plugs)).table.unread == ["Snaps"]
