"""A toleranced size as a marking writes it: `25H7`, `25H7 (+0.021)` or `100 ±0.2`."""

import re
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.iso286.fields import Zone
from standards.iso286.grades import tolerance_to_grade_18
from standards.limits import DesignationError, Figure, UnclearDesignation, Unit
from standards.marking.numbers import NUMBER, deviations_text, leftover, read_deviations
from standards.naming import with_decimals

SIZE = re.compile(rf"(?:[dD] ?)?({NUMBER})")
FIELD = re.compile(r" ?-? ?([^\W\d_]{1,2}) ?([0-9]+)(?![0-9]|\.[0-9])")
NO_TOLERANCE = re.compile(r"(?: ?[A-Za-z]{1,2})?")
FROM_THE_MARKING = Phrase("From the marking")

_SECOND_FIELD = re.compile(r" ?[-/\\:]? ?([A-Za-z]{1,2} ?[0-9]{1,2})$")


def check_remainder(designation: str, zone: Zone, text: str) -> None:
    """Only the field's own deviations may follow it."""
    if not text:
        return
    if second := _SECOND_FIELD.match(text):
        message = Phrase(
            "This is a fit, and a gauge checks one part. Is it for %(first)s or for %(second)s?",
            first=designation,
            second=f"{zone.nominal:f}{second[1]}",
        )
        raise UnclearDesignation(message)
    if not any(character.isdigit() for character in text):
        raise leftover(text)
    typed = read_deviations(text)
    own = (zone.upper_um / 1000, zone.lower_um / 1000)
    if typed != own:
        message = Phrase(
            "%(designation)s has the deviations %(own)s, not %(typed)s. Which is meant?",
            designation=designation,
            own=with_decimals(deviations_text(*own)),
            typed=with_decimals(deviations_text(*typed)),
        )
        raise UnclearDesignation(message)


def check_size_exists(designation: str, zone: Zone) -> None:
    if zone.span.low < 0:
        message = Phrase(
            "The tolerance of %(designation)s takes the size below zero.", designation=designation
        )
        raise UnclearDesignation(message)


def marked_zone(nominal: Decimal, upper: Decimal, lower: Decimal, grade: int, *, is_hole: bool) -> Zone:
    """The zone of explicit deviations in mm, whose tolerance is nearest to that of `grade`."""
    upper_um, lower_um = upper * 1000, lower * 1000
    figures = (
        Figure("ES" if is_hole else "es", upper_um, Unit.UM, FROM_THE_MARKING),
        Figure("EI" if is_hole else "ei", lower_um, Unit.UM, FROM_THE_MARKING),
        tolerance_to_grade_18(nominal, grade),
    )
    return Zone(nominal, upper_um, lower_um, figures)


def nearest_grade_note(tolerance: Decimal, grade: int) -> Phrase:
    return Phrase(
        "The tolerance of %(tolerance)s mm takes the gauge tolerances of the nearest grade, %(grade)s.",
        tolerance=tolerance,
        grade=grade,
    )


def too_coarse(tolerance: Decimal) -> DesignationError:
    message = Phrase(
        "A tolerance of %(tolerance)s mm is coarser than grade 17. Are the deviations in millimetres?",
        tolerance=tolerance,
    )
    return UnclearDesignation(message)
