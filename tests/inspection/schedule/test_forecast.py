"""25H7: GO is worn below 24.997 and NOGO below 25.019. Without a stated U, both assume 0.4 µm."""

from datetime import date, timedelta
from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from inspection.schedule.forecast import forecast_of
from inspection.schedule.history import Count, History, Visit, Worst, wear_paths
from inspection.schedule.lives import Life, typical_days
from inspection.schedule.outlook import Outlook
from inspection.schedule.planning import Terms, plan
from standards.catalogue import derive_limits

STEADY = {0: "25.003", 100: "25.002", 200: "25.001"}


def day(number):
    return date(2026, 1, 1) + timedelta(days=number)


def history(values, *, key="GO/size", marking="25H7", uncertainty=None, counts=None, **usage):
    visits = [
        Visit(day(number), {key: Worst(D(value), uncertainty and D(uncertainty))}, gaugings=count)
        for (number, value), count in zip(values.items(), counts or [None] * len(values), strict=True)
    ]
    return History(wear_paths(derive_limits(marking)), visits, **usage)


def test_a_straight_trend_meets_the_limit_on_the_exact_day_inside_its_interval():
    # 5 µm left at day 100, 0.01 µm a day, σ = 0.2 µm: (5 − 0.01t)² = 4(0.04/3 + 0.04t²/20000).
    forecast = forecast_of(history(STEADY))
    assert (forecast.early, forecast.day, forecast.late) == (day(100 + 387), day(600), day(100 + 699))
    assert forecast.trends["GO/size"].value_on(day(450)) == D("24.9985")


def test_scattered_readings_give_the_least_squares_line():
    # Rooms of 6, 5.5, 4 and 3.5 µm: 4.75 at day 150, falling by 450/50000 a day, so 527.8 days more.
    assert forecast_of(history({0: "25.003", 100: "25.0025", 200: "25.001", 300: "25.0005"})).day == day(677)


def test_a_snap_wears_upwards():
    forecast = forecast_of(history({0: "39.972", 100: "39.973"}, marking="40f7"))
    assert forecast.day == day(600)  # Its wear limit is 39.978.
    assert forecast.trends["GO/size"].value_on(day(200)) == D("39.974")


def test_the_earliest_feature_wins_and_a_nogo_end_lasts_to_the_edge_of_its_new_zone():
    go, nogo = history(STEADY), history({0: "25.023", 100: "25.022", 200: "25.021"}, key="NOGO/size")
    visits = [Visit(a.day, {**a.worst, **b.worst}) for a, b in zip(go.visits, nogo.visits, strict=True)]
    forecast = forecast_of(History(go.paths, visits))
    assert (forecast.day, set(forecast.trends)) == (day(400), {"GO/size", "NOGO/size"})
    assert "NOGO" in str(forecast.note)


@pytest.mark.parametrize(
    ("second", "uncertainty", "expected"),
    [
        ("25.0026", None, None),
        ("25.0025", None, day(1200)),
        ("25.002", "0.001", None),
        ("25.0028", "0.0001", day(3000)),
    ],
)
def test_two_points_make_a_trend_only_when_the_change_exceeds_u(second, uncertainty, expected):
    assert forecast_of(history({0: "25.003", 100: second}, uncertainty=uncertainty)).day == expected


@pytest.mark.parametrize(
    ("values", "why"),
    [
        ({0: "25.003"}, "two different days"),
        ({0: "25.003", 100: "25.003", 200: "25.003"}, "no wear"),
        ({0: "25.001", 100: "25.002", 200: "25.004"}, "no wear"),
        ({0: "25.004", 100: "25.000", 200: "25.004", 300: "25.001"}, "no wear"),
        ({0: "25.005", 3000: "25.0045"}, "50 years"),
    ],
)
def test_without_a_forecast_it_says_why(values, why):
    forecast = forecast_of(history(values))
    assert forecast.day is None
    assert why in str(forecast.note)


def test_counted_gaugings_replace_time():
    # 1 µm per 1000 gaugings. With 4000 made by day 250, the last 2000 take 125 days at 16 a day.
    values = {0: "25.003", 100: "25.0025", 200: "25.000"}
    forecast = forecast_of(history(values, counts=[0, 500, 3000], returns=[Count(day(250), 1000)]))
    assert forecast.day == day(375)


def test_the_outlook_comes_back_from_storage():
    outlook = plan(history({0: "25.003", 100: "24.9974"}), Terms()).outlook
    assert None not in (outlook.reason, outlook.advice_reason, outlook.forecast_note)
    assert Outlook.from_stored(outlook.to_stored()) == outlook


@pytest.mark.parametrize(
    ("terms", "due"),
    [(Terms(months=6), date(2027, 1, 20)), (Terms(follows_forecast=False), date(2027, 7, 20))],
)
def test_the_interval_stands_if_it_ends_first_or_the_forecast_is_not_followed(terms, due):
    assert plan(history(STEADY), terms)[:2] == (due, day(600))


def test_a_gauge_on_its_limit_is_due_the_next_day():
    assert plan(history({0: "25.003", 100: "24.997"}), Terms())[:2] == (day(101), day(100))


def test_waiting_for_the_first_issue_uses_up_none_of_the_time_that_wear_allows():
    waited = plan(history(STEADY, issued_on=day(900)), Terms(from_first_issue=True))
    assert waited.due_date - day(900) == plan(history(STEADY), Terms()).due_date - day(200) < timedelta(365)


def test_a_longer_interval_is_proposed_but_not_applied():
    planned = plan(history({0: "25.003", 365: "25.003", 730: "25.003"}), Terms())
    assert (planned.due_date, planned.outlook.proposed_months) == (date(2029, 1, 1), 18)


@pytest.mark.parametrize(
    "values",
    [
        {0: "25.003", 365: "25.003"},
        {0: "25.003", 30: "25.003", 60: "25.003"},
        {0: "25.003", 365: "25.0015", 730: "25.000"},
        {0: "24.9972", 365: "24.9972", 730: "24.9972"},
    ],
)
def test_nothing_is_proposed_on_a_short_history_or_with_little_room(values):
    assert plan(history(values), Terms()).outlook.proposed_months is None


def test_the_typical_life_is_the_geometric_mean_of_whole_allowances():
    assert typical_days([Life(day(0), day(100), 100), Life(day(0), day(200), 200, D("0.5"))]) == 200


@given(st.dictionaries(st.integers(0, 4000), st.integers(24_9970, 25_0050), min_size=1, max_size=6))
def test_wear_only_shortens_and_never_to_the_day_of_the_inspection(tenths):
    readings = history({number: D(tenths[number]).scaleb(-4) for number in sorted(tenths)})
    due, forecast, _, outlook = plan(readings, Terms())
    assert day(max(tenths)) < due <= plan(readings, Terms(follows_forecast=False)).due_date
    if forecast:
        assert outlook.forecast_early <= forecast <= (outlook.forecast_late or date.max)
