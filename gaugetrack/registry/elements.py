"""Choosing which elements of a standard's set one physical gauge has."""

import re
from collections.abc import Sequence
from dataclasses import replace

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from standards.limits import Limits


def with_elements(limits: Limits, codes: Sequence[str] = ()) -> Limits:
    """Only the named elements, in the standard's order; the usual ones if none is named."""
    chosen = {found for code in codes for found in _resolve(limits, code)} or set(limits.usual_codes)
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
    return [code for code in re.split(r"[\s,;/+|]+", text) if code]


def _resolve(limits: Limits, code: str) -> list[str]:
    # A hyphen is part of К-ПР, but joins two codes in ПР-НЕ.
    for spellings in ([code], code.split("-")):
        found = [element.code for element in map(limits.element, spellings) if element]
        if len(found) == len(spellings):
            return found
    message = Phrase(
        "%(designation)s has no element “%(code)s”. It has: %(known)s.",
        designation=limits.designation,
        code=code[:40],
        known=", ".join(element.code for element in limits.elements),
    )
    raise Refusal(message, field="elements", code="unknown_element")
