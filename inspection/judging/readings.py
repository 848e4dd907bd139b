"""A reading as it was taken, and as it is kept in a record."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from gaugetrack.common.verdict import Verdict
from standards.limits import Element, Feature


@dataclass(frozen=True)
class Reading:
    """`raw` is what the instrument showed. `confirmed` says that the user stands by a doubtful value."""

    element: str
    feature: str
    raw: Decimal
    section: str = ""
    direction: str = ""
    instrument: str = ""
    frame: str = ""
    mode: str = ""
    confirmed: bool = False

    @property
    def place(self) -> str:
        return " ".join(filter(None, (self.section, self.direction)))


@dataclass(frozen=True)
class JudgedReading:
    reading: Reading
    value: Decimal
    verdict: Verdict

    def is_of(self, element: Element, feature: Feature) -> bool:
        return self.reading.element == element.code and self.reading.feature == feature.name

    def to_stored(self) -> dict[str, Any]:
        """Records hold this form for good: add keys with defaults, never rename one."""
        details = {name: getattr(self.reading, name) for name in _DETAILS if getattr(self.reading, name)}
        return {
            "element": self.reading.element,
            "feature": self.reading.feature,
            "raw": f"{self.reading.raw:f}",
            "value": f"{self.value:f}",
            "verdict": self.verdict.value,
            **details,
        }

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "JudgedReading":
        details = {name: stored[name] for name in _DETAILS if name in stored}
        reading = Reading(stored["element"], stored["feature"], Decimal(stored["raw"]), **details)
        return cls(reading, Decimal(stored["value"]), Verdict(stored["verdict"]))


_DETAILS = ("section", "direction", "instrument", "frame", "mode", "confirmed")
