from datetime import date, timedelta
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.db import connection

from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Refusal
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.risk import risk_on
from gaugetrack.registry.services import gauge_update
from inspection.lifecycle.services import gauge_move
from inspection.records.services import inspection_void
from inspection.schedule.history import History
from inspection.schedule.models import CatchingUp, WearEvidence
from inspection.schedule.orders import gauge_keep, gauges_bring_forward
from inspection.schedule.planning import Terms, assess
from inspection.schedule.replay import Memory
from inspection.schedule.services import gauge_extend, gauge_set_interval, risk_settings_change
from inspection.schedule.tasks import reschedule
from tests.benchmarks.forecast_simulation import PATHS, START, measured, plant, reading
from tests.benchmarks.invented_wear import uneven

A_YEAR_ON = date(2027, 9, 2)


@pytest.fixture
def spent(add_gauge, inspect):
    """85 % of its allowance went in 244 days, up to today."""
    gauge = add_gauge(location="Shop 1")
    inspect(gauge, "25.001", on="2026-01-01")
    inspect(gauge, "24.9976")
    return gauge


@pytest.fixture
def new(add_gauge, inspect):
    return lambda: inspect(add_gauge(location="Shop 1"), "25.001").gauge


def shown(client, gauge):
    return client.get(f"/api/v1/gauges/{gauge.pk}/").json()


def due(gauge):
    gauge.refresh_from_db()
    return gauge.due_date


def test_the_api_shows_the_advice_and_a_risk_that_grows(spent, add_gauge, api_as, at):
    client, unknown = api_as("viewer"), add_gauge()
    now = shown(client, spent)
    assert (now["verdict"], now["advice"], now["risk"] < 0.05) == ("usable", "replace", True)
    assert [shown(client, unknown)[name] for name in ("risk", "advice")] == [None, None]
    at(f"{spent.due_date} 12:00")
    assert shown(client, spent)["risk"] == pytest.approx(0.1, abs=0.02)
    for query, count in (("advice=replace", 1), ("risk_from=0.05", 1), ("risk_from=0.2", 0)):
        assert client.get(f"/api/v1/gauges/?{query}").json()["count"] == count


def test_the_page_says_why(spent, client_as):
    page = client_as("storekeeper").get(spent.get_absolute_url()).text
    assert "Judging by its own readings" in page
    assert "has used 85 % of its wear allowance" in page


@pytest.mark.parametrize("changes", [{}, {"blur": 0, "ruled_out": 0.3}])
def test_sql_gives_the_same_risk(spent, plug, today, changes):
    Gauge.objects.filter(pk=spent.pk).update(risk_curve=spent.risk_curve | changes)
    for days in (-5, 0, 20, 45, 60, 5000):
        day = today + timedelta(days=days)
        for gauge in Gauge.objects.annotate(chance=risk_on(day)):
            assert gauge.chance == pytest.approx(gauge.risk_on(day), abs=1e-4)


def test_a_lesson_acts_at_the_next_record_outlives_a_write_off_and_goes_with_a_void(spent, new, manager):
    sooner = due(new())
    assert sooner < date(2027, 6, 1)  # An allowance lasts 287 days there.
    gauge_update(actor=manager, gauge=spent, location="Scrap")
    gauge_move(actor=manager, gauge=spent, action="write-off", reason="Worn")
    assert due(new()) == sooner
    inspection_void(actor=manager, record=spent.inspections.latest("pk"), reason="Another gauge")
    assert (due(new()), WearEvidence.objects.count()) == (A_YEAR_ON, 0)


def test_a_lesson_outlives_a_repair(spent, new, manager, inspect):
    sooner, record = due(new()), spent.inspections.latest("pk")
    gauge_move(actor=manager, gauge=spent, action="repair", reason="Plating")
    gauge_move(actor=manager, gauge=spent, action="repaired")
    inspect(spent, "25.001")
    assert (spent.due_date, spent.advice) == (sooner, "")
    inspection_void(actor=manager, record=record, reason="Another gauge")
    assert not WearEvidence.objects.exists()


def test_an_issue_does_not_shift_a_date_for_what_others_have_since_taught(add_gauge, new, inspect, lend):
    waiting, other = new(), add_gauge(location="Shop 1")
    lend(waiting, "2026-09-02 14:00", "2026-09-02 15:00")
    inspect(other, "25.001", on="2026-08-01")
    inspect(other, "24.998")
    lend(waiting, "2026-12-01 10:00")
    assert waiting.due_date == A_YEAR_ON


def test_a_kept_gauge_still_falls_due_by_its_risk_and_is_advised_again(
    spent, manager, inspect, at, technician
):
    before = spent.due_date
    for actor, reason, error in ((technician, "No spare", PermissionDenied), (manager, " ", Refusal)):
        with pytest.raises(error):
            gauge_keep(actor=actor, gauge=spent, reason=reason)
    gauge_keep(actor=manager, gauge=spent, reason="No spare")
    assert (due(spent), spent.advice, spent.kept_reason) == (before, "", "No spare")
    at("2026-09-20 10:00")
    inspect(spent, "24.9974")
    assert (spent.advice, spent.kept_by) == ("replace", "")


def test_a_levelled_date_is_only_earlier_and_holds_until_an_inspection(new, manager, lend, inspect):
    gauge, other, sooner = new(), new(), date(2027, 8, 1)
    assert gauges_bring_forward(actor=manager, days={gauge.pk: sooner, other.pk: date(2027, 10, 1)}) == 1
    assert AuditEntry.objects.get(action="gauge.level").after == {"due_date": "2027-08-01"}
    lend(gauge, "2026-10-01 10:00")
    assert (due(gauge), due(other)) == (sooner, A_YEAR_ON)
    inspect(gauge, "25.001")
    assert due(gauge) == date(2027, 10, 1)


def test_an_extension_overrules_a_levelled_date(new, manager):
    gauge = new()
    gauges_bring_forward(actor=manager, days={gauge.pk: date(2027, 8, 1)})
    gauge_extend(actor=manager, gauge=gauge, until=date(2027, 10, 1), reason="Idle")
    assert due(gauge) == date(2027, 10, 1)


def test_a_change_of_level_moves_the_dates(spent, new, manager):
    gauge = new()
    usual = due(gauge)
    risk_settings_change(actor=manager, risk_percent=2)
    assert due(gauge) < usual
    assert gauge.risk_on(gauge.due_date) == pytest.approx(0.02, abs=0.002)


def test_the_fixed_cycle_is_a_policy(plug, inspect, manager):
    gauge_set_interval(actor=manager, gauge=plug, policy="fixed-cycle")
    inspect(plug, on="2025-09-20")
    inspect(plug)
    assert plug.due_date == date(2027, 9, 20)


def test_a_gauge_from_before_the_model_teaches_but_keeps_its_date_until_its_own_event(spent, new, inspect):
    old = new()
    Gauge.objects.update(stored_schedule={}, risk_curve=None, advice="", due_date=A_YEAR_ON)
    WearEvidence.objects.all().delete()
    CatchingUp.objects.create()
    reschedule()
    assert (due(new()) < A_YEAR_ON, CatchingUp.objects.exists()) == (True, False)
    inspect(inspect(new(), "25.001", on="2026-08-01").gauge, "24.99")
    assert reschedule() == 1
    assert (due(old), due(spent)) == (A_YEAR_ON, A_YEAR_ON)


def test_the_api_schedules_back_dated_records_as_the_simulation_does(api_as, today):
    client, memory, places = api_as("technician"), Memory(), plant(uneven(400), 3, seed=7)
    waiting = [(number, number, 0, number, []) for number in range(len(places))]
    for _ in range(30):
        waiting.sort(key=lambda each: each[:2])
        day, number, serial, installed, visits = waiting.pop(0)
        name, place = f"{number}-{serial}", places[number]
        if not visits:
            client.post("/api/v1/gauges/", {"number": name, "designation": "25H7", "location": f"S{number}"})
        wear = place.wear(place.life(serial), installed, day) + place.error(serial, day)
        visits.append(measured(day, wear, True))
        readings = [{"element": "GO", "value_mm": reading(wear)}, {"element": "NOGO", "value_mm": "25.021"}]
        body = {"gauge": name, "date": visits[-1].day, "readings": readings}
        assert client.post("/api/v1/inspections/", body, format="json").status_code == 201
        gauge, history = Gauge.objects.get(number=name), History(PATHS, visits)
        prior = memory.learn(name, number, history)
        if visits[-1].passed:
            planned = assess(history, Terms(), prior).plan
            assert abs((gauge.due_date - planned.due_date).days) <= 1
            assert bool(gauge.advice) == bool(planned.outlook.advice_reason)
        if gauge.due_date and not gauge.advice:
            waiting.append(((gauge.due_date - START).days, number, serial, installed, visits))
        else:
            waiting.append((day, number, serial + 1, day, []))
    assert Gauge.objects.count() > 2 * len(places)


def test_an_upgrade_learns_from_whole_lives_without_waiting_for_the_timetable(
    spent, new, inspect, at, manager
):
    at("2026-12-01 10:00")
    inspect(spent, "24.996")
    gauge_update(actor=manager, gauge=spent, location="Scrap")
    Gauge.objects.update(stored_schedule={})
    WearEvidence.objects.all().delete()
    migration = import_module("inspection.schedule.migrations.0004_learn_from_earlier_records")
    migration.start_learning(apps, SimpleNamespace(connection=connection))
    assert due(new()) < date(2027, 9, 1)  # It lasted 278 days.
    reschedule()
    assert WearEvidence.objects.get().shop == "Shop 1"
