"""Splits what was typed into the designation proper and all that surrounds it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from gaugetrack.common.phrases import Phrase
from standards.limits import DesignationError
from standards.marking.text import latin, tidy
from standards.marking.vocabulary import TERM, Word, meaning

_OPTION = re.compile(r"(?:^| )([^\W\d]\w*) ?= ?([^ =]*)")
_STANDARD = re.compile(
    r"(?:по )?(?:ГОСТ|GOST) ?([0-9]+)(?:(?:-| - )(?:[0-9]{4}|[0-9]{2})(?!\w|\.[0-9]))?", re.IGNORECASE
)
_CATALOGUE_CODE = re.compile(r"(?<![0-9.])[0-9]{4}-[0-9]{4}(?:-[0-9]{2,3}(?= |$))?(?![0-9]|\.[0-9])")

# Stands where a known piece was cut out, so that its punctuation can go with it. `tidy` lets none through.
_CUT = "\0"
_CUT_RUN = re.compile(r"\0(?:[-+ ,;:./()]*\0)+")
_CUT_AT_START = re.compile(r"^[ (]*\0(?:[- :;)]|[.,](?![0-9]))*")
_CUT_AT_END = re.compile(r"[- ,;:./(]*\0[ ,;.)]*$")


@dataclass(frozen=True)
class Marking:
    """`body` is the size and its tolerance in Latin letters; `codes` are in their GOST spelling (ПР, К-И)."""

    body: str
    typed_body: str
    words: frozenset[Word]
    codes: tuple[str, ...]
    options: Mapping[str, str]
    cited_standards: frozenset[str]


def read_marking(typed: str) -> Marking:
    text, options = _take_options(tidy(typed))
    cited = frozenset(_STANDARD.findall(text))
    text = _CATALOGUE_CODE.sub(_CUT, _STANDARD.sub(_CUT, text))
    terms: list[Word | str] = []

    def take(term: re.Match[str]) -> str:
        terms.append(meaning(term))
        return _CUT

    text = _CUT_RUN.sub(_CUT, TERM.sub(take, text))
    text = _CUT_AT_END.sub("", _CUT_AT_START.sub("", text))
    body = " ".join(text.replace(_CUT, " ").split()).rstrip(" .,;")
    return Marking(
        body=latin(body),
        typed_body=body,
        words=frozenset(term for term in terms if isinstance(term, Word)) - {Word.FILLER},
        codes=tuple(dict.fromkeys(term for term in terms if isinstance(term, str))),
        options=options,
        cited_standards=cited,
    )


def _take_options(text: str) -> tuple[str, dict[str, str]]:
    options: dict[str, str] = {}
    for name, value in _OPTION.findall(text):
        if not value:
            raise DesignationError(Phrase("The option “%(name)s” has no value.", name=name))
        if options.setdefault(name, value) != value:
            raise DesignationError(Phrase("The option “%(name)s” is given two values.", name=name))
    return _OPTION.sub(_CUT, text), options
