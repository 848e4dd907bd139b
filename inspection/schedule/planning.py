"""The rules that turn a gauge's history into its due date. Pure Python."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import accumulate
from typing import NamedTuple

from gaugetrack.common.phrases import Phrase
from inspection.schedule.dates import add_months, month_end
from inspection.schedule.forecast import Forecast, forecast_of
from inspection.schedule.history import History
from inspection.schedule.lives import Life, typical_days
from inspection.schedule.outlook import Outlook

# The next inspection comes after this share of the time to the forecast's cautious end,
TREND_SHARE = 0.9
# or after this share of the life that earlier gauges had.
PEER_SHARE = 0.6
# Wear calls a gauge in no sooner than this, unless it is expected to be worn out by then,
SHORT_DAYS = 30
# and never sooner than this.
SHORTEST_DAYS = 3
NOTICE_DAYS = 7

_PROPOSED_MONTHS = (*range(2, 13), 15, 18, 21, 24, 30, 36)
_VISITS_FOR_A_PROPOSAL = 3


@dataclass(frozen=True)
class Terms:
    months: int = 12
    to_month_end: bool = False
    from_first_issue: bool = False
    gaugings_limit: int | None = None
    follows_forecast: bool = True


class Extended(NamedTuple):
    until: date
    by: str
    reason: str


class Plan(NamedTuple):
    due_date: date | None
    forecast_date: date | None
    gaugings_left: int | None
    outlook: Outlook


class _Due(NamedTuple):
    day: date
    ground: Phrase


def plan(
    history: History,
    terms: Terms,
    earlier_lives: Callable[[], Sequence[Life]] = tuple,
    extended: Extended | None = None,
) -> Plan:
    """For a gauge whose last visit is a pass. `earlier_lives` is asked only if it has no trend."""
    forecast = forecast_of(history)
    start = history.issued_on if terms.from_first_issue else history.visits[-1].day
    steps: list[_Due] = []
    extended_from = None
    if start is not None:
        steps.append(_by_calendar(start, terms))
        if terms.follows_forecast:
            wear = (
                _by_trend(history, forecast, start, steps[-1].day)
                if forecast.trends
                else _by_peers(history, earlier_lives(), start)
            )
            if wear and wear.day < steps[-1].day:
                steps.append(wear)
        if extended and (later := _by_extension(extended, forecast)).day > steps[-1].day:
            extended_from = steps[-1].day
            steps.append(later)
    if used_up := _by_gaugings(history, terms.gaugings_limit):
        steps.append(used_up._replace(day=min([used_up.day, *(step.day for step in steps[-1:])])))
    outlook = Outlook(
        grounds=[step.ground for step in steps]
        or [Phrase("No due date yet: the interval starts when the gauge is first issued.")],
        forecast_note=forecast.note,
        forecast_early=forecast.early,
        forecast_late=forecast.late,
        trends=forecast.trends,
        proposed_months=_proposal(history, forecast, terms.months) if len(steps) == 1 else None,
        extended_from=extended_from,
    )
    used = int(sum(each.gaugings for each in history.returns))
    left = None if terms.gaugings_limit is None else max(0, terms.gaugings_limit - used)
    return Plan(steps[-1].day if steps else None, forecast.day, left, outlook)


def _by_calendar(start: date, terms: Terms) -> _Due:
    day = add_months(start, terms.months)
    if terms.to_month_end:
        day = month_end(day)
        ground = Phrase("The interval from the inspection on %(start)s, to the month's end, gives %(day)s.")
    elif terms.from_first_issue:
        ground = Phrase("The interval from the first issue on %(start)s gives %(day)s.")
    else:
        ground = Phrase("The interval from the inspection on %(start)s gives %(day)s.")
    return _Due(day, ground.filled(start=start, day=day))


def _by_trend(history: History, forecast: Forecast, start: date, due: date) -> _Due | None:
    if forecast.day is None or forecast.early is None:
        return None
    # Counted from `start`, since a gauge waiting for its first issue does not wear.
    inspected_on = history.visits[-1].day
    cautious, likely = (forecast.early - inspected_on).days, (forecast.day - inspected_on).days
    if cautious >= (due - start).days:
        return None
    day = start + _wait(TREND_SHARE * cautious, likely)
    ground = Phrase(
        "Brought forward to %(day)s: by its own trend the gauge may reach its limit as early as %(early)s.",
        day=day,
        early=start + timedelta(days=max(0, cautious)),
    )
    return _Due(day, ground)


def _by_peers(history: History, lives: Sequence[Life], start: date) -> _Due | None:
    if not lives:
        return None
    typical = typical_days(lives)
    likely = typical * float(1 - history.visits[-1].wear_used)
    # A spare starts to wear when it first goes out.
    start = max(start, history.first_issued_on or start)
    # The first news of a short life calls the others in, without making them overdue in hindsight.
    notice = min(life.ended_on for life in lives) + timedelta(days=NOTICE_DAYS)
    day = max(start + _wait(PEER_SHARE * likely, likely), notice)
    ground = Phrase(
        "Brought forward to %(day)s: the gauge has no trend of its own yet, and earlier ones with this "
        "marking in this shop lasted about %(days)s days. Service lives used: %(count)s.",
        day=day,
        days=typical,
        count=len(lives),
    )
    return _Due(day, ground)


def _wait(cautious_days: float, likely_days: float) -> timedelta:
    return timedelta(days=int(max(cautious_days, min(SHORT_DAYS, TREND_SHARE * likely_days), SHORTEST_DAYS)))


def _by_extension(extended: Extended, forecast: Forecast) -> _Due:
    if forecast.day is not None and forecast.day < extended.until:
        ground = Phrase(
            "Extended by %(name)s, but only to %(day)s, when the gauge is now forecast to wear out. "
            "Reason: %(reason)s"
        )
        day = forecast.day
    else:
        ground, day = Phrase("Extended to %(day)s by %(name)s. Reason: %(reason)s"), extended.until
    return _Due(day, ground.filled(day=day, name=extended.by, reason=extended.reason))


def _by_gaugings(history: History, limit: int | None) -> _Due | None:
    totals = accumulate(each.gaugings for each in history.returns)
    for (day, _), total in zip(history.returns, totals, strict=True):
        if limit is not None and total >= limit:
            ground = Phrase("The limit of %(limit)s gaugings was reached on %(day)s.", limit=limit, day=day)
            return _Due(day, ground)
    return None


def _proposal(history: History, forecast: Forecast, months: int) -> int | None:
    """At most half as long again, if the gauge is sure to last two such intervals."""
    visits = history.visits
    if (
        forecast.safe_until is None
        or len({visit.day for visit in visits}) < _VISITS_FOR_A_PROPOSAL
        or not all(visit.passed for visit in visits)
        or visits[-1].day < add_months(visits[0].day, months)
    ):
        return None
    longer = (each for each in _PROPOSED_MONTHS if months < each <= max(months + 1, months * 1.5))
    return max(
        (each for each in longer if add_months(visits[-1].day, 2 * each) <= forecast.safe_until), default=None
    )
