"""The grades of ISO 1938-1, and its rule for a tolerance between two of them."""

from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.doubted_rules import doubted_rule
from standards.iso286 import Field, Zone
from standards.iso286.fields import unrounded_zone
from standards.iso286.grades import tolerance_to_grade_18
from standards.limits import Confirmations, DesignationError, Figure, UnclearDesignation
from standards.plain.workpiece import Grading, Workpiece, too_fine

GRADES = range(6, 19)
_COARSEST_UNDER_1_MM = 13
# Each grade is about this much wider than the one before, so beyond it grade 18 is not the next finer one.
_GRADE_STEP = Decimal("1.6")


class IsoGrading(Grading):
    def check(self, grade: int) -> None:
        if grade not in GRADES:
            message = Phrase(
                "The figures of ISO 1938-1 are known for grades 6 to 18, not for grade %(grade)s.",
                grade=grade,
            )
            raise DesignationError(message)

    def zone(self, nominal: Decimal, field: Field, confirmations: Confirmations) -> Zone:
        return unrounded_zone(nominal, field, confirmations)

    def grade_for(self, nominal: Decimal, tolerance: Decimal) -> tuple[int, tuple[Phrase, ...]]:
        grades = (grade for grade in GRADES if nominal >= 1 or grade <= _COARSEST_UNDER_1_MM)
        widths = {grade: _width(nominal, grade) for grade in grades}
        within = [grade for grade, width in widths.items() if width <= tolerance]
        if not within:
            raise too_fine(tolerance)
        grade = within[-1]
        if grade == max(widths) and tolerance >= widths[grade] * _GRADE_STEP:
            message = Phrase(
                "A tolerance of %(tolerance)s mm is far coarser than grade %(grade)s. "
                "Are the deviations in millimetres?",
                tolerance=tolerance,
                grade=grade,
            )
            raise UnclearDesignation(message)
        if widths[grade] == tolerance:
            return grade, (Phrase("The tolerance is that of grade %(grade)s.", grade=grade),)
        note = Phrase(
            "The tolerance of %(tolerance)s mm takes the gauge tolerances "
            "of the next finer grade, %(grade)s.",
            tolerance=tolerance,
            grade=grade,
        )
        return grade, (note,)


def grade_doubts(workpiece: Workpiece, confirmations: Confirmations) -> tuple[Figure, ...]:
    span = workpiece.zone.span
    if span.high - span.low == _width(workpiece.zone.nominal, workpiece.grade):
        return ()
    doubt = Phrase("One source says that in ISO 1938-1 a tolerance between two grades takes the finer")
    return (doubted_rule("iso1938/between-grades", doubt, confirmations),)


def _width(nominal: Decimal, grade: int) -> Decimal:
    return tolerance_to_grade_18(nominal, grade).value / 1000
