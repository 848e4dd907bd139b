from datetime import date

import pytest
from django.db import transaction

from gaugetrack.audit.models import AuditEntry
from gaugetrack.registry.api import GaugeSerializer
from gaugetrack.registry.models import Gauge, OwnField
from gaugetrack.registry.own_fields.services import own_field_add, own_field_update
from gaugetrack.registry.services import gauge_update
from tests.inspection.exchange import mixed_register
from tests.inspection.exchange.books import export
from tests.inspection.exchange.mixed_register import INTERVALS, MARKINGS, SHOPS, STATES

TODAY = date(2026, 9, 2)
COPIED = {
    "Инв. №": "number",
    "Зав. №": "serial_number",
    "№ чертежа": "drawing",
    "Деталь": "part",
    "Ячейка": "storage_cell",
    "Ответственный": "responsible",
    "Примечание": "note",
}


def register():
    """An export gives every due date, so each comes back as carried over."""
    shown = GaugeSerializer(Gauge.objects.order_by("number"), many=True).data
    return [each | {"id": None, "carried_due_date": None} for each in shown]


@pytest.mark.parametrize("form", ["xlsx", "csv"])
def test_a_plants_register_goes_in_whole(load, form):
    checked = load(mixed_register.content(TODAY, form), without_limits=True, keep_columns=True)
    assert (checked.new, checked.sentences) == (300, [])
    gauges = {gauge["number"]: gauge for gauge in register()}
    for row in mixed_register.rows(TODAY):
        gauge, name = gauges[row["Инв. №"]], row["Наименование"]
        assert [gauge[field] for field in COPIED.values()] == [row[heading] for heading in COPIED]
        assert gauge["marking"].split() == name.split()
        assert (gauge["designation"] if gauge["has_limits"] else None) == MARKINGS[name]
        assert row["Цех"] in SHOPS[gauge["location"]]
        assert gauge["interval_months"] == INTERVALS[row["Периодичность"]]
        assert gauge["status"] == STATES[row["Состояние"]]
        last = gauge["inspected_on"] and date.fromisoformat(gauge["inspected_on"])
        assert row["Дата поверки"] in ((f"{last:%d.%m.%Y}", f"{last:%d.%m.%y}") if last else ("",))
        own = {"Цена, руб.": row["Цена, руб."].replace(",", "."), "Код ОЗМ": row["Код ОЗМ"]}
        assert gauge["fields"] == {name: text for name, text in own.items() if text}


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("form", ["csv", "xlsx", "json"])
def test_its_export_changes_nothing_and_imports_back_with_nothing_lost(load, manager, form, language):
    with transaction.atomic():
        load(mixed_register.content(TODAY), without_limits=True, keep_columns=True)
        before, content, audited = register(), export("gauges", form, language), AuditEntry.objects.count()
        again = load(content, update=True, keep_columns=True, actor=manager)
        assert (again.unchanged, again.noted, AuditEntry.objects.count()) == (300, [], audited)
        transaction.set_rollback(True)
    assert load(content, keep_columns=True).sentences == []
    assert register() == before


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("form", ["csv", "xlsx", "json"])
def test_own_fields_of_any_name_and_kind_come_back_unasked(load, manager, form, language):
    values = {
        "Тип": "рабочий",
        "note": "=1+1",
        "Получатель": "1,5",
        "Интервал смазки": "-2.50",
        "Контрольная дата": "2026-08-10",
        "Отметка ОТК": "нет",
        "=Ряд|место": "12",
    }
    kinds = {"Интервал смазки": "number", "Контрольная дата": "date", "Отметка ОТК": "choice"}
    with transaction.atomic():
        load("number;designation;last inspected\nP-1;25H7;10.03.2026")
        for name in values:
            choices = ["да", "нет"] if kinds.get(name) == "choice" else []
            own_field_add(actor=manager, name=name, kind=kinds.get(name, "text"), choices=choices)
        gauge_update(actor=manager, gauge=Gauge.objects.get(), fields=values)
        own_field_update(actor=manager, field=OwnField.objects.get(kind="choice"), choices=["да"])
        before, content = register(), export("gauges", form, language)
        assert load(content).unchanged == load(content, update=True).unchanged == 1
        transaction.set_rollback(True)
    load(content)
    assert register() == before
    if form != "json":
        assert dict(OwnField.objects.exclude(kind="text").values_list("name", "kind")) == kinds
        assert OwnField.objects.get(kind="choice").choices == ["да", "нет"]
