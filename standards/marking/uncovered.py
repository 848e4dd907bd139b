"""Markings that are recognised only to be refused by name."""

import re

from gaugetrack.common.phrases import Phrase
from standards.limits import DesignationError
from standards.marking.reader import Marking
from standards.naming import example_label, listed

_PIPE_THREAD = re.compile(
    r"^(?:G|R[cp]?|K) ?[0-9]+(?:[ .-][0-9]+)?(?:/[0-9]|\"|-[AB]$)|^(?:G|R[cp]?) ?[0-9]?[¼½¾⅛⅜⅝⅞]"
    r"|^(?:G|R[cp]?) ?[1-4]$|NP[TS]|BSP|(?i:\bтруб|\bpipe)"
)
_INCH_THREAD = re.compile(r"(?<![A-Z])(?:UN(?:[CFSJR]|EF)?|BS[WF]|ACME|TPI)(?![A-Z])", re.IGNORECASE)


def refuse_foreign_threads(marking: Marking) -> None:
    if _PIPE_THREAD.search(marking.body) or _PIPE_THREAD.search(marking.typed_body):
        message = Phrase("Pipe threads are not covered. Register the gauge with the limits of its drawing.")
        raise DesignationError(message)
    if _INCH_THREAD.search(marking.body):
        message = Phrase("Inch threads are not covered. Register the gauge with the limits of its drawing.")
        raise DesignationError(message)


def unrecognised(marking: Marking, typed: str, examples: list[str]) -> DesignationError:
    """Why no family took the marking. All of it is quoted, since the cause may be a word beside the size."""
    shown = listed(map(example_label, examples))
    if not (marking.body or marking.options):
        message = Phrase("The marking has no size. Examples: %(examples)s.", examples=shown)
    else:
        message = Phrase(
            "“%(text)s” is not a known marking. Examples: %(examples)s.",
            text=" ".join(typed.split()),
            examples=shown,
        )
    return DesignationError(message)
