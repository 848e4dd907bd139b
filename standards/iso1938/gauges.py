"""The GO and NOGO gauges of ISO 1938-1. Nothing is rounded."""

from collections.abc import Iterable

from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from standards.limits import Derivation, Element, Feature, Figure, Shape, UnclearDesignation, Unit, Wears
from standards.plain.kinds import FOR_HOLES, FOR_SHAFTS
from standards.plain.workpiece import Workpiece
from standards.threads.formula import Sheet, Zone, around

_PLUGS = (around("Dmin + z", "H/2", "Dmin − y + α"), around("Dmax − α", "H/2"))
_RINGS = (around("Dmax − z1", "H1/2", "Dmax + y1 − α1"), around("Dmin + α1", "H1/2"))
_TITLES = (Phrase("Smallest new size"), Phrase("Largest new size"), Phrase("Wear limit"))
_SOURCE = Phrase("The formulas of ISO 1938-1:2015")


def gauge_pair(
    workpiece: Workpiece, figures: Iterable[Figure], doubts: tuple[Figure, ...]
) -> tuple[Element, ...]:
    """`doubts` are the rules with one source that both gauges rest on."""
    span, grounds = workpiece.zone.span, (*workpiece.zone.figures, *doubts)
    sheet = Sheet(*figures)
    sheet.add(Figure("Dmin", span.low, Unit.MM, Phrase("The workpiece's smallest size")), *grounds)
    sheet.add(Figure("Dmax", span.high, Unit.MM, Phrase("The workpiece's largest size")), *grounds)
    if workpiece.is_hole:
        kinds, zones, shape = FOR_HOLES, _PLUGS, Shape.PLUG
    else:
        kinds, zones, shape = FOR_SHAFTS[:2], _RINGS, Shape.SNAP
        _check_order(sheet)
    return tuple(
        Element(
            kind.code, kind.label, (_size(workpiece, sheet, zone, kind.wears),), True, kind.aliases, shape
        )
        for kind, zone in zip(kinds, zones, strict=True)
    )


def _size(workpiece: Workpiece, sheet: Sheet, zone: Zone, wears: Wears | None) -> Feature:
    derivations = tuple(
        Derivation(title, formula, sheet.inputs(formula), padded(sheet.exact(formula)), _SOURCE)
        for title, formula in zip(_TITLES, (zone.low, zone.high, zone.wear), strict=True)
        if formula
    )
    low, high, *worn = (derivation.result for derivation in derivations)
    return Feature(
        name="size",
        label=Phrase("Size"),
        new_min=low,
        new_max=high,
        wear_limit=worn[0] if worn else None,
        wears=wears,
        workpiece=workpiece.zone.span,
        derivations=derivations,
    )


def _check_order(sheet: Sheet) -> None:
    go, nogo = _RINGS
    new_is_worn = sheet.exact(go.high) > sheet.exact(go.wear)
    wears_too_far = sheet.exact("y1") >= sheet.exact("Dmax − Dmin")
    if new_is_worn or wears_too_far or sheet.exact(nogo.high) >= sheet.exact(go.low):
        message = Phrase(
            "With these figures the gauges' zones fall out of order. Check the row, the columns and the unit."
        )
        raise UnclearDesignation(message)
