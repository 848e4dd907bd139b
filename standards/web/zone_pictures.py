"""The layout of the tolerance-zone pictures, in whole pixels: one picture for each workpiece size."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from standards.inches import to_inches
from standards.limits import Element, Feature, Limits, Span, Unit

_LEFT, _TOP, _COLUMN, _FOOT, _LINE = 76, 22, 86, 52, 13
# A 3 µm gauge zone has to show beside a 2 mm workpiece zone, so steps are held between two heights.
_FULL_HEIGHT, _LEAST_STEP, _GREATEST_STEP = 230, 7, 90
_OPEN_END = 18


@dataclass(frozen=True)
class Band:
    y: int
    height: int


@dataclass(frozen=True)
class Level:
    y: int
    value: Decimal


@dataclass(frozen=True)
class Column:
    """`element` is None for the workpiece. `deviations` are in µm, or in 0.0001 in for an inch gauge."""

    x: int
    element: Element | None
    zone: Band
    wear: Band | None
    deviations: tuple[Level, ...]
    unconfirmed: bool


@dataclass(frozen=True)
class Picture:
    title: Phrase
    width: int
    height: int
    foot: int
    zero: Level
    workpiece_limits: tuple[Level, ...]
    columns: tuple[Column, ...]


def zone_pictures(limits: Limits) -> list[Picture]:
    groups: dict[Span, list[tuple[Element, Feature]]] = {}
    for element in limits.elements:
        for feature in element.features:
            if feature.workpiece and feature.unit == Unit.MM and _sizes(feature):
                groups.setdefault(feature.workpiece, []).append((element, feature))
    ordered = sorted(groups.items(), key=lambda group: -sum(feature.main for _, feature in group[1]))
    return [_picture(limits, span, members) for span, members in ordered]


def _picture(limits: Limits, span: Span, related: Sequence[tuple[Element, Feature]]) -> Picture:
    # The crests and roots of thread gauges would crowd out the gauges that check this size.
    members = [(element, feature) for element, feature in related if feature.main] or related
    zero = span.low if limits.inches else _zero(limits, span, members[0][1])
    y = _heights({zero, span.low, span.high, *(size for _, each in members for size in _sizes(each))})

    def band(one: Decimal, other: Decimal) -> Band:
        return Band(min(y[one], y[other]), max(abs(y[one] - y[other]), 1))

    def deviations(sizes: Iterable[Decimal]) -> tuple[Level, ...]:
        labels: list[Level] = []
        for size in sorted(set(sizes), reverse=True):
            clear_of_last = labels[-1].y + _LINE if labels else 0
            deviation = to_inches(size - zero) * 10_000 if limits.inches else (size - zero) * 1000
            labels.append(Level(max(y[size], clear_of_last), padded(deviation, 0)))
        return tuple(labels)

    columns = [Column(_LEFT, None, band(span.low, span.high), None, deviations([span.low, span.high]), False)]
    for element, feature in members:
        low, high, worn = feature.new_min, feature.new_max, feature.wear_limit
        edges = [size for size in (low, high) if size is not None] or _sizes(feature)
        zone = band(edges[0], edges[-1])
        if len(edges) == 1:
            zone = Band(zone.y - (_OPEN_END if high is None else 0), _OPEN_END)
        wear = None if worn is None else band(worn, min(edges, key=lambda edge: abs(edge - worn)))
        x = _LEFT + len(columns) * _COLUMN
        columns.append(Column(x, element, zone, wear, deviations(_sizes(feature)), bool(feature.unconfirmed)))
    foot = max(*y.values(), *(column.deviations[-1].y for column in columns)) + _OPEN_END + _LINE
    return Picture(
        title=related[0][1].label,
        width=_LEFT + len(columns) * _COLUMN,
        height=foot + _FOOT - _OPEN_END - _LINE,
        foot=foot,
        zero=Level(y[zero], to_inches(zero) if limits.inches else zero),
        workpiece_limits=tuple(Level(y[size], size) for size in {span.low, span.high} - {zero}),
        columns=tuple(columns),
    )


def _sizes(feature: Feature) -> list[Decimal]:
    return [size for size in (feature.new_min, feature.new_max, feature.wear_limit) if size is not None]


def _heights(sizes: set[Decimal]) -> dict[Decimal, int]:
    ordered = sorted(sizes, reverse=True)
    y = {ordered[0]: _TOP}
    for upper, lower in pairwise(ordered):
        step = round((upper - lower) / (ordered[0] - ordered[-1]) * _FULL_HEIGHT)
        y[lower] = y[upper] + min(max(step, _LEAST_STEP), _GREATEST_STEP)
    return y


def _zero(limits: Limits, span: Span, feature: Feature) -> Decimal:
    """The size that deviations are counted from: the nominal, or failing that the smallest workpiece.

    A thread's nominal diameters are not in its designation, but its formulas start from them.
    """
    candidates = [
        figure.value for each in feature.derivations for figure in each.inputs if figure.unit == Unit.MM
    ][:1]
    if not any(element.thread for element in limits.elements):
        written = re.findall(r"(?<![^ ])[0-9]+(?:\.[0-9]+)?", limits.designation)
        candidates = sorted(map(Decimal, written), key=lambda size: abs(size - span.low))[:1] + candidates
    reach = max(span.low / 10, Decimal("0.5"))
    return next((size for size in candidates if span.low - reach <= size <= span.high + reach), span.low)
