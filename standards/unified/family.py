"""Gauges for unified inch threads as a family of the catalogue."""

import re
from decimal import Decimal

from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from standards.family import Claim
from standards.limits import (
    Choice,
    Confirmations,
    DesignationError,
    Element,
    IncompleteDesignation,
    Limits,
    Question,
    Shape,
    UnclearDesignation,
)
from standards.marking import Marking, Word
from standards.marking.numbers import leftover
from standards.title_parts import Title, sides_text, size_text, split_options
from standards.unified.gauges import GaugeSet
from standards.unified.spelling import claim_thread
from standards.unified.thread import Thread
from standards.unified.workpiece import Workpiece, settled, tabulated, telling
from standards.wear_allowance import WEAR, wear_details

_FITS = ("1A", "2A", "3A", "1B", "2B", "3B")
_GRADES = ("W", "X")
_FIT = Question("class", Phrase("Thread class"), tuple(Choice(fit, Phrase.verbatim(fit)) for fit in _FITS))
_ENGRAVED = (
    Question("go", Phrase("Pitch diameter engraved on the GO gauge, in")),
    Question("nogo", Phrase("Pitch diameter engraved on the NOGO gauge, in")),
)
_SETTING_GRADE = Question(
    "set",
    Phrase("Tolerance of the setting plugs' pitch diameter"),
    tuple(Choice(grade, Phrase.verbatim(grade)) for grade in _GRADES),
)
_INCHES = re.compile(r"[0-9]{0,2}\.[0-9]{1,5}")
_ANY_GAUGE = frozenset({Word.THREAD, Word.LEFT})
_DETAILS = {
    "go": Phrase("GO PD %(value)s"),
    "nogo": Phrase("NOGO PD %(value)s"),
}


class UnifiedThreadGauges:
    name = "unified-thread"
    rank = 60
    label = Phrase("Unified inch thread gauges")
    standard = "ASME B1.2"
    examples: tuple[str, ...] = ("1/4-20 UNC-2B", "#10-24 UNC-2A")
    options: tuple[str, ...] = ("class", "go", "nogo", "set", WEAR)

    def claim(self, text: str) -> Claim | None:
        return claim_thread(text)

    def recognises(self, marking: Marking) -> bool:
        return False

    def derive(self, marking: Marking, confirmations: Confirmations) -> Limits:
        diameter, tpi, series, fit, *sizes = marking.body.split()
        thread = Thread(
            Decimal(diameter), Decimal(tpi), series, _fit(fit, marking), Word.LEFT in marking.words
        )
        is_setting = Word.SETTING in marking.words or any(code.startswith("У-") for code in marking.codes)
        _check_words(marking, thread, is_setting=is_setting)
        built_in = tabulated(thread)
        engraved = telling(built_in, _engraved(sizes, marking, built_in))
        workpiece = settled(built_in, engraved, confirmations)
        grade = _setting_grade(marking, thread)
        elements = GaugeSet(thread, workpiece, grade, confirmations).elements()
        words = [f"{side}={size}" for side, size in engraved.items()] + ["set=X"] * (grade == "X")
        return Limits(
            " ".join((thread.designation, *words)),
            self.name,
            self.standard,
            elements,
            _marked(marking, thread, elements, is_setting=is_setting),
            workpiece.notes,
            _ENGRAVED if thread.is_internal else (*_ENGRAVED, _SETTING_GRADE),
            inches=True,
        )

    def title(self, limits: Limits) -> Title:
        size, options = split_options(limits.designation)
        nouns = set(map(_noun, limits.elements))
        codes = [element.code for element in limits.elements]
        details = [
            text.filled(value=Decimal(options[name])) for name, text in _DETAILS.items() if name in options
        ]
        grade = [options["set"]] if "set" in options else []
        noun = nouns.pop() if len(nouns) == 1 else Phrase("Set of thread gauges")
        return Title(noun, size_text(size, [*details, *grade, *wear_details(limits)]), sides_text(codes))


FAMILY = UnifiedThreadGauges()


def _fit(typed: str, marking: Marking) -> str:
    answered = marking.options.get("class", "").upper()
    fits = {typed, answered} - {"?", "", *_GRADES}
    if not fits:
        raise IncompleteDesignation(Phrase("The thread lacks its class, such as 2A or 2B."), [_FIT])
    if len(fits) > 1 or not fits <= set(_FITS):
        raise leftover(f"class={marking.options['class']}")
    return fits.pop()


def _check_words(marking: Marking, thread: Thread, *, is_setting: bool) -> None:
    words = marking.words - _ANY_GAUGE - {Word.SETTING}
    if words - {Word.PLUG, Word.RING, Word.HOLE, Word.SHAFT} or (is_setting and Word.RING in words):
        message = Phrase(
            "For unified threads only thread plugs, rings and setting plugs are covered. "
            "Register any other gauge with the limits of its drawing."
        )
        raise DesignationError(message)
    if marking.cited_standards:
        raise leftover(f"GOST {min(marking.cited_standards)}")
    if thread.is_internal and (is_setting or words & {Word.RING, Word.SHAFT}):
        message = Phrase("Class %(fit)s is an internal thread, which takes working plugs.", fit=thread.fit)
        raise UnclearDesignation(message)
    if not thread.is_internal and (Word.HOLE in words or (Word.PLUG in words and not is_setting)):
        message = Phrase(
            "Class %(fit)s is an external thread, which takes rings. If this is a setting plug, say so.",
            fit=thread.fit,
        )
        raise UnclearDesignation(message)


def _engraved(sizes: list[str], marking: Marking, workpiece: Workpiece) -> dict[str, Decimal]:
    """A size that names no side belongs to the nearer one."""
    answers = [f"{side}:{marking.options[side]}" for side in _DETAILS if side in marking.options]
    engraved: dict[str, Decimal] = {}
    for side, _, text in (each.partition(":") for each in (*sizes, *answers)):
        if not _INCHES.fullmatch(text):
            raise leftover(text)
        size = padded(Decimal(text))
        is_go = abs(size - workpiece.go.value) < abs(size - workpiece.nogo.value)
        if engraved.setdefault(side or ("go" if is_go else "nogo"), size) != size:
            raise leftover(text)
    return engraved


def _setting_grade(marking: Marking, thread: Thread) -> str:
    """Working gauges are made to X, so on one of them that letter says nothing new."""
    as_class = marking.options.get("class", "").upper()
    grade = marking.options.get("set", as_class if as_class in _GRADES else "").upper()
    is_working = thread.is_internal or Word.RING in marking.words
    if grade not in ("", *_GRADES):
        raise leftover(f"set={marking.options['set']}")
    if is_working and grade == "W":
        message = Phrase(
            "Working gauges are covered in tolerance X only. "
            "Register this one with the limits of its drawing."
        )
        raise DesignationError(message)
    return "W" if is_working else grade or "W"


def _marked(
    marking: Marking, thread: Thread, elements: tuple[Element, ...], *, is_setting: bool
) -> tuple[str, ...]:
    codes = marking.codes
    if is_setting:
        codes = tuple(f"У-{code.removeprefix('У-')}" for code in codes or ("ПР", "НЕ"))
    for code in codes:
        if not any(code in element.aliases for element in elements):
            message = Phrase(
                "%(designation)s has no gauge %(code)s. Its gauges are %(codes)s.",
                designation=thread.designation,
                code=code,
                codes=", ".join(element.code for element in elements),
            )
            raise UnclearDesignation(message)
    return tuple(element.code for element in elements if not set(codes).isdisjoint(element.aliases))


def _noun(element: Element) -> Phrase:
    if element.shape == Shape.RING:
        return Phrase("Thread ring")
    return Phrase("Thread setting plug") if element.code.startswith("SET-") else Phrase("Thread plug")
