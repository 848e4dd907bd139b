"""Reading the standards' data files, most of which have one row for each range of sizes."""

import csv
from bisect import bisect_left
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from importlib.resources import files


def read_rows(package: str, name: str) -> list[dict[str, str]]:
    """The rows of a CSV file in a package's `data` folder."""
    text = files(package).joinpath("data").joinpath(name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


@dataclass(frozen=True, eq=False)
class SizeRow:
    """The figures for sizes above `over`, up to and including `up_to`. Empty cells are left out."""

    over: Decimal
    up_to: Decimal
    cells: Mapping[str, Decimal]

    @property
    def key(self) -> str:
        return f"{self.over}-{self.up_to}"


class SizeTable:
    """Rows with `over_mm` and `up_to_mm` columns, in ascending order."""

    def __init__(self, rows: Iterable[Mapping[str, str]]) -> None:
        self._rows = [
            SizeRow(
                Decimal(row["over_mm"]),
                Decimal(row["up_to_mm"]),
                {column: Decimal(cell) for column, cell in row.items() if cell},
            )
            for row in rows
        ]
        self._ends = [row.up_to for row in self._rows]

    def row(self, size: Decimal) -> SizeRow:
        """The caller has checked that the table covers the size."""
        if not self._rows[0].over < size <= self._ends[-1]:
            raise LookupError(size)
        return self._rows[bisect_left(self._ends, size)]

    def extent(self, column: str) -> tuple[Decimal, Decimal] | None:
        """The sizes for which a column is filled, or None if there is no such column."""
        filled = [row for row in self._rows if column in row.cells]
        return (filled[0].over, filled[-1].up_to) if filled else None
