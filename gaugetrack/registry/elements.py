"""Choosing which elements of a standard's set one physical gauge has."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable
from standards.limits import DesignationError, Element, Limits
from standards.marking import read_marking

# A thread gauge's kind, as people and spreadsheets write it: 21, №21, 021, 21.0.
_KIND_NUMBER = re.compile(r"[№#]?0*([0-9]+)(?:\.0+)?")


def with_elements(limits: Limits, codes: Sequence[str] = ()) -> Limits:
    """Only the named elements, in the standard's order; the usual ones if none is named."""
    words = [word for code in codes for word in split_codes(code)]
    chosen = {found for word in words for found in _resolve(limits, word)} or set(limits.usual_codes)
    if limits.marked_elements and not chosen & set(limits.marked_elements):
        message = Phrase(
            "The marking names the elements %(marked)s, but %(chosen)s were asked for.",
            marked=", ".join(limits.marked_elements),
            chosen=", ".join(sorted(chosen)),
        )
        raise Refusal(message, field="elements")
    elements = tuple(element for element in limits.elements if element.code in chosen)
    return replace(limits, elements=elements, marked_elements=())


def split_codes(text: str) -> list[str]:
    # Split in two, NO GO and не проходной would name the GO end.
    joined = re.sub(r"(?i)\bNOT?[\s-]+GO\b", "NOGO", text)
    joined = re.sub(r"(?i)\bне[\s-]+(?=проходн)", "не", joined)
    return [code for code in re.split(r"[\s,;/+|]+", joined) if code]


def _resolve(limits: Limits, code: str) -> list[str]:
    # A hyphen is part of К-ПР, but joins two codes in ПР-НЕ.
    for spellings in ([code], comparable(code).split("-")):
        found = [_candidates(limits, spelling) for spelling in spellings]
        if all(found):
            return [_likeliest(limits, code, candidates) for candidates in found]
    message = Phrase(
        "%(designation)s has no element “%(code)s”. It has: %(known)s.",
        designation=limits.designation,
        code=code[:40],
        known=", ".join(element.code for element in limits.elements),
    )
    raise Refusal(message, field="elements", code="unknown_element")


def _candidates(limits: Limits, code: str) -> list[Element]:
    number = _KIND_NUMBER.fullmatch(code)
    wanted = {number[1] if number else comparable(code)}
    if exact := [element for element in limits.elements if comparable(element.code) in wanted]:
        return exact
    with suppress(DesignationError):
        read = read_marking(code)
        if len(read.codes) == 1 and not read.body:
            wanted.add(comparable(read.codes[0]))
    return [element for element in limits.elements if wanted & set(map(comparable, element.aliases))]


def _likeliest(limits: Limits, code: str, candidates: list[Element]) -> str:
    """Several thread gauges are called ПР: take the one that the marking names, or else the usual one."""
    marked = [element for element in candidates if element.code in limits.marked_elements]
    likely = marked or [element for element in candidates if element.default] or candidates
    if len(likely) > 1:
        message = Phrase(
            "“%(code)s” fits several gauges of %(designation)s. Name one of them: %(known)s.",
            code=code[:40],
            designation=limits.designation,
            known=", ".join(element.code for element in likely),
        )
        raise Refusal(message, field="elements", code="ambiguous_element")
    return likely[0].code
