"""The chance that a gauge is beyond its limit, as it grows with time. Pure Python."""

import math
from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

DEFAULT_RISK_PERCENT = 10
# A logistic curve this steep follows the normal one, but is less sure of its tails.
STEEPNESS = 1.7
# Keeps the formula clear of a logarithm of zero and of a division by it.
TINY = 1e-6
SUREST = 30.0
_LONGEST_DAYS = 36_500


class RiskCurve(NamedTuple):
    """From the day numbered `start`, the gauge is as likely as not to last `days`.

    `spread` is the doubt of its pace, as a logarithm, and `blur` that of its reading, in days of wear.
    `ruled_out` is the chance that a later pass without readings has excluded.
    `life` is how long a whole wear allowance would last.
    """

    start: float
    days: float
    spread: float
    blur: float
    life: float
    ruled_out: float = 0

    def on(self, day: date) -> float:
        return self.after(day.toordinal() - self.start)

    def after(self, days: float) -> float:
        """`registry.risk` holds the same formula in SQL."""
        elapsed = max(days, TINY)
        gap = elapsed - self.days
        by_pace = self.spread * gap / math.copysign(max(abs(math.log(elapsed / self.days)), TINY), gap)
        score = STEEPNESS * gap / (math.hypot(by_pace, self.blur) + TINY)
        chance = 1 / (1 + math.exp(-min(SUREST, max(-SUREST, score))))
        return max(0, (chance - self.ruled_out) / (1 - self.ruled_out))

    def days_reaching(self, level: float) -> float:
        low, high = 0.0, math.log1p(_LONGEST_DAYS)
        for _ in range(20):
            middle = (low + high) / 2
            low, high = (middle, high) if self.after(math.expm1(middle)) < level else (low, middle)
        return math.expm1(low)

    def day_reaching(self, level: float) -> date:
        """The last day on which the risk is still below `level`, or the curve's first."""
        return date.fromordinal(max(1, math.floor(self.start + self.days_reaching(level))))

    def to_stored(self) -> dict[str, float]:
        return self._asdict()

    @classmethod
    def from_stored(cls, stored: Mapping[str, float] | None) -> "RiskCurve | None":
        return cls(**stored) if stored else None


def risk_percent(risk: float) -> str:
    """Never 0 or 100, which the model cannot know."""
    figure = "<\u00a01" if risk < 0.01 else ">\u00a099" if risk > 0.99 else str(round(100 * risk))
    return f"{figure}\u00a0%"
