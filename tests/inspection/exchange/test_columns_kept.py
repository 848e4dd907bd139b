"""Gauges without limits, the details of a gauge's card, and the laboratory's own fields."""

from datetime import date

import pytest

from gaugetrack.audit.models import AuditEntry
from gaugetrack.directory.models import Shop
from gaugetrack.registry.api import GaugeSerializer
from gaugetrack.registry.models import Gauge, OwnField
from gaugetrack.registry.own_fields.services import own_field_add
from inspection.exchange.files.sheets import Question
from inspection.lifecycle.services import gauge_issue
from tests.inspection.exchange.books import xlsx

NO_LIMITS = """Инв. №;Наименование;Сторона;Дата поверки;Состояние
1;Калибр-втулка конусная Морзе 3;;10.03.2026;годен
2;Пробка шлицевая 8х36х40;ПР;10.03.2025;годен
3;Шаблон радиусный R5;;10.03.2026;брак
4;Пробка 25Н7;;;
"""


def register(headings, *rows):
    lines = (f"К-{count};25H7;{cells}" for count, cells in enumerate(rows, 1))
    return "\n".join([f"Инв. №;Наименование;{headings}", *lines])


def fields():
    return [GaugeSerializer(gauge).data["fields"] for gauge in Gauge.objects.order_by("number")]


def test_gauges_without_limits_go_in_only_when_asked_for(load, technician):
    assert load(NO_LIMITS).remedied_by("without_limits") == 3
    assert load(NO_LIMITS, without_limits=True).without_limits == 3
    gauges = list(Gauge.objects.order_by("number"))
    assert [(each.marking, each.has_limits, each.status, each.due_date) for each in gauges] == [
        ("Калибр-втулка конусная Морзе 3", False, "in-store", date(2027, 3, 10)),
        ("Пробка шлицевая 8х36х40 ПР", False, "in-store", date(2026, 3, 10)),
        ("Шаблон радиусный R5", False, "blocked", None),
        ("Пробка 25Н7", True, "awaiting-inspection", None),
    ]
    assert gauge_issue(actor=technician, gauge=gauges[0], holder="Turner").pk
    assert load(NO_LIMITS).unchanged == load(NO_LIMITS, update=True).unchanged == 4


def test_a_marking_that_needs_an_answer_goes_in_with_its_question(load):
    checked = load("number;designation\n1;Кольцо М12", without_limits=True)
    assert "It goes in without limits, but may have them." in checked.noted[0]
    assert not Gauge.objects.get().has_limits


@pytest.mark.parametrize("cells", [";;1", "25H7;21;1"])
def test_the_flag_excuses_neither_a_missing_marking_nor_a_wrong_element(load, cells):
    assert len(load(f"number;designation;elements;shop\n1;{cells}", without_limits=True).problems) == 1


def test_the_preview_shows_the_harmless_words(load):
    assert "Завод" in load("number;designation\n1;Пробка М8-6Н (Завод)").preview[0].remark


@pytest.mark.parametrize(
    ("name", "headings"),
    [
        ("serial_number", "Заводской номер|Зав. №|Серийный №|Serial No.|S/N|Serial number"),
        ("drawing", "Чертёж|№ чертежа|Номер чертежа|Черт. №|Обозначение чертежа|Drawing No.|Dwg"),
        ("part", "Деталь|№ детали|Обозначение детали|Чертёж детали|Контролируемая деталь|Part number"),
        ("storage_cell", "Ячейка|№ ячейки|Ячейка хранения|Стеллаж/полка|Место хранения|Bin|Storage location"),
        ("responsible", "Ответственный|Отв. лицо|МОЛ|Ответственный (ФИО)|Person responsible|Custodian"),
    ],
)
def test_the_usual_headings_of_the_details(load, name, headings):
    for count, heading in enumerate(headings.split("|")):
        load(f"Инв. №;Наименование;Цех;{heading}\nК-{count};25H7;Цех 1;007-А")
    assert set(Gauge.objects.values_list("location", name)) == {("Цех 1", "007-А")}
    assert Gauge.objects.filter(search_text__contains="007-A").count() == len(headings.split("|"))


def test_a_serial_number_and_a_storage_place_still_stand_in(load):
    load("№;Заводской №;Наименование;Место хранения\n1;0017;25H7;ИРК")
    assert Gauge.objects.values_list("number", "serial_number", "location").get() == ("0017", "", "ИРК")


def test_a_drawing_names_a_special_gauge_that_has_no_marking(load):
    load("Инв. №;Чертёж;Размеры по чертежу\n1;8133-77;GO|size|25.001|25.005")
    load("Инв. №;Обозначение;Чертёж;Размеры по чертежу\n2;Пробка особая;8133-78;GO|size|25.001|25.005")
    assert list(Gauge.objects.order_by("number").values_list("family", "designation", "drawing")) == [
        ("special", "8133-77", ""),
        ("special", "Пробка особая", "8133-78"),
    ]


def test_a_verdict_in_a_column_of_details_is_asked_about(load):
    content = register("Ячейка", "А-1", "списан")
    with pytest.raises(Question, match="списан"):
        load(content)
    assert load(content, mapping={"C": "storage_cell"}).new == 2


def test_spellings_of_a_shop_are_one_shop(load):
    content = register("Цех", "Цех 2", "цех 2", "Цех №2", "-")
    load(content)
    assert list(Gauge.objects.order_by("number").values_list("location", flat=True)) == [*["Цех 2"] * 3, ""]
    assert [shop.name for shop in Shop.objects.all()] == ["Цех 2"]
    assert load(content).unchanged == load(content, update=True).unchanged == 4


@pytest.mark.parametrize(
    ("cells", "kind", "values"),
    [
        (["1250,50", "7"], "number", ["1250.50", "7"]),
        (["007", "12"], "text", ["007", "12"]),
        (["+79001234567", "12"], "text", ["+79001234567", "12"]),
        (["1.1", "1.10"], "text", ["1.1", "1.10"]),
        (["1,250", "3"], "text", ["1,250", "3"]),
        (["12345678901234567", "3"], "text", ["12345678901234567", "3"]),
        (["01.02.2019", "—"], "date", ["2019-02-01", None]),
        (["01.02.2019", "02.2019"], "text", ["01.02.2019", "02.2019"]),
        (["01.02.2019 10:30", "31.02.2019"], "text", ["01.02.2019 10:30", "31.02.2019"]),
    ],
)
def test_a_kept_column_is_a_number_or_a_date_only_if_nothing_is_lost(load, cells, kind, values):
    load(register("Поступление", *cells), keep_columns=True)
    assert OwnField.objects.get().kind == kind
    assert [each.get("Поступление") for each in fields()] == values


def test_all_but_the_row_numbers_are_kept(load):
    rows = [[7, "К-1", "25H7", "a", "b", "c", None], [8, "К-2", "25H7"]]
    content = xlsx([["№ п/п", "Инв. №", "Наименование", "Код", "Код", None, "Пусто"], *rows])
    load(content, keep_columns=True)
    assert fields() == [{"Код": "a", "Код (E)": "b", "Column F": "c"}, {}]
    assert AuditEntry.objects.filter(action="gauge.import").first().after["own_values"]["Код"] == "a"
    assert load(content, keep_columns=True).unchanged == 2


def test_a_refused_file_adds_no_field_and_no_shop(load):
    load(register("Цех;Код", "1;a") + "\n;25H7;2;b", keep_columns=True)
    assert (OwnField.objects.count(), Shop.objects.count()) == (0, 0)


@pytest.mark.parametrize(("heading", "cell"), [("Отметка ОТК", "нет"), ("Контрольная дата", "10.08.2026")])
def test_keeping_columns_silences_no_question(load, heading, cell):
    content = register(f"Дата поверки;{heading}", f"10.03.2026;{cell}")
    with pytest.raises(Question) as asked:
        load(content, keep_columns=True)
    assert "D=own_field" in dict(asked.value.choices)
    load(content, mapping={"D": "own_field"})
    assert list(fields()[0]) == [heading]


def test_a_column_named_like_an_own_field_goes_to_it(load, manager):
    own_field_add(actor=manager, name="Покрытие", kind="choice", choices=["Хром", "Нитрид"])
    own_field_add(actor=manager, name="Куплен", kind="date")
    checked = load(register("ПОКРЫТИЕ;Куплен", "хром;1 февраля 2019 г.", "цинк;"), skip_bad=True)
    assert fields() == [{"Покрытие": "Хром", "Куплен": "2019-02-01"}]
    assert [problem.heading for problem in checked.problems] == ["ПОКРЫТИЕ"]
    assert load(register("Покрытие", "Нитрид")).remedied_by("update") == 1
