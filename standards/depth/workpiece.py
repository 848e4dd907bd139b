"""The depth or step height that a marking describes."""

from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.numbers import number_text
from gaugetrack.common.phrases import Phrase
from standards import iso286
from standards.iso286 import Field, Zone, sizes
from standards.limits import Confirmations, DesignationError, UnclearDesignation
from standards.marking.numbers import read_deviations, read_length
from standards.marking.text import latin

_GRADES = range(11, 18)


@dataclass(frozen=True)
class Workpiece:
    text: str
    grade: int
    zone: Zone
    notes: tuple[Phrase, ...] = ()


def read_workpiece(typed: str, confirmations: Confirmations) -> Workpiece:
    text = latin(typed)
    size = sizes.SIZE.match(text)
    if size is None:
        message = Phrase(
            "A depth gauge's marking starts with its size: depth 50h11 scheme=1 or depth 100 ±0.2 scheme=3."
        )
        raise DesignationError(message)
    nominal = read_length(size[1])
    iso286.check_size(nominal)
    rest = text[size.end() :]
    if field := sizes.FIELD.match(rest):
        workpiece = _with_field(nominal, Field.read(field[1], field[2]), confirmations)
        sizes.check_remainder(workpiece.text, workpiece.zone, rest[field.end() :])
    elif sizes.NO_TOLERANCE.fullmatch(rest):
        message = Phrase(
            "“%(text)s” lacks its tolerance. Give a letter with a grade (50h11) or deviations (100 ±0.2).",
            text=typed,
        )
        raise UnclearDesignation(message)
    else:
        workpiece = _with_deviations(nominal, *read_deviations(rest))
    sizes.check_size_exists(workpiece.text, workpiece.zone)
    return workpiece


def _with_field(nominal: Decimal, field: Field, confirmations: Confirmations) -> Workpiece:
    if field.grade not in _GRADES:
        message = Phrase("GOST 2534-77 covers grades 11 to 17, not grade %(grade)s.", grade=field.grade)
        raise DesignationError(message)
    return Workpiece(f"{nominal:f}{field}", field.grade, iso286.field_zone(nominal, field, confirmations))


def _with_deviations(nominal: Decimal, upper: Decimal, lower: Decimal) -> Workpiece:
    tolerance = upper - lower
    grade = iso286.nearest_grade(nominal, tolerance * 1000)
    if grade < _GRADES[0]:
        message = Phrase(
            "A tolerance of %(tolerance)s mm is finer than grade 11, the first of GOST 2534-77.",
            tolerance=tolerance,
        )
        raise DesignationError(message)
    if grade > _GRADES[-1]:
        raise sizes.too_coarse(tolerance)
    deviations = " ".join(f"{'+' if value > 0 else ''}{number_text(value, 0)}" for value in (upper, lower))
    zone = sizes.marked_zone(nominal, upper, lower, grade, is_hole=False)
    return Workpiece(f"{nominal:f} {deviations}", grade, zone, (sizes.nearest_grade_note(tolerance, grade),))
