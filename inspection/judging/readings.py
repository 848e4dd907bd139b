"""A reading as it was taken, and as it is kept in a record."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from gaugetrack.common.numbers import optional_number_text
from gaugetrack.common.verdict import Verdict
from inspection.budgets.budget import USUAL_COVERAGE, Budget
from inspection.methods.corrections import Cause, Correction
from inspection.methods.method import DIRECT, Method
from standards.limits import Element, Feature

_DETAILS = ("section", "direction", "instrument_id", "frame", "mode", "confirmed")


@dataclass(frozen=True, slots=True)
class Reading:
    """`raw` is what the instrument showed. `confirmed` says that the user stands by a doubtful value."""

    element: str
    feature: str
    raw: Decimal
    section: str = ""
    direction: str = ""
    instrument_id: int | None = None
    frame: str = ""
    mode: str = ""
    confirmed: bool = False
    method: Method = DIRECT

    @property
    def place(self) -> str:
        return ", ".join(filter(None, (self.section, self.direction)))

    @property
    def equipment_ids(self) -> set[int]:
        return self.method.equipment_ids | ({self.instrument_id} if self.instrument_id else set())


@dataclass(frozen=True, slots=True)
class JudgedReading:
    """`value` is the raw value plus the corrections. `uncertainty` is `coverage` standard deviations.

    A record keeps the `budget` once for a feature, so a reading that is read back has none.
    """

    reading: Reading
    value: Decimal
    verdict: Verdict
    corrections: tuple[Correction, ...] = ()
    uncertainty: Decimal | None = None
    near_limit: bool = False
    coverage: float = USUAL_COVERAGE
    budget: Budget | None = None
    is_by_budget: bool = False
    typed_uncertainty: Decimal | None = None  # The U that a budget's took the place of.

    @property
    def trend_uncertainty(self) -> Decimal | None:
        """Much of a budget, such as the pitch, is the same at every inspection and must not hide wear."""
        return self.typed_uncertainty if self.is_by_budget else self.uncertainty

    def is_of(self, element: Element, feature: Feature) -> bool:
        return self.reading.element == element.code and self.reading.feature == feature.name

    def to_stored(self) -> dict[str, Any]:
        """Records hold this form for good: add keys with defaults, never rename one."""
        optional = {
            **{name: getattr(self.reading, name) for name in _DETAILS},
            "method": self.reading.method is not DIRECT and self.reading.method.to_stored(),
            "corrections": [[step.cause.value, f"{step.amount:f}"] for step in self.corrections],
            "uncertainty": optional_number_text(self.uncertainty),
            "near_limit": self.near_limit,
            "coverage": self.coverage != USUAL_COVERAGE and self.coverage,
            "is_by_budget": self.is_by_budget,
            "typed_uncertainty": optional_number_text(self.typed_uncertainty),
        }
        return {
            "element": self.reading.element,
            "feature": self.reading.feature,
            "raw": f"{self.reading.raw:f}",
            "value": f"{self.value:f}",
            "verdict": self.verdict.value,
            **{name: value for name, value in optional.items() if value},
        }

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "JudgedReading":
        reading = Reading(
            stored["element"],
            stored["feature"],
            Decimal(stored["raw"]),
            method=Method.from_stored(stored["method"]) if "method" in stored else DIRECT,
            **{name: stored[name] for name in _DETAILS if name in stored},
        )
        steps = (Correction(Cause(cause), Decimal(amount)) for cause, amount in stored.get("corrections", ()))
        return cls(
            reading,
            Decimal(stored["value"]),
            Verdict(stored["verdict"]),
            tuple(steps),
            Decimal(stored["uncertainty"]) if "uncertainty" in stored else None,
            stored.get("near_limit", False),
            stored.get("coverage", USUAL_COVERAGE),
            is_by_budget=stored.get("is_by_budget", False),
            typed_uncertainty=Decimal(stored["typed_uncertainty"]) if "typed_uncertainty" in stored else None,
        )
