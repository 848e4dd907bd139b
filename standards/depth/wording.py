"""Takes the scheme, the sides and the gauge's name out of a depth gauge's marking, leaving its size."""

import re
from dataclasses import dataclass

from standards.marking import Marking
from standards.marking.numbers import NUMBER

SCHEME_OPTIONS = ("scheme", "схема")

_SCHEME = re.compile(rf"(?:\bпо )?(?<![^\W\d])(?:схем[аеы]|сх\.?|scheme)[ :№#-]*({NUMBER})?", re.IGNORECASE)
_NAME = re.compile(
    r"(?<![^\W\d])(?:глубин(?:омеры)?|высот[аы]?|уступ(?:ов|ы)|уступомеры|ступенчат[а-я]+|heights?|depths|steps)"
    r"(?![^\W\d])",
    re.IGNORECASE,
)
_FILLER = re.compile(r"\b(?:и|and|паза|сторон[аы]|sides?)\b", re.IGNORECASE)
# B and M are tolerance letters too, so they name a side only where no grade can follow them.
_SIDE = re.compile(r"(?<![^\W\d])(?:(?i:б|max|min)(?![^\W\d])|[BВMМ](?![^\W\d])(?! ?[0-9]))")
_LEADING_SIDE = re.compile(r"^[ ,;/-]*[BВMМ](?=[ ,;:])")
_NAMED_SIDE = re.compile(r"\b(?:сторона|side) [bвmм]\b", re.IGNORECASE)
WORDS_READ = (_SCHEME, _NAME, _NAMED_SIDE, _FILLER, re.compile(r"\b(?:max|min)\b", re.IGNORECASE))
_CUT = "\0"
_CUT_AT_START = re.compile(r"^[- ,;:./()\0]*\0(?:[ ,;:)]|- |\.(?![0-9]))*")
_CUT_AT_END = re.compile(r"[- ,;:./(]*\0[- ,;:./()\0]*$")


@dataclass(frozen=True)
class Wording:
    """`schemes` holds every scheme that is named, so more than one is a contradiction."""

    size: str
    schemes: frozenset[str]
    sides: frozenset[str]


def speaks_of_depth(marking: Marking) -> bool:
    return any(name in marking.options for name in SCHEME_OPTIONS) or any(
        pattern.search(marking.typed_body) for pattern in (_SCHEME, _NAME)
    )


def read_wording(marking: Marking) -> Wording:
    schemes = {marking.options[name].rstrip(",;.") for name in SCHEME_OPTIONS if name in marking.options}
    schemes |= {number for number in _SCHEME.findall(marking.typed_body) if number}
    sides: set[str] = set()

    def take_side(side: re.Match[str]) -> str:
        sides.add("MIN" if side[0].upper().endswith(("M", "М", "N")) else "MAX")
        return _CUT

    text = _NAMED_SIDE.sub(take_side, _SCHEME.sub(_CUT, marking.typed_body))
    text = _SIDE.sub(take_side, _FILLER.sub(_CUT, _NAME.sub(_CUT, text)))
    text = _LEADING_SIDE.sub(take_side, _CUT_AT_START.sub("", text))
    text = _CUT_AT_END.sub("", _CUT_AT_START.sub("", text))
    return Wording(" ".join(text.replace(_CUT, " ").split()), frozenset(schemes), frozenset(sides))
