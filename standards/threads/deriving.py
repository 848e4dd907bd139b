"""From a thread's marking to its limits."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from gaugetrack.common.phrases import Phrase
from standards.limits import Choice, Confirmations, Limits, Question, UnclearDesignation
from standards.marking import Marking, Word
from standards.naming import standard_label
from standards.threads.choosing import Chooser, ask_for_groups
from standards.threads.designation import Thread
from standards.threads.formula import Sheet
from standards.threads.gauges import gauge_set, kinds_of
from standards.threads.kinds import FIRST_SORTING_KIND
from standards.threads.options import QUESTIONS, check_choice
from standards.threads.sheets import sheets
from standards.threads.standard import ThreadStandard
from standards.threads.workpiece import Need, overridden, supplied

_FOREIGN_WORDS = frozenset({Word.KEYWAY, Word.PRISM, Word.DEPTH})
_THREAD_WORDS = frozenset({Word.METRIC, Word.TRAPEZOIDAL})
_GAUGE_STANDARDS = frozenset({"21401", "24109", "2534", "24997", "10071"})
_LARGE_RING = 160


def is_named_in_words(standard: ThreadStandard, marking: Marking) -> bool:
    """Whether a word stands in for the designation's letters, as in `trapezoidal 40x7-7e`."""
    return standard.word in marking.words and re.match("[0-9]", marking.body) is not None


def derive_thread_limits(standard: ThreadStandard, marking: Marking, confirmations: Confirmations) -> Limits:
    _check_family(standard, marking)
    if is_named_in_words(standard, marking):
        marking = replace(marking, body=standard.prefix + marking.body)
    thread = standard.read(marking)
    if FIRST_SORTING_KIND in standard.formulas:
        ask_for_groups(marking, thread)
    marked = Chooser(marking, thread, kinds_of(standard, thread), standard.formulas).marked()
    own = frozenset(item for item in confirmations.items() if item[0].startswith(standard.figure_prefixes))
    limits = _limits(standard, thread, own)
    if not marking.codes and "kind" not in marking.options and marked == limits.usual_codes:
        return limits
    return replace(limits, marked_elements=marked)


@lru_cache(maxsize=256)
def _limits(standard: ThreadStandard, thread: Thread, confirmed: frozenset[tuple[str, Decimal]]) -> Limits:
    confirmations = dict(confirmed)
    designation = standard.designation(thread)
    needs = standard.needs(thread, confirmations)
    options = tuple(each for each in _options(standard, thread, needs) if standard.takes(each.name))
    _check_options(thread, options, designation)
    sheet, go_sheet = sheets(standard, thread, supplied(thread, needs, designation), confirmations)
    elements = gauge_set(standard, thread, sheet, go_sheet, confirmations)
    notes = (*overridden(thread, needs), *_notes(standard, thread, sheet), *standard.notes(thread))
    return Limits(designation, standard.name, standard.standard, elements, notes=notes, options=options)


def _check_family(standard: ThreadStandard, marking: Marking) -> None:
    if marking.words & _FOREIGN_WORDS:
        raise UnclearDesignation(
            Phrase("The marking is a thread's, but its words name a keyway or depth gauge.")
        )
    if (marking.words & _THREAD_WORDS) - {standard.word}:
        raise UnclearDesignation(
            Phrase("The marking names both a metric and a trapezoidal thread. Which is it?")
        )
    if cited := {
        number for number in marking.cited_standards & _GAUGE_STANDARDS if number not in standard.standard
    }:
        message = Phrase(
            "This thread's gauges follow %(standard)s, but the marking cites GOST %(number)s.",
            standard=standard_label(standard.standard),
            number=min(cited),
        )
        raise UnclearDesignation(message)


def _options(standard: ThreadStandard, thread: Thread, needs: Sequence[Need]) -> Iterator[Question]:
    grades = [
        grade for grade in standard.go_grades(thread) if standard.pitch_diameter_tolerance(thread, grade, {})
    ]
    if grades:
        choices = tuple(Choice(str(grade), Phrase("Grade %(grade)s", grade=grade)) for grade in grades)
        yield replace(QUESTIONS["go_grade"], choices=choices)
    if not thread.is_internal or thread.option("groups"):
        yield QUESTIONS["reserve"]
    if not thread.is_internal and thread.diameter > _LARGE_RING:
        yield QUESTIONS["minor_tolerance"]
    yield from standard.own_options(thread)
    yield from (QUESTIONS[name] for name in ("engagement", "gauge_length", *(need.symbol for need in needs)))


def _check_options(thread: Thread, options: Sequence[Question], designation: str) -> None:
    offered = {question.name: question for question in options}
    for name, value in thread.options:
        if name not in offered:
            message = Phrase(
                "“%(name)s” does not apply to %(designation)s. It takes: %(names)s.",
                name=name,
                designation=designation.split()[0],
                names=", ".join(offered),
            )
            raise UnclearDesignation(message)
        if offered[name].choices:
            check_choice(offered[name], value)


def _notes(standard: ThreadStandard, thread: Thread, sheet: Sheet) -> Iterator[Phrase]:
    if grade := thread.option("go_grade"):
        yield Phrase("The GO thread gauges and their check plugs are those of grade %(grade)s.", grade=grade)
    if "Nk" not in sheet and standard.takes("gauge_length"):
        yield Phrase(
            "The length of engagement is not known, so the GO gauges' working length is left out. "
            "Add engagement= with that length in mm."
        )
    if not thread.is_internal:
        yield Phrase(
            "Thread snaps have no pitch-diameter limits of their own: their plugs set and judge them."
        )
