"""What a budget is built from. None always means that nobody has stated the figure."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import Any

from inspection.budgets.budget import Distribution


@dataclass(frozen=True)
class Scatter:
    """The standard deviation of one reading, as a study found it."""

    deviation_um: float
    dof: int
    study_id: int
    found_on: date


@dataclass(frozen=True)
class Item:
    """A piece of equipment. Its certificate gives U = `uncertainty_um` + `um_per_m` · L, with k = 2."""

    name: str
    uncertainty_um: Decimal | None = None
    um_per_m: Decimal | None = None
    resolution_um: Decimal | None = None
    scatter: Scatter | None = None


@dataclass(frozen=True)
class Assumptions:
    """The laboratory's own figures. Expansions are in 10⁻⁶/K, and each of the others is a ± limit."""

    gauge_expansion: Decimal | None = None
    scale_expansion: Decimal | None = None
    expansion_limit: Decimal | None = None
    room_limit_k: Decimal | None = None
    thermometer_limit_k: Decimal | None = None
    difference_limit_k: Decimal | None = None
    pitch_limit_um: Decimal | None = None
    half_angle_limit_min: Decimal | None = None


class Gap(StrEnum):
    """What a laboratory's own line may answer for."""

    REPEATABILITY = "repeatability"
    STYLUS = "stylus"


@dataclass(frozen=True)
class OwnLine:
    """A laboratory's line for one method, or for all. A normal one is a standard deviation."""

    name: str
    value_um: Decimal
    um_per_m: Decimal | None = None
    distribution: str = Distribution.RECTANGULAR.value
    dof: int | None = None
    method: str = ""
    stands_for: str = ""

    def to_stored(self) -> dict[str, Any]:
        return {
            name: f"{value:f}" if isinstance(value, Decimal) else value for name, value in vars(self).items()
        }

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "OwnLine":
        numbers = {name: stored[name] and Decimal(stored[name]) for name in ("value_um", "um_per_m")}
        return cls(**{**stored, **numbers})


@dataclass(frozen=True)
class Sources:
    equipment: Mapping[int, Item] = field(default_factory=dict)  # By id.
    assumptions: Assumptions = Assumptions()
    own_lines: tuple[OwnLine, ...] = ()
    assumed_um: Decimal | None = None


def at_length(constant_um: Decimal, um_per_m: Decimal | None, length_mm: float) -> float:
    return float(constant_um) + float(um_per_m or 0) * length_mm / 1000
