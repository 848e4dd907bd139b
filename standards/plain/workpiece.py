"""The hole or shaft that a plain marking describes."""

import re
from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards import iso286
from standards.iso286 import Field, Zone, sizes
from standards.limits import Confirmations, DesignationError, UnclearDesignation
from standards.marking import Marking, Word
from standards.marking.numbers import deviations_text, read_deviations, read_length
from standards.naming import with_decimals

# In Cyrillic letters. The OST system has no classes 6 or 12, and ISO's A11 and B11 are in common use.
_OLD_ACCURACY_CLASS = re.compile(r"(?:[АВ] ?[1-5789]|[СХ] ?[1-5])(?![0-9])")
_FINEST_GRADE, _COARSEST_GRADE = 6, 17


@dataclass(frozen=True)
class Workpiece:
    designation: str
    is_hole: bool
    grade: int
    zone: Zone
    field: Field | None = None
    notes: tuple[Phrase, ...] = ()


class Grading:
    """Which grades a gauge standard has, and which of them serves explicit deviations: GOST 21401-75."""

    def check(self, grade: int) -> None:
        if grade < _FINEST_GRADE:
            message = Phrase(
                "Grade %(grade)s is finer than grade 6. "
                "GOST 21401-75 advises measuring such parts, not gauging them.",
                grade=grade,
            )
            raise DesignationError(message)
        if grade > _COARSEST_GRADE:
            message = Phrase(
                "Grade %(grade)s is coarser than grade 17, the last of GOST 21401-75.", grade=grade
            )
            raise DesignationError(message)

    def zone(self, nominal: Decimal, field: Field, confirmations: Confirmations) -> Zone:
        return iso286.field_zone(nominal, field, confirmations)

    def grade_for(self, nominal: Decimal, tolerance: Decimal) -> tuple[int, tuple[Phrase, ...]]:
        """The grade for a tolerance in mm, and the notes that explain the choice."""
        grade = iso286.nearest_grade(nominal, tolerance * 1000)
        if grade < _FINEST_GRADE:
            raise too_fine(tolerance)
        if grade > _COARSEST_GRADE:
            raise sizes.too_coarse(tolerance)
        return grade, (sizes.nearest_grade_note(tolerance, grade),)


GOST_GRADING = Grading()


def too_fine(tolerance: Decimal) -> DesignationError:
    return DesignationError(
        Phrase("A tolerance of %(tolerance)s mm is finer than grade 6.", tolerance=tolerance)
    )


def read_workpiece(
    marking: Marking, confirmations: Confirmations, grading: Grading = GOST_GRADING
) -> Workpiece:
    size = sizes.SIZE.match(marking.body)
    assert size is not None
    nominal = read_length(size[1])
    iso286.check_size(nominal)
    rest = marking.body[size.end() :]
    if field := sizes.FIELD.match(rest):
        workpiece = _with_field(marking, nominal, Field.read(field[1], field[2]), confirmations, grading)
        sizes.check_remainder(workpiece.designation, workpiece.zone, rest[field.end() :])
    elif sizes.NO_TOLERANCE.fullmatch(rest):
        message = Phrase(
            "“%(text)s” lacks its tolerance. "
            "Give a letter with a grade (25H7) or deviations (hole 25 +0.021 0).",
            text=marking.typed_body,
        )
        raise UnclearDesignation(message)
    else:
        workpiece = _with_deviations(marking, nominal, *read_deviations(rest), grading)
    return workpiece


def _with_field(
    marking: Marking, nominal: Decimal, field: Field, confirmations: Confirmations, grading: Grading
) -> Workpiece:
    if old := _OLD_ACCURACY_CLASS.search(marking.typed_body):
        message = Phrase(
            "“%(text)s” in Cyrillic looks like an OST accuracy class, which is not covered. "
            "Give its deviations instead, or type an ISO 286 field in Latin.",
            text=old[0],
        )
        raise DesignationError(message)
    grading.check(field.grade)
    _check_names_agree(marking, field)
    zone = grading.zone(nominal, field, confirmations)
    return Workpiece(f"{nominal:f}{field}", field.is_hole, field.grade, zone, field)


def _with_deviations(
    marking: Marking, nominal: Decimal, upper: Decimal, lower: Decimal, grading: Grading
) -> Workpiece:
    sides = _named_sides(marking)
    text = f"{nominal:f} {deviations_text(upper, lower)}"
    if len(sides) != 1:
        message = Phrase(
            "Is this a hole or a shaft? Write “hole %(text)s” or “shaft %(text)s”.", text=with_decimals(text)
        )
        raise UnclearDesignation(message)
    is_hole = sides.pop()
    grade, notes = grading.grade_for(nominal, upper - lower)
    zone = sizes.marked_zone(nominal, upper, lower, grade, is_hole=is_hole)
    return Workpiece(f"{'hole' if is_hole else 'shaft'} {text}", is_hole, grade, zone, notes=notes)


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
    raise UnclearDesignation(message)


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
