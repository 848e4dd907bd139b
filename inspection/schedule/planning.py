"""The rules that turn a gauge's history into its due date. Pure Python."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import accumulate
from typing import NamedTuple

from gaugetrack.common.phrases import Phrase
from gaugetrack.common.risk import DEFAULT_RISK_PERCENT, RiskCurve
from inspection.schedule import reasons
from inspection.schedule.cycles import due_in_cycle
from inspection.schedule.dates import add_months, month_end
from inspection.schedule.forecast import Forecast, forecast_of
from inspection.schedule.former import prior_from_lives
from inspection.schedule.history import History
from inspection.schedule.learning import Prior
from inspection.schedule.lives import Life
from inspection.schedule.outlook import Outlook
from inspection.schedule.risk_rule import USED_UP, due_by_risk, is_spent
from inspection.schedule.wear import Wear, wear_of

_PROPOSED_MONTHS = (*range(2, 13), 15, 18, 21, 24, 30, 36)
_VISITS_FOR_A_PROPOSAL = 3


@dataclass(frozen=True)
class Terms:
    months: int = 12
    to_month_end: bool = False
    from_first_issue: bool = False
    gaugings_limit: int | None = None
    follows_forecast: bool = True
    fixed_cycle: bool = False
    risk_level: float = DEFAULT_RISK_PERCENT / 100


class Extended(NamedTuple):
    until: date
    by: str
    reason: str


class Plan(NamedTuple):
    due_date: date | None
    forecast_date: date | None
    gaugings_left: int | None
    outlook: Outlook


class Assessment(NamedTuple):
    """A plan, with the risk behind it."""

    plan: Plan
    curve: RiskCurve | None = None


class _Due(NamedTuple):
    day: date
    ground: Phrase


def plan(
    history: History,
    terms: Terms,
    earlier_lives: Callable[[], Sequence[Life]] = tuple,
    extended: Extended | None = None,
) -> Plan:
    """For a gauge whose last visit is a pass, knowing only some whole lives at its workplace."""
    return assess(history, terms, prior_from_lives(earlier_lives()), extended).plan


def assess(
    history: History,
    terms: Terms,
    prior: Prior,
    extended: Extended | None = None,
    *,
    not_before: date = date.min,
    cycle_from: date | None = None,
) -> Assessment:
    """For a gauge whose last visit is a pass. Wear does not call it in before `not_before`."""
    forecast, wear, last = forecast_of(history), wear_of(history, prior), history.visits[-1].day
    start = history.issued_on if terms.from_first_issue else last
    steps: list[_Due] = []
    curve = extended_from = reason = None
    if start is not None:
        steps.append(
            _by_cycle(history, terms, cycle_from) if terms.fixed_cycle else _by_calendar(start, terms)
        )
        reason = reasons.NO_EVIDENCE
        if wear:
            curve = _from_first_issue(wear.curve, history, start) if terms.from_first_issue else wear.curve
            counted_on = [each.day for each in history.returns[-1:]]
            day = max(due_by_risk(curve, terms.risk_level, start), not_before, *counted_on)
            reason = reasons.why_due(wear.source, curve, terms.risk_level, min(day, steps[-1].day))
            if terms.follows_forecast and day < steps[-1].day:
                steps.append(_Due(day, Phrase("Brought forward to %(day)s by the risk of wear.", day=day)))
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
        reason=reason,
        advice_reason=_advice(history, wear, terms.risk_level),
    )
    used = int(sum(each.gaugings for each in history.returns))
    left = None if terms.gaugings_limit is None else max(0, terms.gaugings_limit - used)
    return Assessment(Plan(steps[-1].day if steps else None, forecast.day, left, outlook), curve)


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


def _by_cycle(history: History, terms: Terms, cycle_from: date | None) -> _Due:
    passes = [visit.day for visit in history.visits if visit.passed]
    start, day = due_in_cycle(passes, terms.months, cycle_from)
    return _Due(day, Phrase("The fixed cycle counted from %(start)s gives %(day)s.", start=start, day=day))


def _from_first_issue(curve: RiskCurve, history: History, issued_on: date) -> RiskCurve:
    """A gauge does not wear while it waits. Its gaugings, or a spare's first day out, may already say so."""
    last = history.visits[-1]
    if (history.returns and last.gaugings is not None) or curve.start >= issued_on.toordinal():
        return curve
    return curve._replace(start=curve.start + (issued_on - last.day).days)


def _advice(history: History, wear: Wear | None, level: float) -> Phrase | None:
    last = history.visits[-1]
    if wear is None:
        return reasons.why_replace(float(last.wear_used)) if last.wear_used >= USED_UP else None
    # Other markings' lives are too rough a guide to throw an unmeasured gauge away by.
    if wear.used is None and wear.source != "workplace":
        return None
    return reasons.why_replace(wear.used) if is_spent(wear.curve, wear.used, level, last.day) else None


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
