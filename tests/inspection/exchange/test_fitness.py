"""A register's word on fitness and due dates. Today is 2 September 2026, and the usual interval 12 months."""

from datetime import date

import pytest

from gaugetrack.common.errors import Conflict
from gaugetrack.registry.models import Gauge
from inspection.exchange.files.sheets import Question
from inspection.lifecycle.services import gauge_issue
from tests.inspection.exchange.books import xlsx

BY_INTERVAL = date(2027, 3, 10)


def register(headings, *rows):
    lines = (f"{count};Пробка 25Н7;10.03.2026;{cells}" for count, cells in enumerate(rows, 11))
    return "\n".join([f"Инв. №;Наименование;Дата поверки;{headings}", *lines])


def stored(name):
    return list(Gauge.objects.order_by("number").values_list(name, flat=True))


@pytest.mark.parametrize(
    ("heading", "bad", "good"),
    [
        ("Годен", "Нет", "Да"),
        ("Пригоден к применению (да/нет)", "нет", "да"),
        ("Исправен", "0", "1"),
        ("Годность", "-", "+"),
        ("Годен/не годен", "−", "+"),
        ("Соответствует", "✗", "✓"),
        ("Калибр годен?", "ЛОЖЬ", "ИСТИНА"),
        ("Годен", "брак", "годен"),
        ("В эксплуатации", "Н", "Д"),
        ("Брак", "Да", "Нет"),
        ("Брак", "x", ""),
        ("Не годен", "+", "-"),
        ("Неисправен", "1", "0"),
        ("Дата изъятия", "01.08.2026", ""),
        ("In Service", "No", "Yes"),
        ("IsActive", "0", "-1"),
        ("is_active", "FALSE", "TRUE"),
        ("Fit", "N", "Y"),
        ("OK?", "NOK", "OK"),
        ("Not rejected", "no", "yes"),
        ("Rejected", "TRUE", "FALSE"),
        ("Out of service", "Y", ""),
        ("Not OK", "yes", "no"),
        ("Unserviceable", "yes", "n/a"),
        ("Заключение;\n;;;годен;брак", ";+", "+;"),
    ],
)
def test_a_column_of_yes_and_no_blocks_the_unfit(load, technician, heading, bad, good):
    assert load(register(heading, bad, good)).sentences == []
    assert stored("status") == ["blocked", "in-store"]
    with pytest.raises(Conflict):
        gauge_issue(actor=technician, gauge=Gauge.objects.get(number="11"), holder="Turner")


def test_the_preview_shows_a_stopped_gauge(load):
    preview = load(register("Годен", "да", "да", "нет")).preview
    assert [each.taken_for for each in preview] == ["25H7 (GO, NOGO)", "25H7 (GO, NOGO) · Blocked"]


def test_a_spreadsheets_own_true_and_false(load):
    rows = [[number, "25H7", date(2026, 3, 10), is_fit] for number, is_fit in (("1", False), ("2", True))]
    load(xlsx([["Gage ID", "Description", "Inspected Date", "Is Active"], *rows]))
    assert stored("status") == ["blocked", "in-store"]


@pytest.mark.parametrize(
    ("heading", "bad", "good", "status"),
    [
        ("Списан", "да", "−", "written-off"),
        ("Не списан", "нет", "да", "written-off"),
        ("Утерян", "да", "нет", "lost"),
        ("В ремонте", "да", "", "in-repair"),
        ("Просрочен", "да", "нет", "awaiting-inspection"),
        ("Calibrated", "no", "yes", "awaiting-inspection"),
        ("Состояние", "просрочен", "годен", "awaiting-inspection"),
        ("Status", "Expired", "Active", "awaiting-inspection"),
    ],
)
def test_the_heading_says_how_a_gauge_is_stopped(load, heading, bad, good, status):
    load(register(heading, bad, good))
    assert stored("status") == [status, "in-store"]


@pytest.mark.parametrize(
    ("heading", "doubtful", "good"),
    [
        ("Годен", "", "да"),
        ("Годен", "?", "да"),
        ("Годен", "n/a", "да"),
        ("Годен", "x", "годен"),
        ("Брак", "возможно", "нет"),
        ("Результат", "-", "+"),
        ("Заключение", "", "✓"),
        ("Заключение", "годен условно", "годен"),
    ],
)
def test_a_doubtful_answer_is_a_bad_row(load, heading, doubtful, good):
    checked = load(register(heading, doubtful, good), skip_bad=True)
    assert [problem.heading for problem in checked.problems] == [heading]
    assert stored("number") == ["12"]


@pytest.mark.parametrize(
    "heading",
    [
        *("Поверка до", "Срок действия", "Годен до", "Действителен до", "Срок действия свидетельства"),
        *("Дата окончания поверки", "Поверен по", "Expiry Date", "Date Due", "Next cal", "Cal. expires"),
        *("Valid thru", "Recal date"),
    ],
)
def test_an_expired_gauge_is_not_issued(load, technician, heading):
    load(register(heading, "10.08.2026"))
    assert stored("due_date") == [date(2026, 8, 10)]
    with pytest.raises(Conflict, match="was due"):
        gauge_issue(actor=technician, gauge=Gauge.objects.get(), holder="Turner")


@pytest.mark.parametrize(
    ("headings", "cells", "due"),
    [
        ("Годен до", "08.2026", date(2026, 8, 1)),
        ("Годен до", "август 2026 г.", date(2026, 8, 1)),
        ("Годен до", "III кв. 2026", date(2026, 7, 1)),
        ("Годен до", "46265", date(2026, 8, 31)),
        ("Годен до;Следующая поверка", "10.03.2027;10.08.2026", date(2026, 8, 10)),
        ("Годен до;Следующая поверка", "10.08.2026;10.03.2027", date(2026, 8, 10)),
        ("Годен до;Срок", "10.08.2026;12", date(2026, 8, 10)),
        ("Срок действия", "6 мес.", date(2026, 9, 10)),
        ("Состояние", "годен до 10.08.2026", date(2026, 8, 10)),
        ("Примечание", "Св-во 12, действительно до 10.08.2026", date(2026, 8, 10)),
        ("Периодичность;Годен до", "3;10.03.2027", date(2026, 6, 10)),
        ("Периодичность;Годен до", "3;30.06.2026", date(2026, 6, 30)),
        ("Периодичность;Годен до", "12;10.08.2026", date(2026, 8, 10)),
        ("Состояние;Годен до", "просрочен;10.08.2026", date(2026, 8, 10)),
    ],
)
def test_the_soonest_due_date_that_a_row_gives_stands(load, manager, headings, cells, due):
    load(register(headings, cells), actor=manager)
    assert stored("due_date") == [due]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Контрольная дата", ["10.08.2026"]),
        ("Контрольная дата", ["", "46265"]),
        ("Call in", ["Aug-26"]),
        ("Использовать до", ["01.02.2026"]),
        ("Годен", ["10.08.2026"]),
        ("", ["10.08.2026"]),
        ("Отметка ОТК", ["да", "нет"]),
        ("Отметка ОТК", ["+", ""]),
        ("Изолирован", ["да"]),
        ("Разрешён к выдаче в цех", ["нет"]),
        ("Наличие коррозии", ["нет", "да"]),
        ("Без повреждений", ["нет"]),
        ("Calibration due?", ["yes"]),
        ("Свидетельство", ["№ 5 от 10.03.2026 до 10.08.2026"]),
        ("Решение", ["списать", "оставить"]),
        ("Внешний вид", ["трещина", "норма"]),
        ("Flag", ["1", "0"]),
        ("Итог", ["годен", "на доработку"]),
        ("Disposition", ["Out of service"]),
    ],
)
def test_an_unknown_column_that_may_matter_is_asked_about(load, heading, cells):
    content = xlsx([line.split(";") for line in register(heading, *cells).splitlines()])
    with pytest.raises(Question, match="Column D"):
        load(content)
    load(content, mapping={"D": ""})
    assert set(stored("due_date")) == {BY_INTERVAL}


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Дата покупки", ["01.04.2026", "01.02.2019"]),
        ("Дата изготовления", ["04.2026"]),
        ("Дата ввода в эксплуатацию", ["01.04.2026"]),
        ("Дата выдачи", ["01.08.2026"]),
        ("Гарантия до", ["01.08.2026"]),
        ("Warranty expiry", ["01.08.2026"]),
        ("Срок возврата", ["01.08.2026"]),
        ("Commissioned", ["01.04.2026"]),
        ("In service date", ["01.04.2026"]),
        ("In service", ["01.04.2019"]),
        ("Некая дата", ["01.02.2019", "10.03.2026"]),
        ("Срок службы до", ["01.01.2035"]),
        ("Цена", ["46265"]),
        ("Код", ["46265", "12", "A-7"]),
        ("Футляр", ["да", "нет"]),
        ("Наличие паспорта", ["+", "-"]),
        ("Has a case", ["yes", "no"]),
        ("Выдан", ["да", "нет"]),
        ("Количество", ["1", "0"]),
        ("Полка", ["1", "1"]),
        ("Ответственный", ["Иванов", "нет"]),
        ("Коррозия", ["нет", "нет"]),
        ("Fit", ["H7/g6"]),
    ],
)
def test_a_harmless_column_stops_nothing(load, heading, cells):
    assert load(register(heading, *cells)).sentences == []
    assert stored("due_date") == [BY_INTERVAL] * len(cells)


def test_an_answer_adds_a_column_to_those_that_are_known(load):
    content = register("Годен до;Контрольная дата", "10.12.2026;10.08.2026", "10.07.2026;10.12.2026")
    with pytest.raises(Question) as asked:
        load(content)
    assert list(dict(asked.value.choices)) == ["E=", "D+E=due_date", "E=unfit"]
    load(content, mapping={"D+E": "due_date"})
    assert stored("due_date") == [date(2026, 8, 10), date(2026, 7, 10)]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Годен", "нет"), ("Состояние", "списан"), ("Состояние", "просрочен"), ("Годен до", "10.08.2026")],
)
def test_a_register_that_now_stops_a_stored_gauge_is_not_already_there(load, heading, cell):
    load(register("Цех", "1"))
    again = load(register(heading, cell))
    assert (again.unchanged, [problem.heading for problem in again.problems]) == (0, [heading])


def test_the_same_stopped_gauges_again_are_already_there(load):
    content = register("Годен;Состояние", "нет;", "да;просрочен", "да;списан")
    load(content)
    assert load(content).unchanged == 3


@pytest.mark.parametrize(
    "cells",
    [
        "Кольцо трапецеидальное для винта;40h7",
        "Кольцо трапец. для винта;40h7",
        "Пробка резьбовая для корпуса;25H7",
        "Пробка шпоночная для втулки;25H7",
        "Пробка шлицевая;25H7",
    ],
)
def test_a_word_that_names_a_family_is_not_lost_between_columns(load, cells):
    checked = load(f"Инв. №;Наименование;Размер\n1;{cells}")
    assert (checked.new, len(checked.problems)) == (0, 1)
