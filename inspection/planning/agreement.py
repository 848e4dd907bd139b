"""How stated risks compare with what the inspections found. Pure Python."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise
from math import sqrt

_EDGES = (0.0, 0.01, 0.03, 0.1, 0.3, 1.0)
# A count whose expectation is smaller says too little about a factor of two.
ENOUGH_WORN = 5
ENOUGH_INSPECTIONS = 30
_FACTOR = 2
_DEVIATIONS = 2


class Finding(StrEnum):
    TOO_FEW = "too-few"
    AGREES = "agrees"
    UNDERSTATED = "understated"
    OVERSTATED = "overstated"


@dataclass
class Band:
    """Inspections made at a stated risk from `low` up to `high`. `expected` is the sum of those risks."""

    low: float
    high: float
    inspections: int = 0
    expected: float = 0.0
    worn: int = 0

    @property
    def stated(self) -> float | None:
        return self.expected / self.inspections if self.inspections else None

    @property
    def found(self) -> float | None:
        return self.worn / self.inspections if self.inspections else None

    @property
    def finding(self) -> Finding:
        """It agrees within a factor of two. A wider gap that chance could make is no evidence either way."""
        if max(self.expected, self.worn) < ENOUGH_WORN:
            return Finding.TOO_FEW
        if self.expected / _FACTOR <= self.worn <= self.expected * _FACTOR:
            return Finding.AGREES
        # The square root of a count of rare events has a deviation of about a half.
        if abs(sqrt(self.worn) - sqrt(self.expected)) < _DEVIATIONS / 2:
            return Finding.TOO_FEW
        return Finding.UNDERSTATED if self.worn > self.expected else Finding.OVERSTATED


@dataclass(frozen=True)
class Agreement:
    bands: list[Band]
    total: Band

    @property
    def finding(self) -> Finding:
        """One band that understates is enough, since that is what lets worn gauges stay in use."""
        if self.total.inspections < ENOUGH_INSPECTIONS:
            return Finding.TOO_FEW
        findings = {band.finding for band in (*self.bands, self.total)}
        order = (Finding.UNDERSTATED, Finding.OVERSTATED, Finding.AGREES, Finding.TOO_FEW)
        return next(finding for finding in order if finding in findings)


def agreement_of(outcomes: Iterable[tuple[float, bool]]) -> Agreement:
    """Each outcome is the risk stated before an inspection, and whether the gauge was found worn."""
    bands, total = [Band(low, high) for low, high in pairwise(_EDGES)], Band(0.0, 1.0)
    for risk, worn in outcomes:
        for band in (bands[bisect_right(_EDGES[1:-1], risk)], total):
            band.inspections += 1
            band.expected += risk
            band.worn += worn
    return Agreement(bands, total)
