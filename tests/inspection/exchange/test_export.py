import io
from datetime import date
from decimal import Decimal

import openpyxl
import pytest
from django.db import transaction

from gaugetrack.registry.drawing import DrawingSize
from gaugetrack.registry.models import Gauge
from inspection.exchange.exporting import writers
from inspection.exchange.files.sheets import Question
from inspection.judging.checks import Check
from inspection.ledger.models import Inspection
from inspection.records.entry import Entry
from inspection.records.services import inspection_record, inspection_void
from tests.inspection.exchange.books import export

KEPT = (
    *("number", "designation", "marking", "limit_set", "location", "maker", "note", "interval_months"),
    *("status", "verdict", "inspected_on", "due_date", "wear_used"),
)


def state():
    records = Inspection.objects.filter(void=None).order_by("gauge_number", "date", "pk")
    return (
        list(Gauge.objects.order_by("number").values(*KEPT)),
        list(records.values_list("gauge_number", "date", "kind", "verdict", "damage", "stored_checks")),
    )


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("form", ["csv", "xlsx", "json"])
def test_an_export_imports_back_unchanged(load, add_gauge, inspect, technician, manager, form, language):
    with transaction.atomic():
        plug = add_gauge("Пробка ф25 Н7", number="0017", note='=1+1\n"a";b,c', maker="'-x", location="@1")
        inspection_void(actor=manager, record=inspect(plug, go="25.1"), reason="Mistyped")
        inspect(plug, on="2026-08-01", kind="incoming")
        inspect(plug, on="2026-08-01", go="25.00025")
        inspect(add_gauge(interval_months=6, maker="-"), go="24.990", on="2026-08-01")
        inspect(add_gauge(), go="", nogo="", damage="Chipped")
        add_gauge("40f7", number="Total", elements=["K-GO", "K-WEAR"])
        add_gauge("keyway-plug 25H7 8JS9")
        add_gauge("hole 195 +0.060 0")
        size = DrawingSize("GO", Decimal("10.0010"), Decimal("10.0050"), "a|b", Decimal("9.9980"))
        add_gauge("8133-77", drawing_sizes=[size])
        entry = Entry(
            date=date(2026, 8, 1), checks=[Check("1", "2", True), Check("1", "6", turns=Decimal("0.5"))]
        )
        inspection_record(actor=technician, gauge=add_gauge("M10-6g ПР"), entry=entry)
        load("number,designation,inspected_on\nC-1,25H7,01.06.2026")
        before = state()
        files = {
            "gauges": export("gauges", form, language),
            "readings": export("inspections", form, language),
        }
        for kind, content in files.items():
            again = load(content, kind)
            assert (again.new, again.sentences) == (0, [])
        transaction.set_rollback(True)
    for kind, content in files.items():
        assert load(content, kind).sentences == []
    assert state() == before


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("form", ["csv", "json"])
def test_a_pass_that_awaits_a_decision_is_not_imported_unasked(load, plug, inspect, form, language):
    inspect(plug, go="24.990", on="2026-08-01")
    inspect(plug)
    with pytest.raises(Question, match="whether a gauge is fit"):
        load(export("inspections", form, language), "readings")


def test_a_formula_stays_text(add_gauge):
    add_gauge(note="=1+1", maker="<r>x</r>")
    assert b",'=1+1," in export("gauges", "csv")
    sheet = openpyxl.load_workbook(io.BytesIO(export("gauges", "xlsx"))).active
    assert (sheet["G2"].value, sheet["G2"].data_type, sheet["F2"].value.strip()) == ("=1+1", "s", "<r>x</r>")


def test_rows_beyond_a_sheet_go_on_to_the_next(monkeypatch):
    monkeypatch.setattr(writers, "XLSX_ROWS", 3)
    content = b"".join(writers.xlsx_chunks(["n"], [[1], [2], [3]], russian=False))
    sheets = openpyxl.load_workbook(io.BytesIO(content))
    assert [list(sheet.values) for sheet in sheets] == [[("n",), (1,), (2,)], [("n",), (3,)]]


@pytest.mark.parametrize("form", ["csv", "xlsx", "json"])
@pytest.mark.parametrize(
    ("what", "query"), [("gauges", "verdict=worn-out"), ("inspections", "gauge=P-1"), ("alerts", "gauge=P-1")]
)
def test_a_page_exports_its_list_as_filtered(client_as, plug, add_gauge, inspect, what, query, form):
    inspect(plug, go="24.990")
    inspect(add_gauge(number="P-2"), go="25.010")
    client, address = client_as("viewer"), f"/export/{what}.{form}?{query}"
    assert address in client.get(f"/{what}/?{query}&page=1").text
    content = client.get(address).getvalue()
    text = str(list(openpyxl.load_workbook(io.BytesIO(content)).active.values) if form == "xlsx" else content)
    assert "P-1" in text
    assert "P-2" not in text
