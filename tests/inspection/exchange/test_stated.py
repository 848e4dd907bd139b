from datetime import date

import pytest
from django.db import transaction

from gaugetrack.common.verdict import Verdict
from gaugetrack.registry.models import Gauge
from inspection.ledger.certificate import Certificate
from inspection.ledger.models import Inspection
from inspection.records.entry import Entry
from inspection.records.services import inspection_record
from tests.inspection.exchange.books import export


@pytest.fixture
def template(add_gauge):
    return add_gauge("Шаблон R5", number="T-1", without_limits=True)


@pytest.mark.parametrize(
    ("heading", "cell", "verdict", "status"),
    [
        ("verdict", "new-conforming", "new-conforming", "in-store"),
        ("Заключение", "годен", "usable", "in-store"),
        ("Результат", "соответствует", "usable", "in-store"),
        ("Заключение", "изношен", "worn-out", "blocked"),
        ("Заключение", "не годен", "rejected", "blocked"),
        ("Годен", "нет", "rejected", "blocked"),
        ("Заключение;Брак", "годен;да", "rejected", "blocked"),
        ("Заключение;Вид контроля", "годен;входной", "new-conforming", "in-store"),
    ],
)
def test_a_file_states_the_verdict_of_a_gauge_without_limits(load, template, heading, cell, verdict, status):
    content = f"Инв. №;Дата;{heading}\nT-1;01.08.2026;{cell}"
    assert load(content, "readings").sentences == []
    assert Gauge.objects.values_list("verdict", "verdict_source", "status").get() == (
        verdict,
        "stated",
        status,
    )
    assert load(content, "readings").unchanged == 1


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ("T-1;;", "state its verdict"),
        ("T-1;;годен условно", "not clear"),
        ("T-1;5.01;годен", "no limits to judge"),
        ("P-1;;годен", "Give the measured value"),
    ],
)
def test_what_cannot_stand_for_a_verdict(load, template, plug, cells, cause):
    checked = load(f"date;number;value_mm;verdict\n01.08.2026;{cells}", "readings")
    assert cause in checked.sentences[0]


def test_another_verdict_of_the_same_day_is_not_already_there(load, template):
    load("number;date;verdict\nT-1;01.08.2026;usable", "readings")
    assert "other results" in load("number;date;verdict\nT-1;01.08.2026;rejected", "readings").sentences[0]


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("form", ["csv", "xlsx", "json"])
def test_stated_verdicts_and_certificates_import_back(load, add_gauge, technician, form, language):
    def state():
        gauges = ("number", "family", "status", "verdict", "verdict_source", "due_date")
        records = Inspection.objects.order_by("gauge_number")
        return (
            list(Gauge.objects.order_by("number").values_list(*gauges)),
            list(records.values_list("verdict", "stated_verdict", "stored_certificate")),
        )

    day, certificate = date(2026, 8, 1), Certificate("ЦСМ", "007/26", Verdict.USABLE)
    with transaction.atomic():
        for verdict in Verdict:
            gauge = add_gauge("25H7", without_limits=True)
            inspection_record(actor=technician, gauge=gauge, entry=Entry(date=day, verdict=verdict))
        inspection_record(actor=technician, gauge=add_gauge(), entry=Entry(date=day, certificate=certificate))
        before = state()
        files = {
            "gauges": export("gauges", form, language),
            "readings": export("inspections", form, language),
        }
        assert [load(content, kind).unchanged for kind, content in files.items()] == [5, 5]
        transaction.set_rollback(True)
    assert [load(content, kind).sentences for kind, content in files.items()] == [[], []]
    assert state() == before
