"""Data files with a row for each pitch, range or both. A cell that ends in `?` is unconfirmed."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import Confirmations, Figure, Unit
from standards.tables import read_rows


@dataclass(frozen=True)
class Row:
    key: str
    source: Phrase
    unit: Unit
    cells: Mapping[str, str]

    def figure(self, column: str, confirmations: Confirmations, symbol: str = "") -> Figure | None:
        """None for an empty cell: no value is ever interpolated."""
        cell = self.cells.get(column)
        if not cell:
            return None
        key = f"{self.key}/{column}" if cell.endswith("?") else ""
        figure = Figure(symbol or column, Decimal(cell.rstrip("?")), self.unit, self.source, key)
        return figure.settled_by(confirmations)


class Table:
    """The file's name ends in its unit. `range_unit` is that of the `over` and `up_to` columns."""

    def __init__(self, package: str, name: str, source: Phrase, range_unit: Unit = Unit.MM) -> None:
        self.source = source
        topic, _, unit = name.rpartition("_")
        self._rows: dict[Decimal | None, list[Row]] = {}
        for cells in read_rows(f"standards.{package}", f"{name}.csv"):
            key, place = f"{package}/{topic}", source
            if "over" in cells:
                key += f"/{cells['over']}-{cells['up_to']}"
                place = _in_range(place, Decimal(cells["over"]), Decimal(cells["up_to"]), range_unit)
            pitch = Decimal(cells["pitch"]) if "pitch" in cells else None
            if pitch is not None:
                key += f"/P{pitch}"
                place = Phrase("%(source)s, pitch %(pitch)s mm", source=place, pitch=pitch)
            self._rows.setdefault(pitch, []).append(Row(key, place, Unit(unit), cells))

    @property
    def pitches(self) -> tuple[Decimal, ...]:
        return tuple(pitch for pitch in self._rows if pitch is not None)

    def row(self, *, pitch: Decimal | None = None, within: Decimal | None = None) -> Row:
        """A row without cells if the table has none for this pitch and range."""
        for row in self._rows.get(pitch, ()):
            if within is None or Decimal(row.cells["over"]) < within <= Decimal(row.cells["up_to"]):
                return row
        return Row("", self.source, Unit.MM, {})


def _in_range(source: Phrase, over: Decimal, up_to: Decimal, unit: Unit) -> Phrase:
    if up_to.is_infinite():
        return Phrase("%(source)s, over %(over)s mm", source=source, over=over)
    if unit == Unit.UM:
        return Phrase("%(source)s, over %(over)s up to %(up_to)s µm", source=source, over=over, up_to=up_to)
    return Phrase("%(source)s, over %(over)s up to %(up_to)s mm", source=source, over=over, up_to=up_to)
