"""Gauge tolerances of GOST 24853-81, and the tables of GOST 21401-75 that print their results."""

from collections.abc import Mapping
from decimal import Decimal
from functools import cache

from gaugetrack.common.phrases import Phrase
from standards.limits import Figure, Unit
from standards.plain.workpiece import Workpiece
from standards.tables import SizeRow, SizeTable, read_rows

_ROWS = read_rows("standards.plain", "gauge_tolerances_um.csv")
_BY_GRADE = {
    int(grade): SizeTable(row for row in _ROWS if row["grade"] == grade)
    for grade in {row["grade"] for row in _ROWS}
}
_COLUMNS = {symbol: symbol for symbol in ("Z", "Y", "H", "Z1", "Y1", "H1", "Hp")} | {
    "α": "alpha",
    "α1": "alpha",
}
_TABLE_NUMBERS = {
    row["field"]: int(row["table"]) for row in read_rows("standards.plain", "table_numbers.csv")
}

# Up to 180 mm these fields have a dash for GO: the finer field's plug has the same sizes.
_SHARED_GO = {"H10": "H9", "D10": "D9", "B12": "B11", "H12": "H11", "H14": "H13", "H16": "H15", "H17": "H15"}

FORMULAS = Phrase("GOST 21401-75, annex, by the formulas of GOST 24853-81")


def gauge_tolerances(nominal: Decimal, grade: int) -> Mapping[str, Figure]:
    """Z, Y, H, Z1, Y1, H1, Hp, α and α1, in µm."""
    return _figures(_BY_GRADE[grade].row(nominal), grade)


def field_sharing_go(workpiece: Workpiece) -> str | None:
    return _SHARED_GO.get(str(workpiece.field)) if workpiece.zone.nominal <= 180 else None


def printed_in(field: str) -> Phrase:
    if field not in _TABLE_NUMBERS:
        return FORMULAS
    return Phrase(
        "GOST 21401-75, table %(table)s, by the formulas of GOST 24853-81", table=_TABLE_NUMBERS[field]
    )


@cache
def _figures(row: SizeRow, grade: int) -> Mapping[str, Figure]:
    source = Phrase(
        "GOST 24853-81, grade %(grade)s, over %(over)s up to %(up_to)s mm",
        grade=grade,
        over=row.over,
        up_to=row.up_to,
    )
    keys = {"Hp": f"gost24853/Hp/{grade}/{row.key}"} if grade > 7 else {}
    return {
        symbol: Figure(symbol, row.cells[column], Unit.UM, source, keys.get(symbol, ""))
        for symbol, column in _COLUMNS.items()
    }
