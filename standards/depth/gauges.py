"""The two sides of a depth gauge.

Each row of the standard's 18 tables is made of three figures. A side keeps to a band inside the workpiece's
zone, from `near` to `far` off its limit. It is new within `tolerance` of one edge and worn out at the other.
"""

from decimal import Decimal

from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from standards.depth.schemes import Scheme
from standards.depth.workpiece import Workpiece
from standards.limits import Derivation, Element, Feature, Figure, Notation, Shape, Unit, Wears
from standards.tables import SizeRow, SizeTable, read_rows

_TABLES_PER_SCHEME = 6
_TABLE_OF_GRADE = {11: 1, 12: 2, 13: 3, 14: 4, 15: 5, 16: 6, 17: 6}
_ROWS = read_rows("standards.depth", "deviations_um.csv")
_TABLES = {
    table: SizeTable(row for row in _ROWS if row["table"] == str(table)) for table in _TABLE_OF_GRADE.values()
}
_CELLS = (
    ("Δupper", Phrase("Largest new size")),
    ("Δlower", Phrase("Smallest new size")),
    ("Δworn", Phrase("Wear limit")),
)


def gauge_sides(workpiece: Workpiece, scheme: Scheme) -> tuple[Element, Element]:
    span = workpiece.zone.span
    table = _TABLE_OF_GRADE[workpiece.grade]
    row = _TABLES[table].row(workpiece.zone.nominal)
    source = Phrase(
        "GOST 2534-77, table %(table)s, over %(over)s up to %(up_to)s mm",
        table=table + _TABLES_PER_SCHEME * (scheme.number - 1),
        over=row.over,
        up_to=row.up_to,
    )
    largest = Figure("Lmax", span.high, Unit.MM, Phrase("The workpiece's largest size"))
    smallest = Figure("Lmin", span.low, Unit.MM, Phrase("The workpiece's smallest size"))
    larger = _size(workpiece, largest, _deviations(row, -1, scheme.max_wears), scheme.max_wears, source)
    smaller = _size(workpiece, smallest, _deviations(row, +1, scheme.min_wears), scheme.min_wears, source)
    return (
        Element("MAX", Phrase("Larger side (Б)"), (larger,), aliases=("Б", "B"), shape=Shape.FLAT),
        Element("MIN", Phrase("Smaller side (М)"), (smaller,), aliases=("М", "M"), shape=Shape.FLAT),
    )


def _deviations(row: SizeRow, inward: int, wears: Wears) -> tuple[Decimal, Decimal, Decimal]:
    """A side's upper, lower and worn deviation. `inward` is the sign that leads into the workpiece's zone."""
    bottom, top = sorted(row.cells[edge] * inward + 0 for edge in ("near", "far"))  # + 0 turns -0 into 0.
    tolerance = row.cells["tolerance"]
    return (top, top - tolerance, bottom) if wears == Wears.DOWN else (bottom + tolerance, bottom, top)


def _size(
    workpiece: Workpiece, limit: Figure, deviations: tuple[Decimal, ...], wears: Wears, source: Phrase
) -> Feature:
    largest, smallest, worn = (
        Derivation(
            title,
            f"{limit.symbol} + {symbol}",
            (limit, Figure(symbol, deviation, Unit.UM, source), *workpiece.zone.figures),
            padded(limit.value + deviation / 1000),
            source,
        )
        for (symbol, title), deviation in zip(_CELLS, deviations, strict=True)
    )
    return Feature(
        name="size",
        label=Phrase("Size"),
        new_min=smallest.result,
        new_max=largest.result,
        wear_limit=worn.result,
        wears=wears,
        notation=Notation.MINUS if wears == Wears.DOWN else Notation.PLUS,
        workpiece=workpiece.zone.span,
        derivations=(largest, smallest, worn),
    )
