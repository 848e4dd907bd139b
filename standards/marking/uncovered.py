"""Markings that are recognised only to be refused by name."""

import re

from gaugetrack.common.phrases import Phrase
from standards.limits import DesignationError, UnclearDesignation
from standards.marking.citations import UNCOVERED_STANDARDS, quoted_standard
from standards.marking.family_words import STEMS
from standards.marking.reader import Marking
from standards.marking.vocabulary import Word
from standards.naming import example_label, listed

_PIPE_THREAD = re.compile(
    r"^(?:G|R[cp]?|K) ?[0-9]+(?:[ .-][0-9]+)?(?:/[0-9]|\"|-[AB]$)|^(?:G|R[cp]?) ?[0-9]?[¼½¾⅛⅜⅝⅞]"
    r"|^(?:G|R[cp]?) ?[1-4]$|NP[TS]|BSP|(?i:\bтруб|\bpipe)"
)
_SIZE_AND_MORE = re.compile(r"[0-9.]+ ?[A-Za-z×]")
_INCH_THREAD = re.compile(
    r"(?<![A-Z])(?:UN(?:[CFS]|EF)?|TPI)(?![A-Z])"
    r"|^(?:[0-9][ -])?[0-9]{1,2}/(?:2|4|8|16|32|64)\"? ?[-x×] ?[0-9]{1,2}$",
    re.IGNORECASE,
)
_OTHER_INCH_THREAD = re.compile(
    r"(?<![A-Z])(?:UN[JRK](?:[CFS]|EF)?|UNM|NEF|NPS[A-Z]|BS[WFCB]|ACME|(?<=[0-9][- ])N[CFS])(?![A-Z])",
    re.IGNORECASE,
)
# Those that an ISO 286 field cannot be mistaken for; the plain family sees to the rest.
_OLD_FIT = re.compile(
    r"^[0-9.]+ ?(?:(?:[ДЛШГП]|Пл|Гр|ТХ) ?[1-5]?а?|[АВСХ](?:[12]а)?)(?![\w.]| ?[0-9])"
    r"|(?i:\bкл(?:асс)?\.?(?: точн\w*\.?)? ?[1-3]а?\b|\b[1-3]а? ?кл(?:асс)?\b)"
)


def refuse_foreign_threads(marking: Marking) -> None:
    if _PIPE_THREAD.search(marking.body) or _PIPE_THREAD.search(marking.typed_body):
        message = Phrase(
            "Pipe threads are not covered, except for G, as in G1/2. "
            "Enter the limits in a laboratory's table, or register the gauge with those of its drawing."
        )
        raise DesignationError(message)
    refuse_other_inch_threads(marking.body)
    if _INCH_THREAD.search(marking.body):
        message = Phrase(
            "Inch threads are covered only in the unified form, written as in 1/4-20 UNC-2B. "
            "Register any other gauge with the limits of its drawing."
        )
        raise DesignationError(message)


def refuse_other_inch_threads(text: str) -> None:
    if named := _OTHER_INCH_THREAD.search(text):
        raise _not_covered(named[0])


def refuse_uncovered_families(marking: Marking, typed: str = "") -> None:
    # On a keyway gauge, "taper" is the kind of key.
    is_keyway = (
        marking.words & {Word.KEYWAY, Word.PRISM}
        or "24109" in marking.cited_standards
        or "паз" in marking.typed_body.lower()
    )
    for word in (Word.UNCOVERED,) if is_keyway else (Word.UNCOVERED, Word.TAPER):
        if named := STEMS[word].search(marking.typed_body):
            raise _not_covered(named[0])
    if cited := marking.cited_standards & UNCOVERED_STANDARDS:
        raise _not_covered(quoted_standard(min(cited), typed))
    if old := _OLD_FIT.search(marking.typed_body):
        message = Phrase(
            "“%(text)s” looks like an OST fit or accuracy class, which is not covered. "
            "Register the gauge with the limits of its drawing.",
            text=old[0],
        )
        raise DesignationError(message)


def _not_covered(text: str) -> DesignationError:
    message = Phrase(
        "“%(text)s” names a kind of gauge that is not covered. "
        "Register the gauge with the limits of its drawing.",
        text=text,
    )
    return DesignationError(message)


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
        if _SIZE_AND_MORE.match(marking.body):
            return UnclearDesignation(message)
    else:
        message = Phrase(
            "“%(text)s” is not a known marking. Examples: %(examples)s.",
            text=" ".join(typed.split()),
            examples=shown,
        )
        if Word.LEFT in marking.words and _SIZE_AND_MORE.match(marking.body):
            return UnclearDesignation(message)
    return DesignationError(message)
