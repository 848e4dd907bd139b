"""The hole or shaft that a plain marking describes."""

import re
from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards import iso286
from standards.iso286 import Field, Zone
from standards.limits import Confirmations, DesignationError, Figure, Unit
from standards.marking import Marking, Word
from standards.marking.numbers import NUMBER, deviations_text, leftover, read_deviations, read_length

SIZE = re.compile(rf"(?:[dD] ?)?({NUMBER})")

_FIELD = re.compile(r" ?-? ?([^\W\d_]{1,2}) ?([0-9]+)(?![0-9]|\.[0-9])")
_SECOND_FIELD = re.compile(r" ?[-/\\:]? ?([A-Za-z]{1,2} ?[0-9]{1,2})$")
_LETTERS_ONLY = re.compile(r" ?[A-Za-z]{1,2}")
_OLD_ACCURACY_CLASS = re.compile(r"[АВ] ?[789](?![0-9])")
_FINEST_GRADE, _COARSEST_GRADE = 6, 17


@dataclass(frozen=True)
class Workpiece:
    designation: str
    is_hole: bool
    grade: int
    zone: Zone
    field: Field | None = None
    notes: tuple[Phrase, ...] = ()


def read_workpiece(marking: Marking, confirmations: Confirmations) -> Workpiece:
    size = SIZE.match(marking.body)
    assert size is not None
    nominal = read_length(size[1])
    iso286.check_size(nominal)
    rest = marking.body[size.end() :]
    if field := _FIELD.match(rest):
        workpiece = _with_field(marking, nominal, Field.read(field[1], field[2]), confirmations)
        _check_remainder(workpiece, rest[field.end() :])
    elif not rest or _LETTERS_ONLY.fullmatch(rest):
        message = Phrase(
            "“%(text)s” lacks its tolerance. "
            "Give a letter with a grade (25H7) or deviations (hole 25 +0.021 0).",
            text=marking.typed_body,
        )
        raise DesignationError(message)
    else:
        workpiece = _with_deviations(marking, nominal, *read_deviations(rest))
    return workpiece


def _with_field(marking: Marking, nominal: Decimal, field: Field, confirmations: Confirmations) -> Workpiece:
    _check_grade(field.grade)
    _check_names_agree(marking, field)
    notes: tuple[Phrase, ...] = ()
    if _OLD_ACCURACY_CLASS.search(marking.typed_body):
        note = Phrase(
            "This was read as field %(field)s of ISO 286. An OST accuracy class of the same spelling "
            "has other limits: give its deviations instead.",
            field=str(field),
        )
        notes = (note,)
    zone = iso286.field_zone(nominal, field, confirmations)
    return Workpiece(f"{nominal:f}{field}", field.is_hole, field.grade, zone, field, notes)


def _check_remainder(workpiece: Workpiece, text: str) -> None:
    """Only the field's own deviations may follow it."""
    if not text:
        return
    if second := _SECOND_FIELD.match(text):
        message = Phrase(
            "This is a fit, and a gauge checks one part. Is it for %(first)s or for %(second)s?",
            first=workpiece.designation,
            second=f"{workpiece.zone.nominal:f}{second[1]}",
        )
        raise DesignationError(message)
    if not any(character.isdigit() for character in text):
        raise leftover(text)
    typed = read_deviations(text)
    own = (workpiece.zone.upper_um / 1000, workpiece.zone.lower_um / 1000)
    if typed != own:
        message = Phrase(
            "%(designation)s has the deviations %(own)s, not %(typed)s. Which is meant?",
            designation=workpiece.designation,
            own=deviations_text(*own),
            typed=deviations_text(*typed),
        )
        raise DesignationError(message)


def _with_deviations(marking: Marking, nominal: Decimal, upper: Decimal, lower: Decimal) -> Workpiece:
    sides = _named_sides(marking)
    text = f"{nominal:f} {deviations_text(upper, lower)}"
    if len(sides) != 1:
        message = Phrase("Is this a hole or a shaft? Write “hole %(text)s” or “shaft %(text)s”.", text=text)
        raise DesignationError(message)
    is_hole = sides.pop()
    upper_um, lower_um = upper * 1000, lower * 1000
    grade = iso286.nearest_grade(nominal, upper_um - lower_um)
    if not _FINEST_GRADE <= grade <= _COARSEST_GRADE:
        message = (
            Phrase("A tolerance of %(tolerance)s mm is finer than grade 6.", tolerance=upper - lower)
            if grade < _FINEST_GRADE
            else Phrase(
                "A tolerance of %(tolerance)s mm is coarser than grade 17. "
                "Are the deviations in millimetres?",
                tolerance=upper - lower,
            )
        )
        raise DesignationError(message)
    nearest = iso286.standard_tolerance(nominal, grade)
    source = Phrase("From the marking")
    figures = (
        Figure("ES" if is_hole else "es", upper_um, Unit.UM, source),
        Figure("EI" if is_hole else "ei", lower_um, Unit.UM, source),
        nearest,
    )
    note = Phrase(
        "The tolerance of %(tolerance)s mm takes the gauge tolerances of the nearest grade, %(grade)s.",
        tolerance=upper - lower,
        grade=grade,
    )
    zone = Zone(nominal, upper_um, lower_um, figures)
    return Workpiece(f"{'hole' if is_hole else 'shaft'} {text}", is_hole, grade, zone, notes=(note,))


def _check_grade(grade: int) -> None:
    if grade < _FINEST_GRADE:
        message = Phrase(
            "Grade %(grade)s is finer than grade 6. "
            "GOST 21401-75 advises measuring such parts, not gauging them.",
            grade=grade,
        )
        raise DesignationError(message)
    if grade > _COARSEST_GRADE:
        message = Phrase("Grade %(grade)s is coarser than grade 17, the last of GOST 21401-75.", grade=grade)
        raise DesignationError(message)


def _check_names_agree(marking: Marking, field: Field) -> None:
    if _named_sides(marking) <= {field.is_hole}:
        return
    names = {"field": str(field), "other": str(field).swapcase()}
    if field.is_hole:
        message = Phrase(
            "%(field)s is a hole's field, but a snap, ring or check gauge is for a shaft. "
            "Is it a plug, or is the field %(other)s?",
            **names,
        )
    else:
        message = Phrase(
            "%(field)s is a shaft's field, but a plug is for a hole. "
            "Is it a snap or ring, or is the field %(other)s?",
            **names,
        )
    raise DesignationError(message)


def _named_sides(marking: Marking) -> set[bool]:
    """What the words say: True for a hole, False for a shaft."""
    words = marking.words
    # A check gauge is shaped like a plug, but belongs to a shaft's snap.
    is_check = Word.CHECK in words or any(code.startswith("К-") for code in marking.codes)
    sides = set()
    if Word.HOLE in words or (Word.PLUG in words and not is_check):
        sides.add(True)
    if is_check or words & {Word.SHAFT, Word.SNAP, Word.RING}:
        sides.add(False)
    return sides
