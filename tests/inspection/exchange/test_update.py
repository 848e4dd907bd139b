"""Changing the register from a file. Today is 2 September 2026, and the usual interval 12 months."""

import io
from datetime import date
from decimal import Decimal

import openpyxl
import pytest

from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Conflict
from gaugetrack.registry.api import GaugeSerializer
from gaugetrack.registry.drawing import DrawingSize
from gaugetrack.registry.models import Gauge
from inspection.exchange.importing import update_saving
from inspection.lifecycle.services import gauge_issue, gauge_move
from tests.inspection.exchange.books import export, saved


def differences(checked):
    return [tuple(map(str, each[2:])) for each in checked.differences]


def stored(*names):
    return Gauge.objects.values_list(*names).get()


@pytest.fixture
def carried(load):
    load(
        "number;designation;shop;note;last inspected;Цена\nP-1;25H7 ПР;Цех 1;old;10.03.2026;12.50",
        keep_columns=True,
    )
    return Gauge.objects.get()


def test_only_the_cells_that_are_filled_change_anything(load, carried):
    checked = load("number;shop;note;Ячейка;Цена\nР-1;Цех 2;;А-7;14", update=True)
    assert differences(checked) == [
        ("Shop", "Цех 1", "Цех 2"),
        ("Storage cell", "—", "А-7"),
        ("Цена", "12.50", "14"),
    ]
    assert stored("number", "location", "note", "storage_cell") == ("P-1", "Цех 2", "old", "А-7")
    entry = AuditEntry.objects.get(action="gauge.update")
    assert (entry.actor_name, entry.before["location"]) == ("technician", "Цех 1")


def test_a_dash_empties_a_field(load, carried):
    assert load("number;shop;note;maker;Цена\nP-1;-;—;-;-", update=True).changed == 1
    shown = GaugeSerializer(Gauge.objects.get()).data
    assert [shown[name] for name in ("location", "note", "maker", "fields")] == ["", "", "", {}]


def test_new_gauges_and_new_fields_come_with_the_changes(load, carried):
    checked = load("number;designation;Код\nP-1;25H7;a\nP-2;40f7;b", update=True, keep_columns=True)
    assert (checked.changed, checked.new) == (1, 1)
    assert [GaugeSerializer(each).data["fields"]["Код"] for each in Gauge.objects.order_by("pk")] == [
        "a",
        "b",
    ]
    assert "needs a marking" in load("number;shop\nP-3;Цех 1", update=True).sentences[0]


def test_one_bad_row_changes_nothing(load, carried):
    assert "same number" in load("number;shop\nP-1;Цех 2\nP-1;Цех 3", update=True).sentences[0]
    assert stored("location") == ("Цех 1",)


def test_many_changes_are_saved_in_parts(load, monkeypatch):
    monkeypatch.setattr(update_saving, "PART", 2)
    load("number;designation\n" + "\n".join(f"P-{count};25H7" for count in range(7)))
    load("number;shop\n" + "\n".join(f"P-{count};Цех 5" for count in range(7)), update=True)
    assert Gauge.objects.filter(location="Цех 5").count() == 7


def test_a_marking_changes_while_no_verdict_rests_on_it_and_keeps_its_elements(load, carried, inspect):
    assert differences(load("number;designation\nP-1;26H7", update=True)) == [
        ("Marking", "25H7 (GO)", "26H7 (GO)")
    ]
    inspect(Gauge.objects.get(), go="26.003", nogo="")
    assert "A verdict rests" in load("number;designation\nP-1;25H7", update=True).sentences[0]


def test_a_file_gives_limits_but_takes_none_away(load):
    load("number;designation\nP-1;Кольцо М12", without_limits=True)
    load("number;designation\nP-1;Кольцо М12-6g ПР", update=True)
    assert load("number;designation\nP-1;Шаблон", update=True, without_limits=True).problems
    assert stored("designation") == ("M12-6g",)


def test_only_a_manager_changes_terms(load, carried, manager):
    content = "number;interval\nP-1;6"
    assert "Only a manager" in load(content, update=True).noted[0]
    assert differences(load(content, update=True, actor=manager)) == [
        ("Interval, months", "—", "6"),
        ("Next inspection", "10 Mar 2027", "10 Sep 2026"),
    ]
    assert load("number;interval\nP-1;n/a", update=True, actor=manager).notices
    assert stored("interval_months") == (6,)


@pytest.mark.parametrize(
    ("heading", "cell", "by_technician", "by_manager"),
    [
        ("Годен", "нет", "blocked", "blocked"),
        ("Состояние", "списан", "blocked", "written-off"),
        ("Состояние", "в ремонте", "in-repair", "in-repair"),
        ("Состояние", "утерян", "lost", "lost"),
        ("Состояние", "на поверке", "in-laboratory", "in-laboratory"),
        ("Состояние", "просрочен", "blocked", "blocked"),
        ("Примечание", "брак, скол", "blocked", "blocked"),
    ],
)
def test_a_file_may_stop_a_gauge(load, carried, manager, heading, cell, by_technician, by_manager):
    content = f"Инв. №;{heading}\nP-1;{cell}"
    load(content, update=True)
    assert stored("status") == (by_technician,)
    load(content, update=True, actor=manager)
    assert stored("status") == (by_manager,)


def test_a_carried_date_comes_forward_and_is_never_put_off(load, carried):
    load("number;due\nP-1;01.08.2026", update=True)
    assert load("number;due\nP-1;01.12.2026", update=True).noted == [
        "Row 2, column “due”, “01.12.2026”: An update never puts a due date off."
    ]
    assert (stored("due_date"), carried.alerts.get().kind) == ((date(2026, 8, 1),), "overdue")


def test_a_sooner_date_of_an_inspected_gauge_is_not_passed_over(load, plug, inspect):
    inspect(plug, on="2026-03-10")
    load("number;due\nP-1;01.12.2026", update=True)
    assert "never puts a due date off" in load("number;due;shop\nP-1;01.02.2027;A", update=True).noted[0]
    assert stored("status", "due_date") == ("in-store", date(2026, 12, 1))
    inspect(plug, on="2026-06-10")
    assert stored("due_date") > (date(2026, 12, 1),)
    load("number;due\nP-1;01.08.2026", update=True)
    assert stored("status") == ("blocked",)


@pytest.mark.parametrize(
    "cause", ["new", "overdue", "carried", "failed", "block", "to-laboratory", "write-off"]
)
def test_no_file_lets_a_gauge_out(load, add_gauge, inspect, manager, cause):
    if cause == "carried":
        load("number;designation;last inspected\nP-1;25H7;10.03.2025")
    else:
        add_gauge(number="P-1")
    gauge = Gauge.objects.get()
    if cause not in ("new", "carried"):
        inspect(gauge, on="2025-03-10" if cause == "overdue" else "2026-03-10")
    if cause == "failed":
        inspect(gauge, go="24.990")
    if cause in ("block", "to-laboratory", "write-off"):
        gauge_move(actor=manager, gauge=gauge, action=cause, reason="Dropped")
    for content in (
        "number;shop;status;verdict;last inspected;due\nP-1;Цех 9;in-store;usable;02.09.2026;01.09.2027",
        "number;interval\nP-1;36",
    ):
        checked = load(content, update=True, actor=manager)
        assert checked.notices or checked.problems or "interval" in content
        with pytest.raises(Conflict):
            gauge_issue(actor=manager, gauge=gauge, holder="Turner")


@pytest.mark.parametrize(("form", "language"), [("csv", "ru"), ("xlsx", "en"), ("json", "en")])
def test_an_unchanged_export_changes_nothing_in_any_state(load, add_gauge, inspect, manager, form, language):
    for move in ("block", "to-laboratory", "repair", "lose", "write-off"):
        for go in ("25.003", "24.990") if move not in ("block", "to-laboratory") else ("25.003",):
            inspect(gauge := add_gauge(note="брак упаковки", maker="-"), go=go)
            gauge_move(actor=manager, gauge=gauge, action=move, reason="Dropped")
    inspect(issued := add_gauge(interval_months=6))
    gauge_issue(actor=manager, gauge=issued, holder="Turner")
    inspect(add_gauge(), on="2025-01-10")
    inspect(contested := add_gauge(), go="24.990")
    inspect(contested)
    add_gauge("8133-77", drawing_sizes=[DrawingSize("GO", Decimal("10.0010"), Decimal("10.005"))])
    checked = load(export("gauges", form, language), update=True, keep_columns=True, actor=manager)
    assert (checked.unchanged, checked.noted, checked.own) == (12, [], {})


def test_an_old_export_does_not_undo_a_later_inspection(load, carried, add_gauge, inspect):
    new = add_gauge()
    content = export("gauges", "csv")
    inspect(carried, nogo="")
    inspect(new)
    checked = load(content, update=True)
    assert (checked.changed, checked.problems) == (0, [])


@pytest.mark.parametrize(
    ("language", "edits"),
    [
        ("en", {"designation": "M10-6H", "part": "Корпус", "Цена": 13}),
        ("ru", {"Маркировка": "Пробка М10-6Н", "Деталь": "Корпус", "Цена": 13}),
    ],
)
def test_export_edit_and_update(load, carried, language, edits):
    book = openpyxl.load_workbook(io.BytesIO(export("gauges", "xlsx", language)))
    for heading, cell in zip(*book.active.rows, strict=True):
        cell.value = edits.get(heading.value, cell.value)
    assert differences(load(saved(book), update=True)) == [
        ("Marking", "25H7 (GO)", "M10-6H (21)"),
        ("Part", "—", "Корпус"),
        ("Цена", "12.50", "13"),
    ]


@pytest.mark.parametrize(("verdict", "status"), [("годен", "in-store"), ("брак", "blocked")])
def test_a_gauge_without_limits_is_renamed_and_its_verdict_stands(load, verdict, status):
    load("number;designation\nT-1;Шабон R5", without_limits=True)
    load(f"number;date;verdict\nT-1;01.09.2026;{verdict}", "readings")
    before, content = stored("verdict", "due_date"), "number;designation\nT-1;Шаблон R5"
    assert load(content, update=True).remedied_by("without_limits") == 1
    checked = load(content, update=True, without_limits=True)
    assert differences(checked) == [("Marking", "Шабон R5", "Шаблон R5")]
    assert stored("designation", "marking", "status") == ("Шаблон R5", "Шаблон R5", status)
    assert stored("verdict", "due_date") == before
    assert load(content).unchanged == 1
