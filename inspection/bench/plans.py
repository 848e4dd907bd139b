"""Where on a gauge to measure. Pure Python."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from inspection.bench.cells import Cell, group_key
from inspection.judging.coverage import Aspect, is_judgeable
from standards.limits import Element, Feature, Limits, Shape

_DIRECTIONS = {1: ("",), 2: ("0°", "90°"), 3: ("0°", "60°", "120°"), 4: ("0°", "45°", "90°", "135°")}


@dataclass(frozen=True)
class Plan:
    """A GO end is long and wears at its front; a NOGO end or a check gauge needs fewer sections."""

    go_sections: int
    other_sections: int
    directions: int
    flat_points: int


def planned_cells(limits: Limits, plan: Plan, *, measured_rings: Collection[str] = ()) -> list[Cell]:
    """An element that has check plugs is judged by them, unless its code is in `measured_rings`."""
    cells = []
    for element in limits.elements:
        features = [feature for feature in element.features if is_judgeable(feature)]
        by_plugs = bool(element.check_plugs) and element.code not in measured_rings
        cells += [Cell(element.code, plug=plug.code, optional=not by_plugs) for plug in element.check_plugs]
        for feature in sorted(features, key=lambda feature: not feature.main):
            optional = by_plugs or not feature.main
            cells += [
                Cell(element.code, feature.name, section=section, direction=direction, optional=optional)
                for section, direction in _places(element, feature, plan)
            ]
    return cells


def with_ring_measured(cells: Sequence[Cell], element: Element, *, measured: bool) -> list[Cell]:
    """Send the cursor through a ring's numbers, or through its check plugs."""
    optional = {
        group_key(element.code, feature.name): not measured for feature in element.features if feature.main
    }
    optional[group_key(element.code, "")] = measured
    return [replace(cell, optional=optional.get(cell.group, cell.optional)) for cell in cells]


def with_required(cells: Sequence[Cell], aspects: Collection[Aspect]) -> list[Cell]:
    return [replace(cell, optional=False) if cell.aspect in aspects else cell for cell in cells]


def with_results(plan: Sequence[Cell], taken: Sequence[Cell]) -> list[Cell]:
    """The cells that were filled, in place of their groups' planned ones."""
    cells = []
    for group in dict.fromkeys(cell.group for cell in plan):
        filled = [cell for cell in taken if cell.group == group]
        tried = {cell.plug for cell in filled}
        cells += filled + [cell for cell in plan if cell.group == group and cell.plug not in tried]
    return cells


def _places(element: Element, feature: Feature, plan: Plan) -> Iterator[tuple[str, str]]:
    if not feature.main:
        yield "", ""
    elif element.shape in (Shape.SNAP, Shape.FLAT) or feature.name == "b_k":
        yield from ((str(point), "") for point in range(1, plan.flat_points + 1))
    else:
        # An inch gauge's GO end wears as any other, though it may have no wear limit.
        wears_most = feature.wear_limit is not None or (element.code == "GO" and feature.wears is not None)
        is_go = wears_most and not {"НЕ", "NOGO"} & set(element.aliases)
        # A keyway plug's key is in the way of every direction but one.
        directions = _DIRECTIONS[1 if feature.name == "d_k" else plan.directions]
        for section in range(1, (plan.go_sections if is_go else plan.other_sections) + 1):
            yield from ((str(section), direction) for direction in directions)
