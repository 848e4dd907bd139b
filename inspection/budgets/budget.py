"""Combining a budget's lines, after the GUM. Contributions are in micrometres."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_UP, Decimal
from enum import StrEnum
from functools import cache
from typing import Any

from gaugetrack.common.distributions import t_quantile
from gaugetrack.common.phrases import Phrase

USUAL_COVERAGE = 2.0
_ONE_SIDED = 0.97725  # 95.45 % between the two tails.
# From here on k is 2.00 to the two decimals that are stated.
_MANY_DOF = 1000
_STEP_MM = Decimal("0.00001")


class Distribution(StrEnum):
    NORMAL = "normal"
    RECTANGULAR = "rectangular"
    TRIANGULAR = "triangular"
    ARCSINE = "arcsine"

    @property
    def label(self) -> Phrase:
        return _LABELS[self]


_LABELS = {
    Distribution.NORMAL: Phrase("normal"),
    Distribution.RECTANGULAR: Phrase("rectangular"),
    Distribution.TRIANGULAR: Phrase("triangular"),
    Distribution.ARCSINE: Phrase("arcsine"),
}
_DIVISORS = {
    Distribution.RECTANGULAR: math.sqrt(3),
    Distribution.TRIANGULAR: math.sqrt(6),
    Distribution.ARCSINE: math.sqrt(2),
}


class Measure(StrEnum):
    """The unit of a line's value."""

    MICROMETRE = "um"
    KELVIN = "K"
    EXPANSION = "1e-6/K"
    MINUTE = "arcmin"


@dataclass(frozen=True)
class Line:
    """`value` is a half-width, or for a normal distribution `k` standard deviations.

    `sensitivity` is in micrometres for one `unit`. Without `dof`, the degrees of freedom are infinite.
    """

    source: Phrase
    value: float
    distribution: Distribution = Distribution.NORMAL
    k: float = 1
    sensitivity: float = 1
    dof: int | None = None
    unit: Measure = Measure.MICROMETRE

    @property
    def divisor(self) -> float:
        return _DIVISORS.get(self.distribution, self.k)

    @property
    def standard(self) -> float:
        return self.value / self.divisor

    @property
    def contribution(self) -> float:
        return abs(self.sensitivity * self.standard)

    def to_stored(self) -> list[Any]:
        figures = [self.value, self.distribution.value, self.k, self.sensitivity, self.dof, self.unit.value]
        return [self.source.to_stored(), *figures]

    @classmethod
    def from_stored(cls, stored: list[Any]) -> "Line":
        source, value, distribution, k, sensitivity, dof, unit = stored
        named = Phrase.from_stored(source)
        return cls(named, value, Distribution(distribution), k, sensitivity, dof, Measure(unit))


@dataclass(frozen=True)
class Budget:
    """The largest line comes first. `missing` names what belongs here and has no figure."""

    lines: tuple[Line, ...]
    missing: tuple[Phrase, ...]
    combined: float
    dof: int | None
    coverage: float

    @classmethod
    def of(cls, parts: Iterable[Line | Phrase]) -> "Budget":
        """A phrase in place of a line names something that is missing."""
        given = list(parts)
        lines = [part for part in given if isinstance(part, Line)]
        lines.sort(key=lambda line: -line.contribution)
        combined = math.hypot(*(line.contribution for line in lines))
        dof = _effective_dof(lines, combined)
        missing = tuple(part for part in given if isinstance(part, Phrase))
        return cls(tuple(lines), missing, combined, dof, coverage_factor(dof))

    @property
    def expanded(self) -> float:
        return self.coverage * self.combined

    @property
    def expanded_mm(self) -> Decimal:
        """Rounded up to 0.01 µm, once the noise of floats is gone."""
        return Decimal(f"{self.expanded:.6f}").scaleb(-3).quantize(_STEP_MM, ROUND_UP)

    def share_of(self, line: Line) -> float:
        """Of the variance."""
        return (line.contribution / self.combined) ** 2 if self.combined else 0

    def gives_way_to(self, typed_mm: Decimal | None) -> bool:
        """An incomplete budget is only a lower bound, so it never narrows the typed U."""
        is_lacking = bool(self.missing) and typed_mm is not None and typed_mm > self.expanded_mm
        return is_lacking or not self.combined

    def to_stored(self) -> dict[str, Any]:
        """Records hold this form for good: add keys with defaults, never rename one."""
        return {
            "lines": [line.to_stored() for line in self.lines],
            "missing": [phrase.to_stored() for phrase in self.missing],
            "combined": self.combined,
            "dof": self.dof,
            "coverage": self.coverage,
        }

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "Budget":
        lines = tuple(map(Line.from_stored, stored["lines"]))
        missing = tuple(map(Phrase.from_stored, stored["missing"]))
        return cls(lines, missing, stored["combined"], stored["dof"], stored["coverage"])


@cache
def _student(dof: int) -> float:
    return round(t_quantile(_ONE_SIDED, dof), 2)


def coverage_factor(dof: int | None) -> float:
    """Student's k at 95.45 %, to the two decimals that a certificate states."""
    return USUAL_COVERAGE if dof is None or dof >= _MANY_DOF else _student(dof)


def _effective_dof(lines: Iterable[Line], combined: float) -> int | None:
    """Welch-Satterthwaite, rounded down. None is infinite."""
    if not combined:
        return None
    inverse = sum((line.contribution / combined) ** 4 / line.dof for line in lines if line.dof)
    return math.floor(round(1 / inverse, 6)) if inverse > 1e-6 else None
