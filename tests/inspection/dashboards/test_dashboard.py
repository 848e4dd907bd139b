from datetime import date

import pytest

from inspection.records.services import inspection_void
from inspection.schedule.models import ServiceLife
from tests.inspection.dashboards.links import linked_counts, listed_at


def table(chart):
    return {label: [tally and tally.gauges for tally, _ in cells] for label, cells in chart.rows}


def add_life(gauge, days, shop, maker):
    day = date(2025, 1, 1)
    described = {"designation": gauge.designation, "family": gauge.family, "shop": shop, "maker": maker}
    ServiceLife.objects.create(gauge=gauge, started_on=day, ended_on=day, days=days, **described)


def test_the_fleet_is_split_by_verdict_and_due_state_without_the_lost_and_written_off(gauge_with, dashboard):
    for due in ("2026-09-01", "2026-09-02", "2026-10-02", "2026-10-03"):
        gauge_with(due=due)
    gauge_with(verdict="", status="awaiting-inspection", due=None, wear=None)
    gauge_with(verdict="worn-out", status="written-off", due=None)
    gauge_with(status="lost", due=None)
    shown = dashboard().context
    rows = table(shown["verdicts"])
    assert rows["Usable"] == [1, 2, 1, 0]
    assert rows["Not inspected"] == [0, 0, 0, 1]
    assert rows["Worn out"] == [0, 0, 0, 0]
    assert shown["headline"]["fleet"].gauges == 5


def test_each_wear_falls_in_one_band_and_a_gauge_on_its_limit_is_not_past_it(gauge_with, dashboard):
    for wear in ("0", "0.0001", "0.1999", "0.2", "0.6", "0.7999", "0.8", "1", "1.0001", None):
        gauge_with(wear=wear)
    assert list(table(dashboard().context["wear"]).values()) == [[1], [2], [1], [0], [2], [2], [1]]


def test_nearest_their_limit_are_those_that_still_pass(gauge_with, dashboard):
    half, most = gauge_with(wear="0.5"), gauge_with(wear="0.95")
    gauge_with(wear="1.2", verdict="worn-out", status="blocked")
    gauge_with(wear="0.99", status="lost")
    gauge_with(wear="0")
    assert dashboard().context["nearest"] == [most, half]


@pytest.mark.parametrize("query", [{}, {"location": "A"}])
def test_load_counts_a_gauge_once_a_month_and_no_void(
    add_gauge, inspect, gauge_with, manager, dashboard, query
):
    twice, voided = add_gauge(location="A"), add_gauge(location="A")
    for day in ("2026-03-31", "2026-04-01", "2026-08-01", "2026-08-31"):
        inspect(twice, on=day)
    inspection_void(actor=manager, record=inspect(voided, on="2026-07-10"), reason="Wrong gauge")
    for due in ("2026-09-01", "2026-09-02", "2026-09-30", "2026-10-01"):
        gauge_with(due=due, location="A")
    rows = table(dashboard(**query).context["load"])
    assert [rows[f"{month} 2026"][0] for month in ("Apr", "May", "Jul", "Aug")] == [1, 0, 0, 1]
    assert rows["Sep 2026"] == [0, 2, 1]
    assert rows["Oct 2026"] == [None, 1, None]


@pytest.mark.parametrize("shop", ["", "A"])
def test_the_load_of_a_family_counts_its_gauges_alone(add_gauge, inspect, dashboard, shop):
    for _ in range(2):
        inspect(add_gauge(location="A"), on="2026-08-03")
    inspect(add_gauge("M10-6H", location="A"), None, None, on="2026-08-03", damage="Chipped")
    for family, numbers in (("plain", ["G-1", "G-2"]), ("metric-thread", ["G-3"]), ("keyway", [])):
        load = dashboard(family=family, location=shop).context["load"]
        august = load.series[0].tallies[load.labels.index("Aug 2026")]
        assert (august.gauges, listed_at(august.url)) == (len(numbers), numbers)


def test_service_life_belongs_to_the_shop_where_the_gauge_wore_out(gauge_with, dashboard):
    repaired, scrapped = gauge_with(location="C"), gauge_with(status="written-off")
    add_life(repaired, 100, "A", "Acme")
    add_life(repaired, 600, "B", "Other")
    add_life(scrapped, 200, "A", "Other")
    by_marking, _, by_shop = dashboard().context["lives"]
    assert (by_marking.series[0].lengths, table(by_marking)) == ([300], {"25H7": [2]})
    assert (by_shop.labels, by_shop.series[0].lengths) == (["A", "B"], [150, 600])
    by_maker = dashboard(location="A").context["lives"][1]
    assert [listed_at(tally.url) for tally in by_maker.series[0].tallies] == [["G-1"], ["G-2"]]


def test_a_write_shows_at_once(plug, inspect, dashboard):
    assert dashboard().context["orders"].failed.gauges == 0
    inspect(plug, go="24.990")
    response = dashboard()
    assert response.context["orders"].failed.gauges == 1
    assert "no-store" in response["Cache-Control"]


def test_a_shops_name_stays_text_and_its_links_work(gauge_with, dashboard):
    shop = "</script><b>A&B, №1"
    add_life(gauge_with(location=shop), 100, shop, shop)
    gauge_with()
    response = dashboard(location=shop)
    assert "<b>A" not in response.text
    assert {(count, *listed_at(url)) for url, count in linked_counts(response)} == {(0,), (1, "G-1")}


def test_empty_states_say_what_to_do(dashboard):
    assert "Nothing to show yet" in dashboard().text
    assert "Choose another shop" in dashboard(location="Nowhere").text
    assert dashboard(family="?", location="\0").status_code == 200


def test_the_count_of_queries_does_not_grow_with_the_fleet(gauge_with, dashboard, django_assert_num_queries):
    for size in range(10, 22):
        add_life(gauge_with(f"{size}H7", wear="0.9", forecast="2026-10-01"), 100, "A", "Acme")
    dashboard()  # Frozen limits are read once in a process.
    with django_assert_num_queries(16):
        dashboard()
