from datetime import date

import pytest

from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Conflict
from gaugetrack.registry.api import GaugeSerializer
from gaugetrack.registry.models import Gauge
from inspection.exchange.importing import gauge_saving
from inspection.exchange.importing.wordings import interval_in
from inspection.lifecycle.services import gauge_issue, gauge_move, gauge_return
from inspection.records.services import inspection_void
from tests.inspection.exchange.books import xls, xlsx

DATED = "number,designation,interval_months,inspected_on,due_date,status\n"


def test_an_imported_gauge_is_what_registering_it_gives(load, add_gauge):
    typed = add_gauge("Пробка М12х1,5-6Н ПР", number="0017", location="Цех 3", interval_months=6)
    load("Инв. №;Наименование;Цех;Периодичность, мес.\n0018;Пробка М12х1,5-6Н ПР;Цех 3;6")
    imported = Gauge.objects.get(number="0018")
    assert GaugeSerializer(imported).data == GaugeSerializer(typed).data | {
        "id": imported.pk,
        "number": "0018",
    }
    assert Gauge.objects.filter(search_text__contains="0018").get() == imported
    entry = AuditEntry.objects.get(action="gauge.import")
    assert (entry.object_id, entry.actor_name, entry.after["number"]) == (
        str(imported.pk),
        "technician",
        "0018",
    )


def test_one_bad_row_saves_nothing_unless_the_good_ones_are_asked_for(load):
    content = "number,designation,interval_months\nA,25H7,12\nB,25H7,soon\nA,40f7,12\nC,M12x1,5-6H,6"
    assert load(content).sentences == [
        "Row 3, column “interval_months”, “soon”: Give the interval in whole months, such as 12.",
        "Row 4, column “number”, “A”: Row 2 has the same number, with other details.",
        "Row 5: It has more cells than there are headings. Put quotes around a cell with a comma.",
    ]
    assert not Gauge.objects.exists()
    load(content, skip_bad=True)
    assert Gauge.objects.get().number == "A"


def test_the_same_gauges_again_change_nothing_and_other_details_are_named(load):
    load("number,designation,location\nP-1,25H7,Цех 1")
    again = load(xlsx([["Инв. №", "Наименование"], ["Р-1", "Пробка ф25 Н7 ПР-НЕ"]]))
    assert (again.new, again.unchanged, AuditEntry.objects.count()) == (0, 1, 1)
    assert "with “Цех 1”" in load("number,designation,location\nP-1,25H7,Цех 2").sentences[0]
    assert "25H7 (GO, NOGO)" in load("number,designation\nP-1,25H7 ПР").sentences[0]


def test_a_number_taken_since_the_check_saves_nothing(load, add_gauge, monkeypatch):
    store = gauge_saving.limit_sets_stored

    def store_after_a_rival(*limits, **options):
        add_gauge(number="B")
        return store(*limits, **options)

    monkeypatch.setattr(gauge_saving, "limit_sets_stored", store_after_a_rival)
    with pytest.raises(Conflict):
        load("number,designation\nA,25H7\nB,25H7")
    assert Gauge.objects.get().number == "B"


@pytest.mark.parametrize(
    ("cells", "found"),
    [
        ("Калибр-пробка ПР;25H7", "25H7 (GO)"),
        ("Пробка 25H7 НЕ;25H7", "25H7 (NOGO)"),
        ("Пробка 20Н7;8133-0930", "20H7 (GO, NOGO)"),
        ("Housing bore;25H7", "25H7 (GO, NOGO)"),
        ("Калибр-скоба;25H7", None),
        ("Скоба для корпуса;25H7", None),
        ("Пробка левая для корпуса;М12х1,5-6Н", "M12x1.5-6H-LH (21, 22)"),
        ("25H8;25H7", None),
    ],
)
def test_a_marking_may_be_spread_over_columns(load, cells, found):
    checked = load(f"Инв. №;Наименование;Обозначение\n7;{cells}")
    assert [each.taken_for for each in checked.preview] == ([found] if found else [])
    assert len(checked.problems) == (0 if found else 1)


@pytest.mark.parametrize(
    "content",
    [
        xlsx([["number", "designation"], [date(2026, 2, 1), "25H7"]]),
        xlsx([["number", "designation"], ["#REF!", "25H7"]]),
        xls([["number", "designation"], [17, "25H7"]], "0000"),
        "number;designation\n1,23457E+11;25H7",
    ],
    ids=["date", "error", "xls zeros", "exponent"],
)
def test_a_number_that_a_spreadsheet_may_have_changed_is_refused(load, content):
    assert [problem.heading for problem in load(content).problems] == ["number"]


def test_a_plain_number_in_xls_is_taken(load):
    load(xls([["number", "designation"], [17, "25H7"]], "0.00"))
    assert Gauge.objects.get().number == "17"


@pytest.mark.parametrize(
    ("text", "months"),
    [
        ("6,0", 6),
        ("1.2E+01", 12),
        ("6 мес.", 6),
        ("1 год", 12),
        ("2 раза в год", 6),
        ("1 раз в 2 года", 24),
        ("0.5 years", 6),
    ],
)
def test_wordings_of_an_interval(text, months):
    assert interval_in(text) == months


def test_carried_dates_give_a_due_date_but_no_verdict(load, technician, client_as):
    load(DATED + "A,25H7,6,31.08.2026,,\nB,25H7,6,01.01.2026,01.05.2026,годен\nC,25H7,,,01.12.2026,")
    first, overdue, third = Gauge.objects.order_by("number")
    shown = GaugeSerializer(first).data
    assert [shown[name] for name in ("verdict", "due_date", "status", "carried_over")] == [
        *(None, "2027-02-28", "in-store", True)
    ]
    assert "Carried over" in client_as("viewer").get(first.get_absolute_url()).text
    assert (overdue.alerts.get().kind, third.due_date) == ("overdue", date(2026, 12, 1))
    with pytest.raises(Conflict, match="was due"):
        gauge_issue(actor=technician, gauge=overdue, holder="Turner")
    gauge_issue(actor=technician, gauge=first, holder="Turner")
    assert Gauge.objects.get(number="A").status == "issued"
    gauge_return(actor=technician, gauge=first)
    first.refresh_from_db()
    assert (first.status, first.due_date) == ("in-store", date(2027, 2, 28))


def test_a_later_record_takes_over_and_a_void_brings_the_dates_back(load, inspect, manager):
    content = DATED + "A,25H7,12,01.06.2026,01.12.2026,"
    load(content)
    gauge = Gauge.objects.get()
    older = inspect(gauge, on="2025-06-01")
    assert (gauge.due_date, gauge.is_carried_over) == (date(2026, 12, 1), True)
    failure = inspect(gauge, go="24.990")
    assert (gauge.status, gauge.due_date, gauge.is_carried_over) == ("blocked", None, False)
    assert load(content).unchanged == 1
    for record in (older, failure):
        inspection_void(actor=manager, record=record, reason="Wrong gauge")
    gauge.refresh_from_db()
    assert (gauge.status, gauge.verdict, gauge.due_date) == ("in-store", "", date(2026, 12, 1))
    inspect(gauge)
    assert (gauge.due_date, gauge.is_carried_over) == (date(2027, 9, 2), False)


def test_carried_dates_do_not_lift_a_block(load, technician):
    load(DATED + "A,25H7,12,01.06.2026,,")
    gauge_move(actor=technician, gauge=Gauge.objects.get(), action="block", reason="Dropped")
    assert Gauge.objects.get().status == "blocked"


@pytest.mark.parametrize(
    ("words", "status"), [("Списан", "written-off"), ("не годен", "blocked"), ("worn-out", "blocked")]
)
def test_a_gauge_that_the_file_calls_unfit_cannot_go_out(load, inspect, words, status):
    load(DATED + f"A,25H7,12,01.06.2026,,{words}")
    gauge = Gauge.objects.get()
    inspect(gauge, on="2026-01-01")
    assert gauge.status == status


@pytest.mark.parametrize("cells", ["01.06.2026,,не соответствует", "01.06.2027,,", "01.06.2026,01.05.2026,"])
def test_dates_that_cannot_vouch_for_a_gauge_are_refused(load, cells):
    assert len(load(DATED + f"A,25H7,12,{cells}").problems) == 1
