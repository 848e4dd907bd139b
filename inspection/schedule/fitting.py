"""A least-squares line through the room that a feature has left, and where it runs out. Pure Python."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

# The band around the line is this many standard errors wide on each side, like U.
COVERAGE = 2
# Keeps a float's last digit from deciding whether a change equal to U exceeds it.
_NOISE_MM = 1e-9


@dataclass(frozen=True)
class Line:
    """Room in millimetres against days. It passes through (`centre`, `room`) and falls by `rate` a day."""

    centre: float
    room: float
    rate: float
    room_error: float
    rate_error: float
    is_trend: bool

    def room_at(self, day: float) -> float:
        return self.room - self.rate * (day - self.centre)

    @property
    def crossing(self) -> float:
        return self.centre + self.room / self.rate if self.rate > 0 else math.inf

    @property
    def crossings_of_band(self) -> tuple[float, float]:
        """The first and last day on which the band holds the limit (Fieller's interval); inf if never."""
        # With t counted from the centre: (room − rate·t)² = k²·(room_error² + rate_error²·t²).
        a = self.rate**2 - (COVERAGE * self.rate_error) ** 2
        b = self.room * self.rate
        c = self.room**2 - (COVERAGE * self.room_error) ** 2
        root = math.sqrt(max(0, b * b - a * c))
        if a > 0 and self.rate > 0:
            return self.centre + (b - root) / a, self.centre + (b + root) / a
        if c <= 0 or self.room <= 0:
            return min(self.centre, self.crossing), math.inf
        return self.centre + c / (b + root) if b + root > 0 else math.inf, math.inf


def fit(days: Sequence[float], rooms: Sequence[float], uncertainty: float) -> Line | None:
    """None unless the points lie on two different days. `uncertainty` is a reading's U."""
    if len(set(days)) < 2:
        return None
    centre, room, count = fmean(days), fmean(rooms), len(days)
    points = [(day - centre, each - room) for day, each in zip(days, rooms, strict=True)]
    spread = sum(x * x for x, _ in points)
    rate = -sum(x * y for x, y in points) / spread
    scatter = math.sqrt(sum((y + rate * x) ** 2 for x, y in points) / (count - 2)) if count > 2 else 0
    # A few points can fall on a line by luck, so the instrument's own error is the least believed.
    error = max(scatter, uncertainty / COVERAGE)
    change = rate * (max(days) - min(days))
    is_trend = change > uncertainty + _NOISE_MM and rate > COVERAGE * scatter / math.sqrt(spread)
    return Line(centre, room, rate, error / math.sqrt(count), error / math.sqrt(spread), is_trend)
