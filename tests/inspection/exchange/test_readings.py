from datetime import date
from decimal import Decimal

import pytest

from gaugetrack.laboratory.services import laboratory_update
from gaugetrack.registry.models import Gauge
from inspection.delivery.models import Delivery, Webhook
from inspection.exchange.files.sheets import Question
from inspection.exchange.importing import reading_saving
from inspection.ledger.models import Inspection
from inspection.records import histories
from inspection.records.services import inspection_void
from tests.inspection.exchange.books import xlsx

HEADINGS = "number,date,element,feature,value_mm\n"


def visit(number="P-1", day="2026-08-31", go="25.003"):
    return f"{number},{day},GO,size,{go}\n{number},{day},NOGO,size,25.021\n"


@pytest.mark.parametrize(
    ("go", "verdict", "due"),
    [
        ("25.0030", "new-conforming", date(2027, 8, 31)),
        ("24.996999999999996", "usable", date(2027, 8, 31)),
        ("24.9969", "worn-out", None),
        ("25.0051", "rejected", None),
    ],
)
def test_readings_are_judged_and_nobody_is_told(load, plug, go, verdict, due):
    Webhook.objects.create(url="http://127.0.0.1:9/", kinds=["worn-out", "rejected"])
    load(HEADINGS + visit(go=go), "readings")
    plug.refresh_from_db()
    assert (plug.verdict, plug.due_date) == (verdict, due)
    assert Inspection.objects.get().inspector_name == "technician (imported)"
    assert not Delivery.objects.exists()


def test_a_file_of_todays_readings_is_no_way_round_the_budgets_guard_band(load, plug, manager):
    # 5 K between gauge and scale: U = 2 × 25 mm × 11.5e-6 × 5 / √3 = 1.66 µm, and GO is 1 µm from its limit.
    steel = dict.fromkeys(["gauge_expansion", "scale_expansion"], Decimal("11.5"))
    rules = {"keeps_budgets": True, "difference_limit_k": Decimal(5), **steel}
    laboratory_update(actor=manager, decision_rule="guarded", assumed_uncertainty_um=Decimal("0.5"), **rules)
    load(HEADINGS + visit(day="2026-09-02", go="24.998"), "readings")
    assert Gauge.objects.get().status == "awaiting-decision"


def test_scattered_rows_make_inspections_in_date_order(load, add_gauge):
    add_gauge("M10-6H", number="T-1")
    load(
        "Значение, мм;Параметр;Сторона;Дата;Инв. №\n9,038;Средний диаметр;ПР;31.08.26;T-1\n"
        "9,039;d2;21;01.02.2026;T-1\n9,203;;не;2026-08-31;т-1\n9,203 мм;Pitch diameter;22.0;46054;T-1",
        "readings",
    )
    records = Inspection.objects.order_by("pk")
    assert [(each.date, len(each.readings)) for each in records] == [
        (date(2026, 2, 1), 2),
        (date(2026, 8, 31), 2),
    ]


def test_the_same_readings_in_another_format_add_nothing_even_after_a_void(load, plug, manager):
    load(HEADINGS + visit(go="25.0030"), "readings")
    day = date(2026, 8, 31)
    again = xlsx(
        [["number", "date", "element", "value"], ["P-1", day, "НЕ", 25.021], ["P-1", day, "GO", 25.003]]
    )
    assert load(again, "readings").unchanged == 1
    assert "has other results" in load(HEADINGS + visit(go="25.002"), "readings").sentences[0]
    inspection_void(actor=manager, record=Inspection.objects.get(), reason="Mistyped")
    assert load(again, "readings").new == 0
    assert load(HEADINGS + visit(go="25.002"), "readings").new == 1


@pytest.mark.parametrize(
    "row",
    [
        "P-1,2026-08-31,GO,size,24.99O",
        "P-1,2026-08-31,GO,size,24,990",
        "P-1,2026-08-31,GO,size,2499",
        "P-1,2026-08-32,GO,size,24.990",
        ",2026-08-31,GO,size,24.990",
    ],
)
def test_a_gauge_never_passes_for_want_of_its_bad_row(load, plug, add_gauge, row):
    add_gauge(number="P-2")
    checked = load(HEADINGS + visit() + row + "\n" + visit("P-2"), "readings", skip_bad=True)
    assert [problem.row.line for problem in checked.problems] == [2, 3, 4]
    assert Inspection.objects.get().gauge_number == "P-2"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (HEADINGS + visit("P-9"), "No gauge"),
        (HEADINGS + visit(day="2026-09-03"), "future"),
        (HEADINGS + "P-1,2026-08-31,GO,size,25.003", "Missing: NOGO"),
        (HEADINGS.replace("\n", ",verdict\n") + visit().replace("\n", ",брак\n"), "fails the gauge"),
    ],
)
def test_a_refusal_names_its_cause(load, plug, content, cause):
    assert cause in load(content, "readings").sentences[0]


def test_an_error_keeps_the_gauges_saved_before_it_and_a_second_run_adds_the_rest(
    load, add_gauge, monkeypatch
):
    numbers = [add_gauge().number for _ in range(2)]
    content = HEADINGS + "".join(visit(each, day) for each in numbers for day in ("2026-01-01", "2026-08-31"))
    refresh = histories.standing_refresh
    with monkeypatch.context() as patch:
        patch.setattr(reading_saving, "STINT_SECONDS", 0)
        patch.setattr(
            histories,
            "standing_refresh",
            lambda **given: 1 / (4 - Inspection.objects.count()) and refresh(**given),
        )
        with pytest.raises(ZeroDivisionError):
            load(content, "readings")
    assert Inspection.objects.count() == 2
    load(content, "readings")
    assert [gauge.inspections.count() for gauge in Gauge.objects.all()] == [2, 2]


def card(heading, *cells, days=("31.08.2026",)):
    rows = (f"P-1;{day};25,003;25,021;{cell}" for day, cell in zip(days, cells, strict=True))
    return "\n".join([f"Инв. №;Дата;ПР;НЕ;{heading}", *rows])


@pytest.mark.parametrize(
    ("heading", "before", "after", "cause"),
    [
        ("Заключение", "годен", "брак", "fails the gauge"),
        ("Заключение", "годен", "на доработку", "not clear"),
        ("Годен", "да", "нет", "fails the gauge"),
        ("Брак", "", "+", "fails the gauge"),
        ("Вид контроля", "периодический", "входной", "other results"),
        ("Вид контроля", "входной", "периодический", "other results"),
        ("Годен до", "31.08.2027", "30.11.2026", "longer than the file says"),
    ],
)
def test_the_same_readings_with_other_words_are_not_already_there(load, plug, heading, before, after, cause):
    assert load(card(heading, before), "readings").new == 1
    again = load(card(heading, after), "readings")
    assert again.unchanged == 0
    assert cause in again.sentences[0]
    assert load(card("Цех", "1"), "readings").unchanged == 1


@pytest.mark.parametrize(("heading", "cell"), [("Годен", "Нет"), ("Rejected", "1"), ("Годен до", "09.2026")])
def test_readings_that_pass_do_not_overrule_the_file(load, plug, heading, cell):
    assert [problem.heading for problem in load(card(heading, cell), "readings").problems] == [heading]


def test_a_check_plug_with_other_turns_is_not_already_there(load, add_gauge):
    add_gauge("M10-6g ПР", number="R-1")
    content = "number,date,plug,enters,turns,value_mm\nR-1,2026-08-31,2,yes,\nR-1,2026-08-31,6,,"
    assert load(content + "0.5", "readings").new == 1
    assert "other results" in load(content + "3", "readings").sentences[0]


def test_a_second_inspection_of_a_stored_day_is_added(load, plug):
    load(card("Запись", "1"), "readings")
    checked = load(card("Запись", "1") + "\nP-1;31.08.2026;24,99;25,021;2", "readings")
    assert (checked.new, checked.unchanged) == (1, 1)


def test_only_the_due_date_of_the_newest_inspection_matters(load, plug):
    days = ("01.05.2026", "01.08.2026")
    assert load(card("Годен до", "01.08.2026", "01.09.2026", days=days), "readings", skip_bad=True).new == 0
    assert load(card("Годен до", "01.08.2026", "01.08.2027", days=days), "readings").new == 2


@pytest.mark.parametrize(("heading", "cell"), [("Контрольная дата", "30.11.2026"), ("Отметка ОТК", "нет")])
def test_an_unknown_column_of_dates_or_marks_is_asked_about(load, plug, heading, cell):
    with pytest.raises(Question, match="Column E"):
        load(card(heading, cell), "readings")


@pytest.mark.parametrize(("heading", "cell"), [("Дата протокола", "01.09.2026"), ("В футляре", "нет")])
def test_a_harmless_column_stops_no_readings(load, plug, heading, cell):
    assert load(card(heading, cell), "readings").new == 1


@pytest.mark.parametrize(
    ("cell", "verdict"), [*((cell, "new-conforming") for cell in ("нет", "none", "—")), ("+", "rejected")]
)
def test_a_mark_of_damage(load, plug, cell, verdict):
    load(card("Повреждения", cell), "readings")
    assert Inspection.objects.get().verdict == verdict
