"""The budgets of an inspection, as its record keeps them."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from gaugetrack.common.numbers import optional_number_text
from inspection.budgets.budget import Budget
from inspection.judging.readings import JudgedReading
from inspection.methods.method import MethodKind


@dataclass(frozen=True)
class FeatureBudget:
    """`uncertainty` is the U in mm that the readings were given: the budget's, or else the typed one."""

    element: str
    feature: str
    method: MethodKind
    instrument_id: int | None
    budget: Budget
    uncertainty: Decimal | None

    @property
    def is_used(self) -> bool:
        return self.uncertainty == self.budget.expanded_mm

    def to_stored(self) -> dict[str, Any]:
        return {
            "element": self.element,
            "feature": self.feature,
            "method": self.method.value,
            "instrument_id": self.instrument_id,
            "uncertainty": optional_number_text(self.uncertainty),
            **self.budget.to_stored(),
        }

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "FeatureBudget":
        return cls(
            stored["element"],
            stored["feature"],
            MethodKind(stored["method"]),
            stored["instrument_id"],
            Budget.from_stored(stored),
            Decimal(stored["uncertainty"]) if stored["uncertainty"] else None,
        )


def budgets_of(readings: Iterable[JudgedReading]) -> list[FeatureBudget]:
    """One for each feature, or more if its readings differ in instrument or method."""
    found: dict[FeatureBudget, None] = {}
    for each in readings:
        if each.budget:
            reading = each.reading
            how = (reading.element, reading.feature, reading.method.kind, reading.instrument_id)
            found[FeatureBudget(*how, each.budget, each.uncertainty)] = None
    return list(found)
