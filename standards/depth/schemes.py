"""The three schemes of GOST 2534-77, which differ in the way each side of the gauge wears."""

from dataclasses import dataclass

from gaugetrack.common.phrases import Phrase
from standards.limits import Choice, Question, Wears


@dataclass(frozen=True)
class Scheme:
    number: int
    max_wears: Wears
    min_wears: Wears
    label: Phrase


SCHEMES = {
    "1": Scheme(1, Wears.DOWN, Wears.DOWN, Phrase("Scheme 1: sides Б and М both get smaller as they wear")),
    "2": Scheme(2, Wears.UP, Wears.UP, Phrase("Scheme 2: sides Б and М both get larger as they wear")),
    "3": Scheme(
        3, Wears.DOWN, Wears.UP, Phrase("Scheme 3: side Б gets smaller as it wears, and side М gets larger")
    ),
}

WHICH_SCHEME = Question(
    "scheme",
    Phrase("How do the gauge's sides wear? Б is the larger side and М the smaller."),
    tuple(Choice(value, scheme.label) for value, scheme in SCHEMES.items()),
)
