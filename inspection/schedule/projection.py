"""What a gauge and its successors will cost in the time ahead, at a level of risk. Pure Python."""

import math
import random
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from gaugetrack.common.risk import RiskCurve
from inspection.schedule.dates import add_months
from inspection.schedule.risk_rule import due_by_risk, is_spent

# Futures followed for each gauge. Over a fleet their luck evens out.
_FUTURES = 4
# The usual doubt of a pace that has been measured, of a successor's, and of a reading.
_MEASURED_SPREAD, _SUCCESSOR_SPREAD, _READING_ERROR = 0.25, 0.35, 0.05


class Projection(NamedTuple):
    """The numbers beside the days are expected counts."""

    inspections: list[tuple[date, float]]
    worn_days: float
    replacements: list[tuple[date, float]]


class _Spell(NamedTuple):
    """From one inspection to the next, which is on `due`."""

    due: date
    worn_days: float
    is_replaced: bool


def project(
    curve: RiskCurve | None,
    *,
    inspected_on: date,
    due: date,
    months: int,
    level: float | None,
    today: date,
    days: int = 365,
) -> Projection:
    """`due` is the date by the interval alone. With no `level` that stands, and only worn gauges go."""
    end = today + timedelta(days=days)
    if curve is None:
        dates = (add_months(max(due, today), months * count) for count in range(days // 28 + 1))
        return Projection([(day, 1.0) for day in dates if day < end], 0, [])
    draw = random.Random(f"{curve}")
    first_luck = draw.random()
    spells = [
        spell
        for future in range(_FUTURES)
        for spell in _future(
            curve, inspected_on, due, months, level, (today, end), (future + first_luck) / _FUTURES, draw
        )
    ]
    return Projection(
        [(spell.due, 1 / _FUTURES) for spell in spells if spell.due < end],
        sum(spell.worn_days for spell in spells) / _FUTURES,
        [(spell.due, 1 / _FUTURES) for spell in spells if spell.due < end and spell.is_replaced],
    )


def _future(
    curve: RiskCurve,
    last: date,
    due: date,
    months: int,
    level: float | None,
    period: tuple[date, date],
    luck: float,
    draw: random.Random,
) -> Iterator[_Spell]:
    """`luck` is the risk at which the gauge in fact wears out."""
    today, end = period
    while last < end:
        due = max(today, due if level is None else min(due, due_by_risk(curve, level, last)))
        worn_days = _worn_days(curve, max(last, today), min(due, end))
        following = _after_a_pass(curve, due, luck) if curve.on(due) < luck else None
        if following and level is not None and _would_be_advised(following, level, due):
            following = None
        yield _Spell(due, worn_days, following is None)
        curve = following or _successor(curve, due)
        last, due, luck = due, add_months(due, months), draw.random()


def _after_a_pass(curve: RiskCurve, day: date, luck: float) -> RiskCurve:
    elapsed = day.toordinal() - curve.start
    if not curve.blur:
        return curve._replace(ruled_out=min(curve._replace(ruled_out=0).after(elapsed), 1 - 1e-9))
    lasts = max(curve.days_reaching(luck), elapsed + 1, 1)
    life = curve.life * lasts / max(curve.days, curve.blur)
    spread = min(curve.spread, _MEASURED_SPREAD)
    return RiskCurve(day.toordinal(), lasts - elapsed, spread, _READING_ERROR * life, life)


def _would_be_advised(curve: RiskCurve, level: float, day: date) -> bool:
    used = 1 - curve.days / curve.life if curve.blur else None
    return is_spent(curve, used, level, day)


def _successor(curve: RiskCurve, day: date) -> RiskCurve:
    if not curve.blur:
        return curve._replace(start=day.toordinal(), ruled_out=0)
    return RiskCurve(day.toordinal(), curve.life, _SUCCESSOR_SPREAD, _READING_ERROR * curve.life, curve.life)


def _worn_days(curve: RiskCurve, first: date, last: date) -> float:
    """The area under the risk, by the middles of six strips."""
    start, width = first.toordinal() - curve.start, max(0, (last - first).days) / 6
    return width * math.fsum(curve.after(start + (strip + 0.5) * width) for strip in range(6))
