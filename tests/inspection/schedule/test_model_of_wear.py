"""25H7's GO end has 4 µm of allowance, from 25.001 down to 24.997."""

import math
from datetime import date, timedelta
from statistics import fmean

import pytest

from gaugetrack.common.risk import RiskCurve
from inspection.schedule.belief import Belief, Finding
from inspection.schedule.cycles import due_in_cycle
from inspection.schedule.history import Count, History
from inspection.schedule.learning import Prior
from inspection.schedule.lessons import lesson_of
from inspection.schedule.planning import Terms, assess
from inspection.schedule.projection import project
from inspection.schedule.replay import Memory, replay
from tests.benchmarks.forecast_simulation import PATHS, START, calibration, compare, measured
from tests.benchmarks.invented_wear import uneven

LONG = Terms(months=120)


def day(number):
    return START + timedelta(days=number)


def gauge(wear_by_day, *, has_readings=True, **usage):
    return History(PATHS, [measured(*each, has_readings) for each in wear_by_day.items()], **usage)


def taught(*others, at="here"):
    memory = Memory()
    for serial, history in enumerate(others):
        memory.learn(serial, at or serial, history)
    return memory.learn("new", "here", gauge({0: 0}))


def wait(history, prior=None, terms=LONG):
    return (assess(history, terms, prior or Prior()).plan.due_date - history.visits[-1].day).days


def test_a_measurement_narrows_a_belief_by_the_two_variances():
    assert Belief(0, 3).given(Finding(4, 4, 1))[1] == pytest.approx((3, 0.75))


def test_a_bound_at_the_mean_leaves_a_half_normal():
    chance, belief = Belief(0, 1).given(Finding(0, None, 0))
    assert (chance, *belief) == pytest.approx((0.5, math.sqrt(2 / math.pi), 1 - 2 / math.pi))


def test_the_curve_is_at_even_odds_after_the_likely_life_and_can_be_read_backwards():
    curve = RiskCurve(START.toordinal(), days=200, spread=0.5, blur=0, life=200)
    assert curve.on(day(200)) == pytest.approx(0.5)
    # ln(1/9) / 1.7 deviations of 0.5 leave 200 × 0.524 days.
    assert curve.day_reaching(0.1) == day(104)


@pytest.mark.parametrize("wear", [{0: 0.5}, {0: 0.1, 30: 0.12}])
def test_with_no_evidence_the_interval_stands_and_no_risk_is_stated(wear):
    planned, curve = assess(gauge(wear), Terms(), Prior())
    assert (planned.due_date, curve) == (gauge(wear).visits[-1].day.replace(year=2021), None)


def test_a_gauge_falls_due_on_the_day_that_its_risk_reaches_the_level():
    for level in (0.02, 0.1, 0.3):
        planned, curve = assess(gauge({0: 0, 200: 0.5}), Terms(risk_level=level), Prior())
        assert curve.on(planned.due_date) <= level < curve.on(planned.due_date + timedelta(days=1))
        assert planned.due_date < planned.forecast_date == day(400)


def test_gauges_withdrawn_early_or_still_in_service_teach_their_workplace():
    prior = taught(*[gauge({0: 0, 100: 0.5})] * 4)
    assert math.exp(prior.mean) == pytest.approx(200, rel=0.1)
    assert 100 < wait(gauge({0: 0}), prior) < 170


def test_the_fleet_speaks_once_three_gauges_have_shown_wear_and_less_surely_than_a_workplace():
    worn = [gauge({0: 0, 100: 0.5})] * 3
    assert taught(*worn[:2], at=None).source == ""
    fleet = taught(*worn, at=None)
    assert (fleet.source, fleet.variance > taught(*worn).variance) == ("fleet", True)


def test_idle_spares_do_not_hide_the_gauges_in_use():
    prior = taught(*[gauge({0: 0, 100: 0.5})] * 2, *[gauge({0: 0, 365: 0})] * 6)
    assert math.exp(prior.mean) < 300


def test_a_gauges_own_readings_overrule_its_workplace():
    slow = taught(*[gauge({0: 0, 1000: 0.5})] * 8)
    assert wait(gauge({0: 0, 100: 0.5}), slow) < 100


def test_a_heavier_load_shortens_the_wait_at_once():
    steady, hurried = {0: 0, 400: 0.2, 800: 0.4, 1200: 0.6}, {0: 0, 570: 0.2, 1140: 0.4, 1200: 0.6}
    assert wait(gauge(hurried)) < wait(gauge(steady)) / 2


def test_running_in_is_learned_from_the_fleet_and_lengthens_the_second_wait():
    running_in = taught(*[gauge({0: 0, 100: 0.5, 250: 0.8})] * 30, at=None)
    steady = taught(*[gauge({0: 0, 156: 0.5, 250: 0.8})] * 30, at=None)
    assert running_in.running_in > 0.5 > 0.1 > abs(steady.running_in)
    assert wait(gauge({0: 0, 100: 0.5}), running_in) > 1.5 * wait(gauge({0: 0, 100: 0.5}), steady)


def test_check_plugs_bound_a_life_and_each_pass_starts_the_risk_again():
    ring = gauge({0: 0, 200: 0.8, 300: 1.2}, has_readings=False)
    assert lesson_of(ring).finding == (math.log(200), math.log(300), 0)
    prior = taught(*[ring] * 5)
    young, old = (assess(gauge({0: 0, n: 0}, has_readings=False), LONG, prior) for n in (50, 290))
    assert 100 < (young.plan.due_date - START).days < 200
    assert (young.curve.on(day(50)), old.curve.on(day(290))) == (0, 0)
    assert (young.plan.outlook.advice_reason is None, old.plan.outlook.advice_reason is None) == (True, False)


def test_a_spare_wears_from_its_first_issue_but_a_gauge_in_use_does_not_become_new():
    prior = taught(*[gauge({0: 0, 100: 0.5})] * 4)
    assert wait(gauge({0: 0}, first_issued_on=day(300)), prior) == 300 + wait(gauge({0: 0}), prior)
    for used in ({0: 0.5}, {0: -0.9, 200: -0.1}):
        assert wait(gauge(used, first_issued_on=day(300)), prior) == wait(gauge(used), prior)


def test_counted_gaugings_use_up_the_wait():
    def after(gaugings):
        visits = [measured(0, 0, True), measured(200, 0.4, True)]
        visits = [
            type(each)(**vars(each) | {"gaugings": n}) for each, n in zip(visits, (0, 2000), strict=True)
        ]
        return wait(History(PATHS, visits, returns=[Count(day(220), gaugings)]))

    assert after(2900) == 20 < after(1000) < after(200)


@pytest.mark.parametrize(
    ("wear", "is_advised"),
    [
        ({0: 0, 400: 0.85}, True),
        ({0: 0, 400: 0.7}, False),
        ({0: 0.75, 1800: 0.78, 3600: 0.8}, False),
        ({0: 0.95}, True),
        ({0: 0.85}, False),
    ],
)
def test_replacing_is_advised_when_little_is_left_and_it_will_not_last(wear, is_advised):
    assert (assess(gauge(wear), Terms(), Prior()).plan.outlook.advice_reason is not None) == is_advised


@pytest.mark.parametrize(
    ("passes", "due"),
    [
        (["2025-01-31"], "2025-07-31"),
        (["2025-01-31", "2025-07-10"], "2026-01-31"),
        (["2025-01-31", "2025-08-20"], "2026-01-31"),
        (["2025-01-31", "2025-07-10", "2025-07-12"], "2026-01-31"),
        (["2025-01-31", "2025-04-01"], "2025-07-31"),
        (["2025-01-31", "2025-10-01"], "2026-04-01"),
        (["2024-08-31", "2025-02-28"], "2025-08-31"),
    ],
)
def test_a_fixed_cycle_of_six_months_shifts_only_for_a_long_delay(passes, due):
    assert due_in_cycle([date.fromisoformat(each) for each in passes], 6)[1].isoformat() == due


def test_a_fixed_cycle_goes_on_from_a_carried_due_date():
    assert due_in_cycle([date(2026, 2, 20)], 12, first_due=date(2026, 3, 1))[1] == date(2027, 3, 1)


def test_a_replay_states_each_risk_from_what_came_before():
    first, second = gauge({0: 0, 100: 0.5, 300: 1.5}), gauge({150: 0, 160: 0.05})
    stated = replay([("here", first), ("here", second), ("there", gauge({0: 0, 50: 0.1}))])
    assert [(each.life, each.day, each.worn) for each in stated] == [
        (1, day(160), False),
        (0, day(300), True),
    ]
    assert stated[0].risk < 0.01 < 0.5 < stated[1].risk


def test_a_projection_trades_inspections_for_worn_days():
    def year(level):
        curves = (RiskCurve(START.toordinal(), days, 0.3, 15, 300) for days in range(200, 300, 5))
        each = [
            project(c, inspected_on=START, due=day(360), months=12, level=level, today=START) for c in curves
        ]
        return fmean(sum(n for _, n in p.inspections) for p in each), fmean(p.worn_days for p in each)

    (plain, plain_worn), (usual, usual_worn), (careful, careful_worn) = map(year, (None, 0.1, 0.02))
    assert plain == 1 < usual < careful
    assert plain_worn == pytest.approx(360 - 250, abs=10)
    assert careful_worn < usual_worn < plain_worn / 10


def test_on_uneven_wear_it_beats_fixed_intervals_and_its_risk_can_be_believed():
    product, yearly, fixed = compare(uneven(400), count=30, seed=5)
    assert product.worn_days < min(fixed.worn_days, yearly.worn_days / 6)
    assert fmean(product.used) > 0.85
    *_, stated, found = max(calibration(product.stated), key=lambda band: band[2])
    assert stated / 2 < found < stated * 2
