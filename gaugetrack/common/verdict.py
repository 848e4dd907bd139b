from collections.abc import Iterable
from enum import StrEnum

from gaugetrack.common.phrases import Phrase


class Verdict(StrEnum):
    """From best to worst."""

    NEW_CONFORMING = "new-conforming"
    USABLE = "usable"
    REJECTED = "rejected"
    WORN_OUT = "worn-out"

    @property
    def passes(self) -> bool:
        return self in (Verdict.NEW_CONFORMING, Verdict.USABLE)

    @property
    def label(self) -> Phrase:
        return _LABELS[self]


_LABELS = {
    Verdict.NEW_CONFORMING: Phrase("New-conforming"),
    Verdict.USABLE: Phrase("Usable"),
    Verdict.REJECTED: Phrase("Rejected"),
    Verdict.WORN_OUT: Phrase("Worn out"),
}
_SEVERITY = {verdict: rank for rank, verdict in enumerate(Verdict)}


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=_SEVERITY.__getitem__)


def verdict_choices() -> list[tuple[str, str]]:
    return [(verdict.value, str(verdict.label)) for verdict in Verdict]
