"""A verdict that somebody gave, where GaugeTrack had no limits or no readings to reach one by."""

from dataclasses import asdict, dataclass, replace
from enum import StrEnum
from typing import Any, Self

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.common.verdict import Verdict


class Source(StrEnum):
    MEASURED = "measured"
    STATED = "stated"
    CERTIFICATE = "certificate"


@dataclass(frozen=True)
class Certificate:
    """Of another laboratory. `verdict` is its own, which the record's may differ from."""

    laboratory: str
    number: str
    verdict: Verdict

    def checked(self) -> Self:
        laboratory = checked_text(self.laboratory, field="laboratory", limit=200)
        number = checked_text(self.number, field="number", limit=100)
        if not laboratory:
            raise Refusal(Phrase("Name the laboratory."), field="laboratory", code="required")
        if not number:
            raise Refusal(Phrase("Give the certificate's number."), field="number", code="required")
        return replace(self, laboratory=laboratory, number=number, verdict=verdict_named(self.verdict))

    def to_stored(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> Self:
        return cls(stored["laboratory"], stored["number"], Verdict(stored["verdict"]))


def verdict_named(name: str) -> Verdict:
    try:
        return Verdict(name)
    except ValueError:
        message = Phrase("The verdict must be one of: %(names)s.", names=", ".join(Verdict))
        raise Refusal(message, field="verdict") from None
