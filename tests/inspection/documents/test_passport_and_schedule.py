from datetime import date, timedelta

import pytest

from gaugetrack.registry.models import Gauge
from gaugetrack.registry.own_fields.services import own_field_add
from inspection.documents import child, parts, schedule, typesetting
from inspection.documents.year_plan import year_plan
from inspection.lifecycle.services import gauge_move
from inspection.records.decisions import gauge_decide
from inspection.records.services import inspection_void

SCHEDULE = "/documents/schedule/"


def test_a_passport_has_the_history_the_chart_and_the_repairs(printed, inspect, plug, manager):
    inspect(plug, go="25.004", on="2025-09-01")
    inspection_void(actor=manager, record=inspect(plug, go="25.002", on="2026-01-05"), reason="Slip")
    inspect(plug, go="25.000", on="2026-09-01")
    gauge_move(actor=manager, gauge=plug, action="repair", reason="Chrome plating")
    text = printed(f"/gauges/{plug.pk}/passport/").text
    assert text.index("GO: 25.0040") < text.index("Voided: Slip") < text.index("GO: 25.0000")
    for words in ("Gauge passport № P-1", "Wear chart", "In repair", "Chrome plating"):
        assert words in text


def test_a_passport_has_the_whole_card(printed, add_gauge, manager):
    own_field_add(actor=manager, name="Mass", kind="number")
    own_field_add(actor=manager, name="Coating")
    card = {"serial_number": "S-7", "drawing": "8133-0931", "part": "Housing", "storage_cell": "A-12"}
    gauge = add_gauge(**card, responsible="Setter 4", fields={"Mass": "0.25"})
    text = printed(f"/gauges/{gauge.pk}/passport/").text
    assert "Serial number S-7 Drawing 8133-0931 Part Housing Storage cell A-12" in text
    assert "Person responsible Setter 4" in text
    assert "Coating" not in text
    assert "Mass 0,25" in printed(f"/gauges/{gauge.pk}/passport/", lang="ru").text


def test_a_passport_has_the_managers_rulings(printed, plug, inspect, manager):
    failure = inspect(plug, go="24.99")
    inspect(plug)
    gauge_decide(actor=manager, gauge=plug, accepted=False, reason="Measure again")
    witness = inspect(plug)
    gauge_decide(actor=manager, gauge=plug, accepted=True, reason="Dirt on the anvil")
    rulings = printed(f"/gauges/{plug.pk}/passport/").text.partition("Rulings on failures")[2]
    assert f"{failure.pk} Kept out of use Measure again manager" in rulings
    assert f"{failure.pk} Released after protocol № {witness.pk} Dirt on the anvil manager" in rulings


def test_a_passport_flags_unconfirmed_limits(printed, add_gauge, plug):
    assert "rests on an unconfirmed figure" in printed(f"/gauges/{add_gauge('M10-6H').pk}/passport/").text
    assert "unconfirmed" not in printed(f"/gauges/{plug.pk}/passport/").text


@pytest.mark.parametrize(
    ("months", "inspections", "year", "planned", "actual", "overdue"),
    [
        (12, ["2025-11-10"], 2026, [11], [], None),
        (6, ["2025-10-10", "2026-03-25"], 2026, [4, 9], [3], None),
        (3, ["2026-08-31"], 2027, [2, 5, 8, 11], [], None),
        (12, ["2024-05-01"], 2026, [], [], date(2025, 5, 1)),
        (12, ["2024-12-20", "2026-01-10"], 2025, [12], [], None),
    ],
)
def test_planned_and_actual_months(
    add_gauge, inspect, today, months, inspections, year, planned, actual, overdue
):
    gauge = add_gauge()
    gauge.interval_months = months
    gauge.save()
    for day in inspections:
        inspect(gauge, on=day)
    (row,) = year_plan(year, shop="", today=today)
    assert (row.planned, row.actual, row.overdue_since) == (planned, actual, overdue)


def test_a_corrected_record_keeps_the_planned_month(plug, inspect, today):
    inspect(plug, on="2025-07-01")
    inspect(plug, on="2026-08-03", replaces=inspect(plug, on="2026-06-03"), void_reason="Date")
    (row,) = year_plan(2026, shop="", today=today)
    assert (row.planned, row.actual) == ([7], [8])


def test_an_inspection_made_late_in_the_next_year_is_not_shown_as_missed(printed, plug, inspect):
    inspect(plug, on="2024-12-20")
    inspect(plug, on="2026-01-10")
    assert "Dec 10 Jan 2026" in printed(SCHEDULE, year=2025).text


def test_a_gauge_that_failed_is_off_next_years_plan(plug, inspect, today):
    inspect(plug, on="2026-03-01")
    inspect(plug, go="24.99")
    assert list(year_plan(2027, shop="", today=today)) == []


def test_carried_dates_are_marked_on_the_passport_and_count_in_the_schedule(printed, plug, today):
    plug.carried_inspected_on, plug.carried_due_date = date(2026, 2, 3), date(2026, 11, 3)
    plug.due_date = plug.carried_due_date
    plug.save()
    text = printed(f"/gauges/{plug.pk}/passport/").text
    assert "Carried over without readings: last inspected on 3 Feb 2026" in text
    assert "Last inspection 3 Feb 2026, by the earlier register" in text
    assert "No inspections" not in text
    (row,) = year_plan(2026, shop="", today=today)
    assert (row.planned, row.actual) == ([11], [2])


@pytest.fixture
def two_shops(add_gauge, inspect):
    for shop in ("Shop 10", "Shop 2"):
        inspect(add_gauge(location=shop), on="2025-11-10")
    add_gauge(location="Shop 2", number="Never inspected")


def test_each_shop_has_its_own_page_and_approval(printed, two_shops):
    second, tenth = printed(SCHEDULE).pages
    assert "Shop 2" in second
    assert "G-2 Plain plug 25H7 GO/NOGO 12 10 Nov 2025 Nov" in second
    assert "Never inspected" not in second
    assert "APPROVED" in tenth
    assert "G-1" not in printed(SCHEDULE, shop="Shop 2").text
    assert "No gauge is due" in printed(SCHEDULE, year=2020).text


def test_a_long_document_is_typeset_outside_the_server_and_reads_the_same(
    printed, two_shops, add_gauge, inspect, monkeypatch
):
    inspect(add_gauge(location="Цех № 3"))
    inside = printed(SCHEDULE).pages
    monkeypatch.setattr(typesetting, "_LONG", 0)
    monkeypatch.delattr(typesetting.compiler, "compiled")
    assert printed(SCHEDULE).pages == inside


def test_a_schedule_made_in_parts_has_the_same_pages(printed, add_gauge, today, monkeypatch):
    for shop in ["Shop 1"] * 100 + ["Shop 2", "Shop 3", "Shop 4"]:
        add_gauge(location=shop)
    Gauge.objects.update(due_date=today)
    whole = printed(SCHEDULE).pages
    monkeypatch.setattr(parts, "_CELLS_IN_A_PART", 200)
    monkeypatch.setattr(parts, "_FOOTERS_IN_A_PART", 4)
    monkeypatch.delattr(parts, "typeset")
    pages = printed(SCHEDULE).pages
    assert pages == whole
    assert pages[1].startswith("Shop 1 № Inventory number")
    assert pages[4].endswith(f"Page 5 of {len(pages)}")


def test_a_passport_made_in_parts_goes_on_numbering_its_sections(printed, plug, inspect, today, monkeypatch):
    for age in range(60, 0, -1):
        inspect(plug, on=str(today - timedelta(days=age)))
    whole = printed(f"/gauges/{plug.pk}/passport/").pages
    monkeypatch.setattr(parts, "_CELLS_IN_A_PART", 200)
    monkeypatch.delattr(parts, "typeset")
    passport = printed(f"/gauges/{plug.pk}/passport/")
    assert passport.pages == whole
    assert "4 Wear chart" in passport.text


@pytest.mark.parametrize("prefix", ["", "/api/v1"])
@pytest.mark.parametrize("program", ["import os; os.kill(os.getpid(), 9)", "import time; time.sleep(60)"])
def test_a_killed_or_hung_typesetter_is_explained(client_as, monkeypatch, tmp_path, caplog, prefix, program):
    (tmp_path / "child.py").write_text(program)
    monkeypatch.setattr("gaugetrack.common.child.__file__", str(tmp_path / "child.py"))
    monkeypatch.setattr(child, "_MOST_SECONDS", 1)
    monkeypatch.setattr(typesetting, "_LONG", 0)
    answer = client_as("viewer").get(prefix + SCHEDULE)
    assert answer.status_code == 503
    assert "Typesetting stopped before the document was ready" in answer.text
    assert "did not finish" in caplog.text


def test_too_long_a_schedule_is_refused(client_as, two_shops, monkeypatch):
    monkeypatch.setattr(schedule, "MOST_ROWS", 1)
    assert "Print it shop by shop" in client_as("viewer").get(SCHEDULE).text
