from datetime import date

import pytest
from django.utils import translation

from gaugetrack.registry.selectors import locations
from gaugetrack.web.templatetags.display import day


def test_each_shop_is_listed_once_and_no_shop_is_not_a_shop(add_gauge):
    assert locations() == []
    for shop in ("Цех 2", "Assembly", "", "Цех 2", "assembly"):
        add_gauge(location=shop)
    assert locations() == ["Assembly", "assembly", "Цех 2"]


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
