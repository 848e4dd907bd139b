from datetime import UTC, date, datetime

import pytest
from django.core.exceptions import PermissionDenied

from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Refusal
from inspection.laboratory_settings.services import rules_change
from inspection.lifecycle.services import gauge_issue, gauge_move
from inspection.records.services import inspection_void
from inspection.schedule import rescheduling
from inspection.schedule.models import Extension, Rescheduling
from inspection.schedule.outlook import outlook_of
from inspection.schedule.services import family_set_default, gauge_extend, gauge_set_interval
from inspection.schedule.tasks import reschedule


def due(gauge):
    gauge.refresh_from_db()
    return gauge.due_date and gauge.due_date.isoformat()


@pytest.fixture
def wearing(plug, inspect):
    """Forecast to wear out on 2027-08-24, and so due some months before."""
    inspect(plug, "25.003", on="2026-01-01")
    inspect(plug, "25.002", on="2026-04-11")
    inspect(plug, "25.001", on="2026-07-20")
    return plug


@pytest.mark.parametrize(
    ("policy", "inspected", "months", "expected"),
    [
        ("", "2026-08-31", 12, "2027-08-31"),
        ("calendar", "2026-08-31", 6, "2027-02-28"),
        ("calendar", "2023-08-31", 6, "2024-02-29"),
        ("calendar", "2024-02-29", 12, "2025-02-28"),
        ("calendar", "2024-02-29", 48, "2028-02-29"),
        ("calendar", "2026-02-28", 1, "2026-03-28"),
        ("month-end", "2023-02-01", 12, "2024-02-29"),
        ("month-end", "2024-02-29", 12, "2025-02-28"),
        ("month-end", "2026-06-30", 6, "2026-12-31"),
    ],
)
def test_month_ends_and_leap_days(plug, inspect, manager, policy, inspected, months, expected):
    gauge_set_interval(actor=manager, gauge=plug, interval_months=months, policy=policy)
    inspect(plug, on=inspected)
    assert due(plug) == expected


@pytest.mark.parametrize(
    ("zone", "expected"),
    [("America/Los_Angeles", "2027-08-31"), ("UTC", "2027-08-31"), ("Asia/Vladivostok", "2027-09-01")],
)
@pytest.mark.parametrize("policy", ["calendar", "first-issue"])
def test_the_day_is_the_laboratorys(plug, inspect, manager, settings, time_machine, policy, zone, expected):
    time_machine.move_to(datetime(2026, 8, 31, 22, tzinfo=UTC).timestamp())
    settings.TIME_ZONE = zone
    gauge_set_interval(actor=manager, gauge=plug, policy=policy)
    if policy == "calendar":
        inspect(plug)
    else:
        inspect(plug, on="2026-01-15")
        gauge_issue(actor=manager, gauge=plug, holder="Turner")
    assert due(plug) == expected


def test_the_clock_starts_at_the_first_issue_after_each_pass(plug, inspect, lend, manager):
    gauge_set_interval(actor=manager, gauge=plug, policy="first-issue")
    inspect(plug)
    assert due(plug) is None
    assert "first issued" in str(outlook_of(plug).grounds[0])
    lend(plug, "2027-01-31 10:00", "2027-02-05 10:00")
    lend(plug, "2027-03-01 10:00", "2027-03-05 10:00")
    assert due(plug) == "2028-01-31"
    inspect(plug)
    assert due(plug) is None


def test_a_gauge_that_passes_while_out_starts_its_clock_at_once(plug, inspect, lend, at, manager):
    gauge_set_interval(actor=manager, gauge=plug, policy="first-issue")
    inspect(plug)
    lend(plug, "2026-10-01 10:00")
    at("2026-12-15 10:00")
    inspect(plug)
    assert due(plug) == "2027-12-15"


def test_used_up_gaugings_make_a_gauge_due_until_it_passes_again(plug, inspect, lend, manager):
    family_set_default(actor=manager, family="plain", gaugings_limit=1000)
    inspect(plug)
    lend(plug, "2026-09-03 10:00", "2026-09-10 10:00", 999)
    assert (due(plug), plug.gaugings_left) == ("2027-09-02", 1)
    lend(plug, "2026-09-11 10:00", "2026-09-12 10:00", 1)
    assert (due(plug), plug.gaugings_left) == ("2026-09-12", 0)
    with pytest.raises(Refusal, match="all the gaugings"):
        gauge_extend(actor=manager, gauge=plug, until=date(2026, 10, 1), reason="Rush order")
    inspect(plug, on="2026-09-05")
    assert plug.gaugings_left == 0
    inspect(plug)
    assert (due(plug), plug.gaugings_left) == ("2027-09-12", 1000)


@pytest.mark.parametrize(("count", "basis"), [(2000, "against gaugings at 20.0"), (None, "against time")])
def test_the_fit_uses_gaugings_only_if_every_loan_was_counted(plug, inspect, lend, count, basis):
    inspect(plug, "25.003")
    lend(plug, "2026-09-03 10:00", "2026-12-11 10:00", count)
    inspect(plug, "25.001")
    assert plug.forecast_date == date(2027, 6, 29)  # 2 µm in 100 days, and 4 µm left.
    assert basis in str(outlook_of(plug).forecast_note)


def test_a_gauge_follows_its_own_terms_then_its_family_then_the_laboratory(add_gauge, inspect, manager):
    own, following = add_gauge(interval_months=3), add_gauge()
    inspect(own)
    inspect(following)
    family_set_default(actor=manager, family="plain", interval_months=6, policy="month-end")
    rules_change(actor=manager, interval_months=9)
    assert (due(own), due(following)) == ("2026-12-31", "2027-03-31")
    family_set_default(actor=manager, family="plain", interval_months=None, policy="")
    assert (due(own), due(following)) == ("2026-12-02", "2027-06-02")
    assert not Rescheduling.objects.exists()


def test_a_large_change_is_left_to_the_timetable(add_gauge, inspect, manager, monkeypatch):
    monkeypatch.setattr(rescheduling, "MOST_WHILE_WAITING", 2)
    monkeypatch.setattr(rescheduling, "_GAUGES_PER_TRANSACTION", 2)
    gauges = [inspect(add_gauge()).gauge for _ in range(3)]
    assert not family_set_default(actor=manager, family="plain", interval_months=1)
    assert (reschedule(), reschedule()) == (1, 0)
    assert set(map(due, gauges)) == {"2026-10-02"}


def test_a_back_dated_record_and_its_void_move_the_forecast(plug, inspect, technician):
    inspect(plug, "25.001", on="2026-07-20")
    earlier = inspect(plug, "25.003", on="2026-01-01")
    assert plug.forecast_date == date(2027, 8, 24)
    assert due(plug) < "2027-07-20"
    inspection_void(actor=technician, record=earlier, reason="Another gauge's card")
    assert (due(plug), plug.forecast_date) == ("2027-07-20", None)


def test_switching_the_forecast_off_restores_the_interval(wearing, manager):
    assert "2027-02" < due(wearing) < "2027-06"
    rules_change(actor=manager, follows_forecast=False)
    assert (due(wearing), wearing.forecast_date) == ("2027-07-20", date(2027, 8, 24))


@pytest.mark.parametrize("action", ["lose", "repair", "write-off"])
def test_a_gauge_out_of_service_has_no_dates(wearing, manager, action):
    gauge_move(actor=manager, gauge=wearing, action=action, reason="So it is")
    assert (due(wearing), wearing.forecast_date) == (None, None)


def test_a_failed_gauge_keeps_only_its_trend(wearing, inspect):
    inspect(wearing, damage="Chipped", go="25.0005")
    assert (due(wearing), wearing.forecast_date, list(outlook_of(wearing).trends)) == (
        None,
        None,
        ["GO/size"],
    )


def test_a_repair_starts_a_new_wear_history(wearing, inspect, manager):
    gauge_move(actor=manager, gauge=wearing, action="repair", reason="Plating")
    gauge_move(actor=manager, gauge=wearing, action="repaired")
    inspect(wearing, "25.005")
    assert (due(wearing), wearing.forecast_date) == ("2027-09-02", None)


def test_an_extension_belongs_to_the_pass_that_it_extends(plug, inspect, manager):
    inspect(plug, on="2025-08-01")
    gauge_extend(actor=manager, gauge=plug, until=date(2026, 10, 1), reason="Rush order")
    assert due(plug) == "2026-10-01"
    assert AuditEntry.objects.get(action="gauge.extend").reason == "Rush order"
    gauge_set_interval(actor=manager, gauge=plug, interval_months=1)
    later = inspect(plug, on="2026-08-15")
    assert due(plug) == "2026-09-15"
    inspection_void(actor=manager, record=later, reason="Another gauge")
    assert due(plug) == "2026-10-01"


def test_the_newest_extension_stands_and_together_they_add_one_interval_at_most(plug, inspect, manager):
    inspect(plug)
    gauge_extend(actor=manager, gauge=plug, until=date(2028, 9, 2), reason="Idle")
    with pytest.raises(Refusal, match="ends on 2 Sep 2028"):
        gauge_extend(actor=manager, gauge=plug, until=date(2028, 9, 3), reason="Still idle")
    gauge_extend(actor=manager, gauge=plug, until=date(2027, 10, 2), reason="Mistyped")
    assert (due(plug), Extension.objects.count()) == ("2027-10-02", 2)


@pytest.mark.parametrize(
    ("until", "reason", "why"),
    [("2027-08-01", " ", "reason"), ("2027-02-01", "Rush", "due anyway"), ("2027-08-25", "Rush", "wear out")],
)
def test_an_extension_is_refused_with_its_cause(wearing, manager, until, reason, why):
    before = due(wearing)
    with pytest.raises(Refusal, match=why):
        gauge_extend(actor=manager, gauge=wearing, until=date.fromisoformat(until), reason=reason)
    assert (due(wearing), Extension.objects.count()) == (before, 0)


def test_only_a_manager_extends_and_only_a_due_date(plug, inspect, manager, technician):
    inspect(plug, "24.99")
    for actor, refusal in ((technician, PermissionDenied), (manager, Refusal)):
        with pytest.raises(refusal):
            gauge_extend(actor=actor, gauge=plug, until=date(2027, 1, 1), reason="Rush")


def test_an_extension_gives_way_to_a_later_forecast(plug, inspect, manager):
    inspect(plug, "25.001", on="2026-07-20")
    gauge_extend(actor=manager, gauge=plug, until=date(2027, 12, 1), reason="Idle")
    inspect(plug, "25.003", on="2026-01-01")
    assert due(plug) == "2027-08-24"
