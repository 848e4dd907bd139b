"""Where on a gauge to measure. Pure Python."""

from inspection.bench.cells import Cell
from standards.limits import Limits

_DIRECTIONS = ("0°", "90°")


def planned_cells(limits: Limits) -> list[Cell]:
    """Three sections of an end that has a wear allowance and one of any other, each in two directions."""
    return [
        Cell(element.code, feature.name, str(section), direction)
        for element in limits.elements
        for feature in element.features
        if feature.main
        for section in range(1, 4 if feature.wear_limit is not None else 2)
        for direction in _DIRECTIONS
    ]
