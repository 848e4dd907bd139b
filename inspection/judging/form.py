"""Ovality and taper, from readings at several sections and directions. Reported, never judged."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from inspection.judging.readings import JudgedReading


@dataclass(frozen=True)
class FormErrors:
    """Half the largest difference within one section, and between sections in one direction."""

    ovality: Decimal | None
    taper: Decimal | None


def form_errors(readings: Sequence[JudgedReading]) -> FormErrors:
    placed = [(each.reading.section, each.reading.direction, each.value) for each in readings]
    return FormErrors(
        ovality=_half_spread(placed),
        taper=_half_spread((direction, section, value) for section, direction, value in placed),
    )


def _half_spread(placed: Iterable[tuple[str, str, Decimal]]) -> Decimal | None:
    groups: dict[str, list[tuple[str, Decimal]]] = defaultdict(list)
    for group, place, value in placed:
        groups[group].append((place, value))
    differences = (
        value - other
        for members in groups.values()
        for place, value in members
        for elsewhere, other in members
        if place and elsewhere and place != elsewhere
    )
    largest = max(differences, default=None)
    return None if largest is None else largest / 2
