"""What a cited standard or a catalogue code says about the family. It only ever raises a question."""

import re

from gaugetrack.common.phrases import Phrase
from standards.limits import Limits, UnclearDesignation
from standards.marking.reader import Marking


def _numbers(*spans: int | tuple[int, int]) -> frozenset[str]:
    ranges = (
        range(span, span + 1) if isinstance(span, int) else range(span[0], span[1] + 1) for span in spans
    )
    return frozenset(str(number) for each in ranges for number in each)


_PLAIN = _numbers((14807, 14827), (16775, 16780), (18355, 18369), 2216, 24853)
_METRIC = _numbers((17756, 17767), 18465, 18466, 16093, 24705, 9150, 8724)
_TRAPEZOIDAL = _numbers(9562, 24737, 24738, 24739, 9484, 27298)
_ANY_THREAD = _numbers(2016, 24939)
_KEYWAY = _numbers((24110, 24121))
UNCOVERED_STANDARDS = _numbers(
    *(6357, 2533, (18922, 18932), 6211, 7157, 6111, 6485),  # Pipe and inch threads.
    *(1139, 6033, 6528, 7951, (24959, 24969)),  # Splines.
    *(2849, 20305, 24932, 25557, 25229, 24475),  # Cones and taper threads.
    *(10177, 10278, 14747, 13536),  # Buttress and round threads.
    *(1623, 9253),  # Metric threads of the old accuracy classes.
)
_NUMBER_AND_YEAR = re.compile(r"(?<![-\w])([0-9]{5})-[0-9]{2}(?![-\w])")
_THREAD_GAUGE_CODE = re.compile(r"(?<![0-9.])82[0-9]{2}-[0-9]{4}(?![0-9])")


def check_citations(marking: Marking, typed: str, limits: Limits, instead_of: str = "") -> None:
    family = instead_of or limits.family
    is_thread = any(element.thread for element in limits.elements)
    is_plain = not any(element.thread for element in limits.elements if element.code in limits.usual_codes)
    suits = (
        (_PLAIN, is_plain),
        (_METRIC, family == "metric-thread"),
        (_TRAPEZOIDAL, family == "trapezoidal-thread"),
        (_KEYWAY, family == "keyway"),
        (_ANY_THREAD, is_thread),
    )
    named = marking.cited_standards | set(_NUMBER_AND_YEAR.findall(typed))
    cited = [number for numbers, fits in suits if not fits for number in numbers & named]
    quotes = [quoted_standard(number, typed) for number in sorted(cited)]
    if not is_thread:
        quotes += _THREAD_GAUGE_CODE.findall(typed)
    if quotes:
        message = Phrase(
            "“%(text)s” is for another kind of gauge than “%(other_text)s”. Which is meant?",
            text=quotes[0],
            other_text=marking.typed_body,
        )
        raise UnclearDesignation(message)


def quoted_standard(number: str, typed: str) -> str:
    found = re.search(rf"(?:ГОСТ|GOST)\W*{number}(?:[-–—][0-9]+)?", typed, re.IGNORECASE)
    return found[0] if found else number
