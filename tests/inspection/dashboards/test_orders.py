from dataclasses import replace

import pytest

from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.services import limit_set_stored
from tests.inspection.dashboards.links import listed_at


def lines(response):
    return response.context["orders"].lines


def test_the_order_is_the_failed_and_the_wearing_less_the_spares(gauge_with, dashboard):
    for forecast in ("2026-08-01", "2026-12-02", "2026-12-03", "2027-03-02", "2027-09-02", "2027-09-03"):
        gauge_with(forecast=forecast)
    gauge_with(verdict="worn-out", status="blocked", forecast="2026-08-01")
    for status in ("written-off", "lost", "in-repair"):
        gauge_with(verdict="worn-out", status=status)
    gauge_with(status="lost", forecast="2026-10-01")
    for _ in range(4):
        gauge_with(status="in-store")
    [line] = lines(dashboard())
    assert (line.failed, line.wearing, line.spares, line.to_order) == (1, [2, 4, 5], 4, [0, 1, 2])


@pytest.mark.parametrize(
    "flaw",
    [
        {"forecast": "2027-09-02"},
        {"due": "2026-09-01"},
        {"wear": "0.8"},
        {"gaugings_left": 0},
        {"elements": ["NOGO"]},
        {"status": "awaiting-inspection"},
    ],
)
def test_a_gauge_that_cannot_stand_in_is_no_spare(gauge_with, dashboard, flaw):
    gauge_with(forecast="2026-10-01")
    gauge_with(**{"status": "in-store", **flaw})
    [line] = lines(dashboard())
    assert (line.spares, line.to_order[0]) == (0, 1)


def test_a_spare_counts_although_its_limits_were_worded_by_another_version(gauge_with, dashboard):
    worn = gauge_with(forecast="2026-10-01")
    reworded = limit_set_stored(replace(worn.limits, notes=(Phrase.verbatim("Another note"),)))
    spare = gauge_with(status="in-store", limit_set=reworded)
    [line] = lines(dashboard())
    assert line.to_order == [0, 0, 0]
    assert listed_at(line.spares_tally.url) == [spare.number]


def test_a_shop_draws_on_the_whole_plants_store(gauge_with, dashboard):
    for shop in "AAB":
        gauge_with(forecast="2026-10-01", location=shop)
    spare = gauge_with(status="in-store", location="B")
    [line] = lines(dashboard(location="A"))
    assert line.to_order == [1, 1, 1]
    assert listed_at(line.spares_tally.url) == [spare.number]


def test_the_whole_list_puts_the_most_urgent_first(gauge_with, client_as):
    gauge_with("10H7", forecast="2027-08-01")
    gauge_with("10H7", forecast="2027-08-01")
    gauge_with("20H7", forecast="2026-10-01", elements=["GO"])
    listed = lines(client_as("viewer").get("/dashboard/orders/"))
    assert [(line.designation, line.elements) for line in listed] == [("20H7", "GO"), ("10H7", "GO, NOGO")]


def test_a_gauge_advised_for_replacement_is_ordered_at_once_and_only_once(gauge_with, dashboard):
    for forecast in (None, "2026-10-01", "2027-08-01"):
        gauge_with(forecast=forecast, advice="replace", status="in-store")
    gauge_with(forecast="2027-08-01")
    [line] = lines(dashboard())
    assert (line.spares, line.to_order) == (0, [3, 3, 4])
    assert [len(listed_at(tally.url)) for tally in line.wearing_tallies] == [3, 3, 4]
