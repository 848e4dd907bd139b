from datetime import date

import pytest

from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.services import gauge_update
from inspection.lifecycle.services import gauge_move
from inspection.records.selectors import records_of_this_life
from inspection.records.services import inspection_void
from inspection.schedule.models import ServiceLife
from inspection.schedule.outlook import outlook_of
from inspection.schedule.standing import schedule_for
from inspection.schedule.tasks import reschedule

A_YEAR_ON = date(2027, 9, 2)


@pytest.fixture
def wear_out(add_gauge, inspect):
    """6 µm of room, and 12 µm gone when it is found 200 days later: it lasted 100."""

    def fail(shop="Shop 1"):
        gauge = add_gauge(location=shop, maker="Works")
        inspect(gauge, "25.003", on="2026-01-01")
        return inspect(gauge, "24.991", on="2026-07-20")

    return fail


def lives():
    return list(ServiceLife.objects.order_by("ended_on").values_list("shop", "days"))


def test_a_life_runs_to_the_crossing_of_the_limit(wear_out):
    wear_out()
    life = ServiceLife.objects.get()
    assert (life.started_on, life.ended_on, life.days) == (date(2026, 1, 1), date(2026, 7, 20), 100)
    assert (life.designation, life.family, life.maker, life.element) == ("25H7", "plain", "Works", "GO")


def test_a_new_gauge_is_scheduled_from_earlier_lives_until_it_has_a_trend(wear_out, add_gauge, inspect, at):
    wear_out()
    gauge = add_gauge(location="Shop 1")
    inspect(gauge, "25.005")
    # 8 µm of room last about 133 days, and one earlier gauge leaves much doubt.
    assert 50 < (gauge.due_date - date(2026, 9, 2)).days < 133
    assert gauge.forecast_date is None
    assert "this marking last in this shop" in str(outlook_of(gauge).reason)
    at("2027-09-02 10:00")
    inspect(gauge, "25.004")
    assert gauge.due_date == date(2028, 9, 2)


@pytest.mark.parametrize(
    ("shop", "other"),
    [
        ("Shop 1", {"location": "Shop 2"}),
        ("Shop 1", {"location": "Shop 1", "designation": "25H8"}),
        ("Shop 1", {"location": "Shop 1", "elements": ["NOGO"]}),
        ("", {"location": "Shop 1"}),
    ],
)
def test_other_gauges_lives_do_not_count(wear_out, add_gauge, inspect, shop, other):
    wear_out(shop)
    gauge = add_gauge(**other)
    inspect(
        gauge, None if "elements" in other else "25.005", "25.033" if "designation" in other else "25.021"
    )
    assert gauge.due_date == A_YEAR_ON


def test_a_gauge_never_seen_good_or_merely_damaged_has_no_life(add_gauge, inspect):
    inspect(add_gauge(), "24.99")
    dropped = inspect(add_gauge(), on="2026-01-01").gauge
    inspect(dropped, damage="Chipped")
    assert lives() == []


def test_gauges_already_in_service_follow_a_new_life_and_its_void(wear_out, add_gauge, inspect, manager):
    gauge = add_gauge(location="Shop 1")
    inspect(gauge, on="2026-02-01")
    failure = wear_out()
    reschedule()
    gauge.refresh_from_db()
    assert gauge.due_date == date(2026, 9, 9)  # A week's notice.
    inspection_void(actor=manager, record=failure, reason="Slipped digit")
    reschedule()
    gauge.refresh_from_db()
    assert (gauge.due_date, lives()) == (date(2027, 2, 1), [])


def test_a_repair_keeps_the_old_life_and_starts_another(wear_out, inspect, manager, at):
    failure = wear_out()
    gauge_move(actor=manager, gauge=failure.gauge, action="repair", reason="Plating")
    gauge_move(actor=manager, gauge=failure.gauge, action="repaired")
    inspect(failure.gauge, "25.003")
    at("2026-11-01 10:00")
    inspect(failure.gauge, "24.991")
    assert lives() == [("Shop 1", 100), ("Shop 1", 30)]
    inspection_void(actor=manager, record=failure, reason="Slipped digit")
    assert lives() == [("Shop 1", 30)]


def test_a_life_starts_at_the_first_issue_and_stays_with_that_shop(plug, inspect, lend, manager):
    inspect(plug, "25.003")
    lend(plug, "2027-03-01 10:00", "2027-03-21 10:00", shop="Shop 4")
    inspect(plug, "24.991")
    gauge_update(actor=manager, gauge=plug, location="Scrap")
    gauge_move(actor=manager, gauge=plug, action="write-off", reason="Worn")
    assert lives() == [("Shop 4", 10)]


def test_the_due_date_follows_an_edit_of_the_shop_at_once(wear_out, add_gauge, inspect, api_as):
    wear_out()
    gauge = add_gauge(location="Shop 2")
    inspect(gauge, "25.005")
    for shop, is_sooner in (("Shop 1", True), ("Shop 2", False)):
        answer = api_as("manager").patch(f"/api/v1/gauges/{gauge.pk}/", {"location": shop}).json()
        gauge.refresh_from_db()
        assert answer["due_date"] == gauge.due_date.isoformat()
        assert (gauge.due_date < A_YEAR_ON) == is_sooner


def test_a_life_follows_a_correction_of_the_maker(wear_out, manager):
    gauge_update(actor=manager, gauge=wear_out().gauge, maker="Toolroom")
    assert ServiceLife.objects.get().maker == "Toolroom"


def test_a_first_pass_costs_three_queries(wear_out, add_gauge, inspect, django_assert_num_queries):
    wear_out()
    gauge = add_gauge(location="Shop 1")
    records, laboratory = records_of_this_life(inspect(gauge).gauge), Laboratory.current()
    gauge.inspected_on, gauge.verdict, gauge.stored_schedule = None, "", {}
    with django_assert_num_queries(3):
        schedule_for(gauge, records, laboratory)
