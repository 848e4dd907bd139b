"""A gauge's readings over time against its zones, with the trend and the forecast. For any medium."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from gaugetrack.common.verdict import Verdict
from gaugetrack.registry.models import Gauge
from inspection.judging.verdicts import limits_of, verdict_of, wear_used, worn_side_edge
from inspection.schedule.outlook import Trend, outlook_of
from inspection.standing.cases import Case, case_of
from standards.limits import Element, Feature, Wears

_MARGIN = Decimal("0.15")
# Beyond this, a far forecast would squeeze the readings into a corner.
_FURTHEST_AHEAD = timedelta(days=3 * 365)
_SHORTEST_SPAN = timedelta(days=90)
MOST_POINTS = 60


class Point(NamedTuple):
    day: date
    value: Decimal
    verdict: Verdict
    wear_used: Decimal | None
    record_id: int


class Zone(NamedTuple):
    verdict: Verdict
    low: Decimal
    high: Decimal


@dataclass(frozen=True)
class FeatureWear:
    """`zones` fill the value axis from bottom to top. `trend` is a line's two ends, or empty.

    `leads` marks the feature that the gauge's forecast rests on. `left_out` counts the readings that a long
    history loses to thinning.
    """

    element: Element
    feature: Feature
    points: list[Point]
    zones: list[Zone]
    trend: list[tuple[date, Decimal]]
    leads: bool = False
    left_out: int = 0


@dataclass(frozen=True)
class WearHistory:
    """`start` and `end` bound the time axis; the forecast's dates may lie beyond it."""

    features: list[FeatureWear]
    start: date
    end: date
    forecast: date | None
    forecast_early: date | None
    forecast_late: date | None

    @property
    def has_trend(self) -> bool:
        return any(each.trend for each in self.features)

    @property
    def is_thinned(self) -> bool:
        return any(each.left_out for each in self.features)


def wear_history(gauge: Gauge, today: date, case: Case | None = None) -> WearHistory | None:
    """The most worn reading of each valid record since the last repair. None without any."""
    records = [record for record in reversed((case or case_of(gauge)).life) if record.stored_worst]
    if not records:
        return None
    outlook = outlook_of(gauge)
    ahead = filter(None, (today, gauge.due_date, gauge.forecast_date, outlook.forecast_late))
    first = records[0].date
    last = max(min(max(ahead), today + _FURTHEST_AHEAD), first + _SHORTEST_SPAN)
    features: list[FeatureWear] = []
    days_to_limit: dict[int, Decimal] = {}
    for element in gauge.limits.elements:
        for feature in element.features:
            key = f"{element.code}/{feature.name}"
            measured = [record for record in records if key in record.stored_worst]
            values = [Decimal(record.stored_worst[key][0]) for record in measured]
            points = [
                Point(record.date, value, verdict_of(feature, value), wear_used(feature, value), record.pk)
                for record, value in ((measured[at], values[at]) for at in _thinned(values))
            ]
            if points and limits_of(feature):
                trend = outlook.trends.get(key)
                if trend and (days := _days_to_limit(feature, trend, today)) is not None:
                    days_to_limit[len(features)] = days
                ends = [(day, trend.value_on(day)) for day in (points[0].day, last)] if trend else []
                zones, left_out = _zones(feature, points), len(values) - len(points)
                features.append(FeatureWear(element, feature, points, zones, ends, left_out=left_out))
    if gauge.forecast_date and features:
        leading = min(days_to_limit, key=days_to_limit.__getitem__, default=0)
        features[leading] = replace(features[leading], leads=True)
    room = (last - first) / 25
    return WearHistory(
        features,
        first - room,
        last + room,
        gauge.forecast_date,
        outlook.forecast_early,
        outlook.forecast_late,
    )


def _thinned(values: Sequence[Decimal]) -> Sequence[int]:
    """The places to draw: the first, the last, and the lowest and the highest of each stretch."""
    count, stretches = len(values), MOST_POINTS // 2 - 1
    if count <= MOST_POINTS:
        return range(count)
    kept = {0, count - 1}
    for start, end in pairwise(count * each // stretches for each in range(stretches + 1)):
        kept |= {extreme(range(start, end), key=values.__getitem__) for extreme in (min, max)}
    return sorted(kept)


def _zones(feature: Feature, points: list[Point]) -> list[Zone]:
    limits = limits_of(feature)
    values = [*limits, *(point.value for point in points)]
    margin = (max(values) - min(values) or Decimal("0.01")) * _MARGIN
    edges = [min(values) - margin, *limits, max(values) + margin]
    return [Zone(verdict_of(feature, (low + high) / 2), low, high) for low, high in pairwise(edges)]


def _days_to_limit(feature: Feature, trend: Trend, today: date) -> Decimal | None:
    limit = worn_side_edge(feature) if feature.wear_limit is None else feature.wear_limit
    wears_on = trend.per_day < 0 if feature.wears == Wears.DOWN else trend.per_day > 0
    return (limit - trend.value_on(today)) / trend.per_day if wears_on and limit is not None else None
