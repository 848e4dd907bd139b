"""The `name=value` words of a thread's marking."""

import re
from collections.abc import Mapping
from decimal import Decimal

from gaugetrack.common.numbers import number_text
from gaugetrack.common.phrases import Phrase
from standards.limits import Choice, Question, UnclearDesignation

# In the order of a canonical designation.
QUESTIONS = {
    question.name: question
    for question in (
        Question(
            "groups",
            Phrase("Number of sorting groups"),
            (Choice("2", Phrase("Two groups")), Choice("3", Phrase("Three groups"))),
        ),
        Question("es", Phrase("Upper deviation of the pitch diameter, es, µm")),
        Question("Td2", Phrase("Tolerance of the pitch diameter, Td2, µm")),
        Question("es_d", Phrase("Upper deviation of the major diameter, µm")),
        Question("Td", Phrase("Tolerance of the major diameter, Td, µm")),
        Question("es_d1", Phrase("Upper deviation of the minor diameter, µm")),
        Question("EI", Phrase("Lower deviation of the pitch diameter, EI, µm")),
        Question("TD2", Phrase("Tolerance of the pitch diameter, TD2, µm")),
        Question("EI_D1", Phrase("Lower deviation of the minor diameter, µm")),
        Question("TD1", Phrase("Tolerance of the minor diameter, TD1, µm")),
        Question("go_grade", Phrase("Make the GO gauges to a finer grade")),
        Question("reserve", Phrase("Wear reserve of check, setting and sorting plugs, up to T_CP/2, µm")),
        Question(
            "minor_tolerance",
            Phrase("Tolerance of the GO ring's minor diameter"),
            (Choice("wide", Phrase("±T_R, as agreed with the customer")),),
        ),
        Question(
            "root",
            Phrase("Root diameters"),
            (Choice("annex", Phrase("With the radii of annex A in place of H/12 and H/6")),),
        ),
        Question("engagement", Phrase("Length of thread engagement, mm")),
        Question("gauge_length", Phrase("Length of the gauge's thread, for its pitch tolerance, mm")),
    )
}

# It picks an element and changes no limit, so it is no part of a designation.
KIND = "kind"

_SIGNED = frozenset({"es", "es_d", "es_d1", "EI", "EI_D1"})
_MILLIMETRES = frozenset({"engagement", "gauge_length"})
_NUMBER = re.compile(r"[-+]?[0-9]{1,4}(?:\.[0-9]0{0,3})?")


def read_options(typed: Mapping[str, str]) -> tuple[tuple[str, str], ...]:
    """Each word checked by itself, and in its canonical spelling and order."""
    return tuple(
        (name, _value(question, typed[name])) for name, question in QUESTIONS.items() if name in typed
    )


def check_choice(question: Question, value: str) -> None:
    allowed = [choice.value for choice in question.choices]
    if value not in allowed:
        message = Phrase(
            "“%(name)s” cannot be %(value)s here. It can be: %(allowed)s.",
            name=question.name,
            value=value,
            allowed=", ".join(allowed),
        )
        raise UnclearDesignation(message)


def _value(question: Question, text: str) -> str:
    name = question.name
    if question.choices:
        check_choice(question, text)
        return text
    if name == "go_grade":
        return text
    if not _NUMBER.fullmatch(text):
        template = (
            Phrase("“%(name)s” takes millimetres with at most one decimal, not “%(value)s”.")
            if name in _MILLIMETRES
            else Phrase("“%(name)s” takes micrometres with at most one decimal, not “%(value)s”.")
        )
        raise UnclearDesignation(template.filled(name=name, value=text))
    if name not in _SIGNED and Decimal(text) <= 0:
        raise UnclearDesignation(Phrase("“%(name)s” must be above zero.", name=name))
    return number_text(Decimal(text), 0)
