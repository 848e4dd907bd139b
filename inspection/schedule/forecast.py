"""When a gauge's own readings say it will wear out. Pure Python."""

import math
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from inspection.schedule.fitting import Line, fit
from inspection.schedule.history import History, WearPath
from inspection.schedule.outlook import Trend
from standards.naming import code_label

HORIZON_YEARS = 50


@dataclass(frozen=True)
class Forecast:
    """`day` is the last one inside the limit; without it, `note` says why there is no forecast.

    `safe_until` is how long every measured feature is sure to last, whether or not it shows a trend.
    """

    note: Phrase
    day: date | None = None
    early: date | None = None
    late: date | None = None
    safe_until: date | None = None
    trends: dict[str, Trend] = field(default_factory=dict)


@dataclass(frozen=True)
class Axis:
    """Each visit's place in days from `origin`. Gaugings count as days at their mean daily rate."""

    origin: date
    places: list[float]
    gaugings_a_day: float | None = None

    def day_at(self, place: float) -> date | None:
        if place > HORIZON_YEARS * 365:
            return None
        return self.origin + timedelta(days=math.floor(round(max(place, min(self.places)), 6)))


def forecast_of(history: History) -> Forecast:
    axis = gaugings_axis(history) or _time_axis(history)
    lines = {key: line for key in history.paths if (line := _line(history, key, axis))}
    if not lines:
        return Forecast(Phrase("No forecast: it takes readings from two different days."))
    safe_until = axis.day_at(min(line.crossings_of_band[0] for line in lines.values())) or date.max
    wearing = {key: line for key, line in lines.items() if line.is_trend}
    if not wearing:
        note = Phrase("No forecast: the readings show no wear beyond their uncertainty and scatter.")
        return Forecast(note, safe_until=safe_until)
    trends = {key: _trend(history.paths[key], line, axis) for key, line in wearing.items()}
    first = min(wearing, key=lambda key: wearing[key].crossing)
    day = axis.day_at(wearing[first].crossing)
    if day is None:
        note = Phrase(
            "No forecast: at this rate the limit is over %(years)s years away.", years=HORIZON_YEARS
        )
        return Forecast(note, safe_until=safe_until, trends=trends)
    early, late = (
        axis.day_at(min(ends))
        for ends in zip(*(line.crossings_of_band for line in wearing.values()), strict=True)
    )
    return Forecast(_basis(history, first, axis), day, early, late, safe_until, trends)


def _time_axis(history: History) -> Axis:
    origin = history.visits[-1].day
    return Axis(origin, [(visit.day - origin).days for visit in history.visits])


def gaugings_axis(history: History) -> Axis | None:
    counts = [visit.gaugings for visit in history.visits if visit.gaugings is not None]
    first, last = history.visits[0].day, history.visits[-1].day
    if len(counts) < len(history.visits) or counts[0] == counts[-1] or first == last:
        return None
    origin = history.returns[-1].day if history.returns else last
    total = counts[-1] + sum(each.gaugings for each in history.returns)
    rate = (total - counts[0]) / (origin - first).days
    return Axis(origin, [(count - total) / rate for count in counts], rate)


def _line(history: History, key: str, axis: Axis) -> Line | None:
    path = history.paths[key]
    points = [
        (place, visit.worst[key])
        for place, visit in zip(axis.places, history.visits, strict=True)
        if key in visit.worst
    ]
    if len(points) < 2:
        return None
    uncertainty = max(worst.uncertainty or path.assumed_uncertainty for _, worst in points)
    rooms = [float(path.room(worst.value)) for _, worst in points]
    return fit([place for place, _ in points], rooms, float(uncertainty))


def _trend(path: WearPath, line: Line, axis: Axis) -> Trend:
    value = path.limit - path.direction * Decimal(f"{line.room_at(0):.7f}")
    return Trend(axis.origin, value.normalize(), path.direction * Decimal(f"{line.rate:.6g}"))


def _basis(history: History, key: str, axis: Axis) -> Phrase:
    count, element = sum(key in visit.worst for visit in history.visits), history.paths[key].element
    if axis.gaugings_a_day is None:
        return Phrase(
            "Element %(element)s reaches its limit first, by a fit against time. "
            "Inspections used: %(count)s.",
            element=code_label(element),
            count=count,
        )
    return Phrase(
        "Element %(element)s reaches its limit first, by a fit against gaugings at %(rate)s a day. "
        "Inspections used: %(count)s.",
        element=code_label(element),
        count=count,
        rate=Decimal(f"{axis.gaugings_a_day:.1f}"),
    )
