"""Standard tolerances: the IT grades."""

from dataclasses import replace
from decimal import Decimal
from functools import cache

from gaugetrack.common.phrases import Phrase
from standards.limits import DesignationError, Figure, Unit
from standards.tables import SizeRow, SizeTable, read_rows

GRADES = range(1, 18)
LARGEST_SIZE = Decimal(500)

_TABLE = SizeTable(read_rows("standards.iso286", "grades_um.csv"))


def check_size(nominal: Decimal) -> None:
    if not 0 < nominal <= LARGEST_SIZE:
        message = Phrase(
            "The size %(size)s mm is out of range: sizes over 0 up to 500 mm are covered.", size=nominal
        )
        raise DesignationError(message)


def standard_tolerance(nominal: Decimal, grade: int) -> Figure:
    """IT of a grade, in µm."""
    check_size(nominal)
    if grade not in GRADES:
        raise DesignationError(Phrase("Grade %(grade)s is not among grades 1 to 17.", grade=grade))
    if grade >= 14 and nominal < 1:
        raise DesignationError(Phrase("Grade %(grade)s is not used for sizes under 1 mm.", grade=grade))
    return _tolerance(_TABLE.row(nominal), grade)


def tolerance_to_grade_18(nominal: Decimal, grade: int) -> Figure:
    """For ISO 1938-1, which goes one grade further. Tolerances grow tenfold every five grades."""
    if grade != 18:
        return standard_tolerance(nominal, grade)
    if nominal < 1:
        raise DesignationError(Phrase("Grade %(grade)s is not used for sizes under 1 mm.", grade=grade))
    last = standard_tolerance(nominal, 17)
    return replace(last, symbol="IT18", value=standard_tolerance(nominal, 13).value * 10)


def nearest_grade(nominal: Decimal, tolerance_um: Decimal) -> int:
    """The grade, 1 to 18, whose tolerance is nearest; the finer one on a tie."""
    check_size(nominal)
    cells = _TABLE.row(nominal).cells
    tolerances = {grade: cells[f"IT{grade}"] for grade in GRADES}
    # Tolerances grow tenfold every five grades. Grade 18 only marks where grade 17 stops being nearest.
    tolerances[18] = tolerances[13] * 10
    return min(tolerances, key=lambda grade: (abs(tolerances[grade] - tolerance_um), grade))


def table_source(row: SizeRow) -> Phrase:
    return Phrase("ISO 286 (GOST 25346), over %(over)s up to %(up_to)s mm", over=row.over, up_to=row.up_to)


@cache
def _tolerance(row: SizeRow, grade: int) -> Figure:
    return Figure(f"IT{grade}", row.cells[f"IT{grade}"], Unit.UM, table_source(row))
