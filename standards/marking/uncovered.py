"""Markings that are recognised only to be refused by name."""

import re

from gaugetrack.common.phrases import Phrase
from standards.limits import DesignationError
from standards.marking.family_words import STEMS
from standards.marking.reader import Marking
from standards.marking.vocabulary import Word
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


def refuse_uncovered_families(marking: Marking) -> None:
    # On a keyway gauge, "taper" is the kind of key.
    is_keyway = (
        marking.words & {Word.KEYWAY, Word.PRISM}
        or "24109" in marking.cited_standards
        or "паз" in marking.typed_body.lower()
    )
    for word in (Word.UNCOVERED,) if is_keyway else (Word.UNCOVERED, Word.TAPER):
        if named := STEMS[word].search(marking.typed_body):
            message = Phrase(
                "“%(text)s” names a kind of gauge that is not covered. "
                "Register the gauge with the limits of its drawing.",
                text=named[0],
            )
            raise DesignationError(message)


def unrecognised(marking: Marking, typed: str, examples: list[str]) -> DesignationError:
    """Why no family took the marking. All of it is quoted, since the cause may be a word beside the size."""
    shown = listed(map(example_label, examples))
    if not (marking.body or marking.options):
        message = Phrase("The marking has no size. Examples: %(examples)s.", examples=shown)
    elif marking.words & {Word.THREAD, Word.METRIC, Word.TRAPEZOIDAL}:
        message = Phrase(
            "“%(text)s” names a thread, but has no thread's designation. "
            "Write it as in M12x1.5-6g or Tr40x7-7e.",
            text=" ".join(typed.split()),
        )
    else:
        message = Phrase(
            "“%(text)s” is not a known marking. Examples: %(examples)s.",
            text=" ".join(typed.split()),
            examples=shown,
        )
    return DesignationError(message)
