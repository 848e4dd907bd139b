"""What scheduling knows of a gauge since its last repair. Pure Python."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from inspection.judging.verdicts import worn_side_edge
from standards.limits import Feature, Limits, Wears

# A measurement fit to judge wear has to resolve about a tenth of it.
_ASSUMED_UNCERTAINTY_SHARE = Decimal("0.1")
_ASSUMED_UNCERTAINTY_MM = Decimal("0.001")


@dataclass(frozen=True)
class WearPath:
    """Where a feature's wear ends. `assumed_uncertainty` stands in for a reading's unknown U."""

    element: str
    limit: Decimal
    direction: int
    assumed_uncertainty: Decimal
    has_allowance: bool = True

    @property
    def span(self) -> Decimal:
        """The wear allowance, or the new zone of a feature that has none."""
        return self.assumed_uncertainty / _ASSUMED_UNCERTAINTY_SHARE

    def room(self, value: Decimal) -> Decimal:
        """What may still wear away; negative beyond the limit."""
        return self.direction * (self.limit - value)


class Worst(NamedTuple):
    value: Decimal
    uncertainty: Decimal | None = None


@dataclass(frozen=True)
class Visit:
    """One inspection. `gaugings` is the running count at the time, if the loans were counted."""

    day: date
    worst: Mapping[str, Worst]
    passed: bool = True
    worn_out: bool = False
    wear_used: Decimal = Decimal(0)
    gaugings: float | None = None


class Count(NamedTuple):
    day: date
    gaugings: float


@dataclass(frozen=True)
class History:
    """`visits` are oldest first. `returns` are the counted ones since the last visit.

    `first_issued_on` is the first day out in this life, and `issued_on` the first since the last visit.
    """

    paths: Mapping[str, WearPath]
    visits: Sequence[Visit]
    returns: Sequence[Count] = field(default_factory=list)
    first_issued_on: date | None = None
    issued_on: date | None = None

    @property
    def element(self) -> str:
        """The one that stands for the gauge: a GO gauge's life says nothing of a NOGO gauge's."""
        return next((path.element for path in self.paths.values()), "")

    @property
    def wears_like_the_fleet(self) -> bool:
        """Not so a lone NOGO end, which has no allowance and seldom enters a part."""
        return not self.paths or any(path.has_allowance for path in self.paths.values())


def wear_paths(limits: Limits) -> dict[str, WearPath]:
    """By a key such as `GO/size`. A feature with no wear limit ends at its new zone's worn-side edge."""
    paths = {}
    for element in limits.elements:
        for feature in element.features:
            limit = worn_side_edge(feature) if feature.wear_limit is None else feature.wear_limit
            if feature.wears and limit is not None:
                direction = -1 if feature.wears == Wears.DOWN else 1
                has_allowance = limit != worn_side_edge(feature)
                path = WearPath(element.code, limit, direction, _assumed_uncertainty(feature), has_allowance)
                paths[f"{element.code}/{feature.name}"] = path
    return paths


def _assumed_uncertainty(feature: Feature) -> Decimal:
    for one, other in ((worn_side_edge(feature), feature.wear_limit), (feature.new_min, feature.new_max)):
        if one is not None and other is not None and one != other:
            return abs(one - other) * _ASSUMED_UNCERTAINTY_SHARE
    return _ASSUMED_UNCERTAINTY_MM
