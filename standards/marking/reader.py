"""Splits what was typed into the designation proper and all that surrounds it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from gaugetrack.common.phrases import Phrase
from standards.limits import UnclearDesignation
from standards.marking.family_words import with_family_words
from standards.marking.text import latin, tidy
from standards.marking.vocabulary import TERM, Word, meaning

OPTION = re.compile(r"(?:^| )([^\W\d]\w*) ?= ?([^ =]*)")
STANDARD = re.compile(
    r"(?:по )?(?:ГОСТ|GOST)(?: ?[РR])?[ .-]?([0-9]+(?:\.[0-9]{3})?)"
    r"(?:(?:-| - )(?:[0-9]{4}|[0-9]{2})(?!\w|\.[0-9]))?",
    re.IGNORECASE,
)
CATALOGUE_CODE = re.compile(r"(?<![0-9.])[0-9]{4}-[0-9]{4}(?:-[0-9]{2,3}(?= |$))?(?![0-9]|\.[0-9])")

_BUILDS = frozenset({Word.ADJUSTABLE, Word.SOLID})

# Stands where a known piece was cut out, so that its punctuation can go with it. `tidy` lets none through.
_CUT = "\0"
_CUT_RUN = re.compile(r"\0(?:[-+ ,;:./()]*\0)+")
_CUT_AT_START = re.compile(r"^[ (]*\0(?:[- :;)]|[.,](?![0-9]))*")
_CUT_AT_END = re.compile(r"[- ,;:./(]*\0[ ,;.)]*$")


@dataclass(frozen=True)
class Marking:
    """`body` is the size and its tolerance in Latin letters.

    `codes` are in their GOST spelling, with the kind's number if one was typed: ПР, К-И, У-ПР(8).
    `adjustable` is None unless a word says so; most standards give both builds the same limits.
    """

    body: str
    typed_body: str
    words: frozenset[Word]
    codes: tuple[str, ...]
    options: Mapping[str, str]
    cited_standards: frozenset[str]
    adjustable: bool | None = None


def read_marking(typed: str) -> Marking:
    return split_marking(tidy(typed))


def split_marking(tidy_text: str) -> Marking:
    text, options = _take_options(tidy_text)
    cited = frozenset(STANDARD.findall(text))
    text = CATALOGUE_CODE.sub(_CUT, STANDARD.sub(_CUT, text))
    terms: list[Word | str] = []

    def take(match: re.Match[str]) -> str:
        term, kind = meaning(match), match["kind"]
        if kind and isinstance(term, Word):
            terms.append(term)
            return f"{_CUT}({kind})"
        terms.append(f"{term}({kind})" if kind else term)
        return _CUT

    text = _CUT_RUN.sub(_CUT, TERM.sub(take, text))
    text = _CUT_AT_END.sub("", _CUT_AT_START.sub("", text))
    body = " ".join(text.replace(_CUT, " ").split()).rstrip(" .,;")
    words = frozenset(term for term in terms if isinstance(term, Word))
    words = with_family_words(words, body, latin(body), cited)
    if words >= _BUILDS:
        raise UnclearDesignation(Phrase("The marking calls the gauge both adjustable and not adjustable."))
    return Marking(
        body=latin(body),
        typed_body=body,
        words=words - _BUILDS - {Word.FILLER},
        codes=tuple(dict.fromkeys(term for term in terms if isinstance(term, str))),
        options=options,
        cited_standards=cited,
        adjustable=Word.ADJUSTABLE in words if words & _BUILDS else None,
    )


def _take_options(text: str) -> tuple[str, dict[str, str]]:
    options: dict[str, str] = {}
    for name, value in OPTION.findall(text):
        if not value:
            raise UnclearDesignation(Phrase("The option “%(name)s” has no value.", name=name))
        if options.setdefault(name, value) != value:
            raise UnclearDesignation(Phrase("The option “%(name)s” is given two values.", name=name))
    return OPTION.sub(_CUT, text), options
