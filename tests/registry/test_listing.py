import random
from datetime import date
from decimal import Decimal

import pytest
from django.http import QueryDict
from django.utils import translation

from gaugetrack.registry.filters import GaugeFilter, all_gauges
from gaugetrack.registry.indexes import ORDERS
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import locations
from gaugetrack.web.templatetags.display import day

ORDERINGS = [sign + name for name in ORDERS for sign in ("", "-")]
# What each filter of the register means, on 2 September 2026.
FILTERS = {
    "": lambda gauge: True,
    "family=plain": lambda gauge: gauge.designation != "M10-6H",
    "status=issued&location=A": lambda gauge: (gauge.status, gauge.location) == ("issued", "A"),
    "verdict=none": lambda gauge: gauge.verdict == "",
    "due=overdue": lambda gauge: gauge.due_date == date(2026, 1, 5),
    "fleet=true&wear=0": lambda gauge: gauge.status != "lost" and gauge.wear_used == 0,
    "designation=25H7": lambda gauge: gauge.designation == "25H7",
    "search=25h7&status=issued": lambda gauge: (gauge.designation, gauge.status) == ("25H7", "issued"),
}


@pytest.fixture
def mixed_register(add_gauge, today):
    """Few different values, so that every order has long runs of equal ones."""
    chance, days = random.Random(21401), [None, date(2026, 1, 5), date(2027, 1, 5)]
    for serial in chance.sample(range(40), 40):
        marking = chance.choice(["25H7", "30H7", "M10-6H"])
        gauge = add_gauge(marking, number=f"P-{serial}", location=chance.choice(["", "A", "B"]))
        Gauge.objects.filter(pk=gauge.pk).update(
            status=chance.choice(["issued", "in-store", "lost"]),
            verdict=chance.choice(["", "usable", "rejected"]),
            wear_used=chance.choice([None, 0, Decimal("0.5"), 2]),
            **{name: chance.choice(days) for name in ("inspected_on", "due_date", "forecast_date")},
        )
    return list(Gauge.objects.all())


def listed(query):
    return GaugeFilter(QueryDict(query), all_gauges()).qs


def test_the_pages_hold_each_matching_gauge_once_and_in_order(mixed_register):
    for query, matches in FILTERS.items():
        wanted = sorted(gauge.pk for gauge in mixed_register if matches(gauge))
        assert wanted, query
        for ordering in ORDERINGS:
            gauges, name = listed(f"{query}&ordering={ordering}"), ordering.removeprefix("-")
            shown = [gauge for start in range(0, gauges.count(), 15) for gauge in gauges[start : start + 15]]
            assert (gauges.count(), sorted(gauge.pk for gauge in shown)) == (len(wanted), wanted)
            values = [int(gauge.number[2:]) if name == "number" else getattr(gauge, name) for gauge in shown]
            given = sorted((value for value in values if value is not None), reverse=ordering != name)
            assert values == given + [None] * values.count(None), (query, ordering)


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("query", "index"),
    [
        ("location=A&status=issued&ordering=due_date", "gauge_by_shop"),
        ("status=in-store&ordering=-wear_used", "gauge_by_wear"),
        ("verdict=worn-out&ordering=due_date", "gauge_by_verdict"),
    ],
)
def test_sqlite_knows_that_a_status_narrows_a_list_less_than_a_shop(db, query, index):
    assert index in listed(query)[:50].explain()


def test_each_shop_is_listed_once_and_no_shop_is_not_a_shop(add_gauge):
    assert locations() == []
    for shop in ("Цех 2", "Assembly", "", "Цех 2", "assembly"):
        add_gauge(location=shop)
    assert locations() == ["Assembly", "Цех 2"]


@pytest.mark.parametrize(
    ("ordering", "numbers"),
    [
        ("number", ["P-2", "P-3", "P-10"]),
        ("-number", ["P-10", "P-3", "P-2"]),
        ("inspected_on", ["P-10", "P-3", "P-2"]),
        ("-inspected_on", ["P-3", "P-10", "P-2"]),
        ("-location", ["P-2", "P-10", "P-3"]),
    ],
)
def test_the_register_sorts_both_ways_with_missing_dates_last(api_as, add_gauge, inspect, ordering, numbers):
    add_gauge(number="P-2", location="C")
    inspect(add_gauge(number="P-10", location="B"), on="2026-01-05")
    inspect(add_gauge(number="P-3", location="A"), on="2026-02-05")
    listed = api_as("viewer").get("/api/v1/gauges/", {"ordering": ordering}).json()["results"]
    assert [gauge["number"] for gauge in listed] == numbers


def test_a_date_is_shown_in_each_readers_language():
    for language, text in (("en", "5 Jan 2026"), ("ru", "05.01.2026"), ("en", "5 Jan 2026")):
        with translation.override(language):
            assert day(date(2026, 1, 5)) == text
