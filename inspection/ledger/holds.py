"""Why a pass waits for a manager."""

from decimal import Decimal
from enum import StrEnum
from typing import Any, NamedTuple

from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase


class HoldCause(StrEnum):
    UNCERTAINTY = "uncertainty"
    FAILURE = "failure"
    WEAR_PLUG_ALONE = "wear-plug-alone"
    NO_FIT_PLUG = "no-fit-plug"
    NO_FULL_INCOMING = "no-full-incoming"
    PREDATES_LIMITS = "predates-limits"


class Hold(NamedTuple):
    cause: HoldCause
    sentence: Phrase

    def to_stored(self) -> list[Any]:
        return [self.cause.value, self.sentence.to_stored()]

    @classmethod
    def from_stored(cls, stored: list[Any]) -> "Hold":
        cause, sentence = stored
        return cls(HoldCause(cause), Phrase.from_stored(sentence))


NEAR_A_LIMIT = Hold(
    HoldCause.UNCERTAINTY, Phrase("A reading is within U of a limit, so a manager has to decide.")
)


def within_the_guard_band(factor: Decimal) -> Hold:
    if factor == 1:
        return NEAR_A_LIMIT
    sentence = Phrase(
        "A reading is within %(factor)s·U of a limit, so a manager has to decide.", factor=padded(factor, 0)
    )
    return Hold(HoldCause.UNCERTAINTY, sentence)
