"""A feature's readings as the model of wear sees them: allowances used against days of use. Pure Python."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from inspection.schedule.forecast import gaugings_axis
from inspection.schedule.history import History, Visit

# A change of this many of its own standard errors is wear.
_CLEAR = 2
# Older readings are taken in stretches of about this much wear, so that noise does not rule them.
_STRETCH = 0.3
# A gauge with no more wear than this may have been on the shelf all along.
_AS_NEW = 0.1


class Point(NamedTuple):
    """`place` is a day's number. `wear` is 1 on the limit, and below 0 inside the new zone."""

    place: float
    wear: float


class Stretch(NamedTuple):
    """`error` is the standard error of `gain`."""

    first: Point
    last: Point
    error: float

    @property
    def days(self) -> float:
        return self.last.place - self.first.place

    @property
    def gain(self) -> float:
        return self.last.wear - self.first.wear

    @property
    def shows_wear(self) -> bool:
        return self.days > 0 and self.gain > _CLEAR * self.error

    @property
    def log_life(self) -> float:
        """Of a whole allowance at this pace."""
        return math.log(self.days / self.gain)

    @property
    def noise(self) -> float:
        """The variance that the readings' error gives `log_life`."""
        return (self.error / self.gain) ** 2

    @property
    def stage(self) -> float:
        """From −1 for a new gauge to 1 on the limit."""
        return sum(min(1, max(0, point.wear)) for point in (self.first, self.last)) - 1


@dataclass(frozen=True)
class Track:
    """`error` is one reading's standard error, in allowances."""

    points: Sequence[Point]
    error: float
    has_allowance: bool

    @property
    def whole(self) -> Stretch:
        return self._stretch(self.points[0], self.points[-1])

    def stretches(self) -> list[Stretch]:
        """Oldest first. The newest is the shortest that shows wear, so that a change of load stands out."""
        found: list[Stretch] = []
        last = self.points[-1]
        for first in reversed(self.points[:-1]):
            stretch = self._stretch(first, last)
            if first is self.points[0] or (stretch.shows_wear and (not found or stretch.gain >= _STRETCH)):
                found.append(stretch)
                last = first
        return found[::-1]

    def pairs(self) -> Iterator[tuple[Stretch, Stretch]]:
        """Successive stretches whose paces can be compared.

        The later is chosen by its length alone: choosing it by its wear would favour the fast ones.
        """
        first = self.points[0]
        for index, middle in enumerate(self.points):
            one = self._stretch(first, middle)
            if one.shows_wear and one.gain >= _STRETCH:
                days = one.days * _CLEAR * one.error / one.gain
                if last := next(
                    (each for each in self.points[index:] if each.place >= middle.place + days), None
                ):
                    yield one, self._stretch(middle, last)
                first = middle

    def _stretch(self, first: Point, last: Point) -> Stretch:
        return Stretch(first, last, self.error * math.sqrt(2))


def calendar_places(history: History) -> list[float]:
    """Each visit's day. A spare starts to wear when it first goes out."""
    days = [float(visit.day.toordinal()) for visit in history.visits]
    if (issued_on := history.first_issued_on) is None:
        return days
    before = replace(history, visits=[visit for visit in history.visits if visit.day < issued_on])
    # Earlier inspections may come from a register that kept no loans.
    if _was_in_use(before, days):
        return days
    return [max(day, issued_on.toordinal()) for day in days]


def _was_in_use(history: History, days: Sequence[float]) -> bool:
    if any(visit.wear_used > _AS_NEW for visit in history.visits):
        return True
    if len(history.visits) < 2:
        return False
    tracks = tracks_of(history, days[: len(history.visits)])
    return not tracks or any(each.whole.shows_wear for each in tracks)


def places_of(history: History, usual_gaugings_a_day: float | None) -> list[float]:
    """Where loans were counted, a visit lies as far back as the gaugings since take at their daily rate."""
    if axis := gaugings_axis(history):
        return [axis.origin.toordinal() + place for place in axis.places]
    places = calendar_places(history)
    if usual_gaugings_a_day and history.returns and history.visits[-1].gaugings is not None:
        used = sum(each.gaugings for each in history.returns) / usual_gaugings_a_day
        shift = history.returns[-1].day.toordinal() - used - places[-1]
        return [place + shift for place in places]
    return places


def tracks_of(history: History, places: Sequence[float]) -> list[Track]:
    """One for each wearing feature that was measured. The one that leads the gauge's wear comes first."""
    tracks = []
    visits = [(place, visit) for place, visit in zip(places, history.visits, strict=True) if tells(visit)]
    for key, path in history.paths.items():
        # Of two readings with no use between them, the later stands.
        if readings := {place: visit.worst[key] for place, visit in visits if key in visit.worst}:
            span = float(path.span)
            scale, limit = path.direction / span, path.limit
            points = [Point(at, 1 - scale * float(limit - each.value)) for at, each in readings.items()]
            uncertainty = max(each.uncertainty or path.assumed_uncertainty for each in readings.values())
            tracks.append(Track(points, float(uncertainty) / span / 2, path.has_allowance))
    return sorted(tracks, key=lambda each: (not each.has_allowance, -each.whole.gain * each.whole.shows_wear))


def tells(visit: Visit) -> bool:
    """Damage, or a record that awaits a decision, says nothing of wear."""
    return visit.passed or visit.worn_out
