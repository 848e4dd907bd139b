"""A normal belief about the logarithm of a life in days, and how a finding narrows it. Pure Python."""

import math
from collections.abc import Iterable
from typing import NamedTuple

_ROOT_OF_2, _ROOT_OF_2_PI = math.sqrt(2), math.sqrt(2 * math.pi)
# Beyond this many deviations a float no longer tells the tail's chance from zero.
_FAR = 7.0


class Finding(NamedTuple):
    """The logarithm of a life lies between `low` and `high`, give or take `variance`.

    Readings make the two equal. A gauge that has shown no wear has no `high`.
    """

    low: float
    high: float | None
    variance: float


class Belief(NamedTuple):
    mean: float
    variance: float

    def widened(self, variance: float) -> "Belief":
        return Belief(self.mean, self.variance + variance)

    def given(self, finding: Finding, variance: float = 0) -> tuple[float, "Belief"]:
        """How likely the finding was, and the belief after it. `variance` adds to the finding's own."""
        deviation = math.sqrt(self.variance + finding.variance + variance)
        low = (finding.low - self.mean) / deviation
        if finding.low == finding.high:
            chance, shift, narrowing = _density(low) / deviation, low, 1.0
        else:
            high = math.inf if finding.high is None else (finding.high - self.mean) / deviation
            chance, shift, narrowing = _between(low, high)
        gain = self.variance / deviation
        return chance, Belief(self.mean + gain * shift, self.variance - gain * gain * narrowing)


def blend(explanations: Iterable[tuple[float, tuple[float, Belief]]]) -> Belief:
    """One belief from rival explanations of a finding: each one's share beforehand, and its `given`."""
    weighed = [(share * (chance + 1e-300), belief) for share, (chance, belief) in explanations]
    total = sum(weight for weight, _ in weighed)
    mean = sum(weight / total * each.mean for weight, each in weighed)
    variance = sum(weight / total * (each.variance + (each.mean - mean) ** 2) for weight, each in weighed)
    return Belief(mean, variance)


def _density(score: float) -> float:
    return math.exp(-score * score / 2) / _ROOT_OF_2_PI


def _between(low: float, high: float) -> tuple[float, float, float]:
    """Of a standard normal cut to these bounds: its chance, its mean, and the variance that it loses."""
    if low > _FAR or high < -_FAR:
        nearest = low if low > 0 else high
        return _density(nearest) / abs(nearest), nearest, 1.0
    high = min(high, 2 * _FAR)
    chance = (math.erfc(low / _ROOT_OF_2) - math.erfc(high / _ROOT_OF_2)) / 2
    if chance < 1e-14:
        return chance, (low + high) / 2, 1.0
    mean = (_density(low) - _density(high)) / chance
    return chance, mean, min(1, mean * mean - (low * _density(low) - high * _density(high)) / chance)
