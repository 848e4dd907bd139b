"""Gauges of a gagemaker's class as a family of the catalogue."""

from dataclasses import replace
from decimal import Decimal

from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from standards.family import Claim
from standards.gagemaker.gauge import KIND, SIDE, SIGN, UNIT, Gauge, marked_sides, read_gauge
from standards.gagemaker.spelling import claim_gauge
from standards.limits import (
    Confirmations,
    DesignationError,
    Element,
    Figure,
    Limits,
    Notation,
    Shape,
    Span,
    UnclearDesignation,
    Unit,
    Wears,
)
from standards.marking import Marking
from standards.notation import quantity
from standards.one_sided import Size, toleranced
from standards.tables import read_rows
from standards.title_parts import Title, sides_text, size_text, split_options
from standards.wear_allowance import WEAR, wear_details

_ROWS = read_rows("standards.gagemaker", "classes.csv")
_SOURCE = Phrase("Gagemaker's tolerances, ASME B89.1.5")
_NOUNS = {choice.value: choice.label for choice in KIND.choices}
_ALIASES = {"GO": ("ПР", "PR"), "NOGO": ("НЕ", "NE", "NO-GO", "NO GO", "NOT GO")}
_LIMIT_GAUGES = {
    ("plug", "GO"): (Phrase("GO plug"), Notation.PLUS),
    ("plug", "NOGO"): (Phrase("NOGO plug"), Notation.MINUS),
    ("ring", "GO"): (Phrase("GO ring"), Notation.MINUS),
    ("ring", "NOGO"): (Phrase("NOGO ring"), Notation.PLUS),
}
_SIGNS = {"plus": "+", "minus": "−"}


class GagemakerGauges:
    name = "gagemaker"
    rank = 70
    label = Phrase("Plain gauges by gagemaker's class")
    standard = "ASME B89.1.5"
    examples: tuple[str, ...] = ("hole 0.2500 0.2540 in class=ZZ", "shaft 0.4990 0.5010 in class=Z")
    options: tuple[str, ...] = (KIND.name, UNIT.name, SIGN.name, SIDE.name, WEAR)

    def claim(self, text: str) -> Claim | None:
        return claim_gauge(text)

    def recognises(self, marking: Marking) -> bool:
        return False

    def derive(self, marking: Marking, confirmations: Confirmations) -> Limits:
        gauge = read_gauge(marking)
        if len(gauge.sizes) > 1:
            elements, marked = _pair(gauge, confirmations), marked_sides(marking)
        else:
            elements, marked = (_element(gauge, gauge.side, gauge.sizes[0], confirmations),), ()
        return Limits(
            gauge.designation, self.name, self.standard, elements, marked, inches=gauge.unit == Unit.INCH
        )

    def title(self, limits: Limits) -> Title:
        text, options = split_options(limits.designation)
        words, first = text.split(), limits.elements[0]
        sizes = "–".join(word for word in words if word[0].isdigit())
        sign = "".join(_SIGNS.get(word, "") for word in words)
        unit = Phrase("in") if limits.inches else Phrase("mm")
        size = size_text(f"{sizes} {unit} {options['class']}{sign}", wear_details(limits))
        if first.code not in _ALIASES:
            return Title(first.label, size, "", first.label)
        is_plug = first.shape == Shape.PLUG
        sides = sides_text([element.code for element in limits.elements])
        return Title(
            _NOUNS["plug" if is_plug else "ring"], size, sides, Phrase("hole") if is_plug else Phrase("shaft")
        )


FAMILY = GagemakerGauges()


def _pair(gauge: Gauge, confirmations: Confirmations) -> tuple[Element, ...]:
    sides = ("GO", "NOGO") if gauge.kind == "plug" else ("NOGO", "GO")
    small, large = (_element(gauge, *each, confirmations) for each in zip(sides, gauge.sizes, strict=True))
    low, inner_low, inner_high, high = (
        limit.result for element in (small, large) for limit in element.features[0].derivations
    )
    if inner_low >= inner_high:
        raise UnclearDesignation(Phrase("The zones of the GO and NOGO gauges would overlap."))
    pair = (small, large) if gauge.kind == "plug" else (large, small)
    return tuple(
        replace(each, features=(replace(each.features[0], workpiece=Span(low, high)),)) for each in pair
    )


def _element(gauge: Gauge, side: str, size: Decimal, confirmations: Confirmations) -> Element:
    shape, wears = (Shape.RING, Wears.UP) if gauge.kind.endswith("ring") else (Shape.PLUG, Wears.DOWN)
    if (gauge.kind, side) in _LIMIT_GAUGES:
        code, (label, notation) = side, _LIMIT_GAUGES[gauge.kind, side]
    else:
        code, label = "PIN" if side else "MASTER", _NOUNS[gauge.kind]
        notation = Notation(side) if side else Notation.SYMMETRIC
    marked = Size.of(Figure("D", padded(size, 0), gauge.unit, Phrase("Engraved on the gauge")))
    tolerance = _tolerance(gauge, size).settled_by(confirmations)
    feature = toleranced("size", Phrase("Size"), marked, tolerance, notation, _SOURCE)
    return Element(code, label, (replace(feature, wears=wears),), aliases=_ALIASES.get(code, ()), shape=shape)


def _tolerance(gauge: Gauge, size: Decimal) -> Figure:
    """The chart has its own, rounded, column for gauges in millimetres."""
    unit = Unit.INCH if gauge.unit == Unit.INCH else Unit.UM
    for row in _ROWS:
        over, up_to = Decimal(row[f"over_{gauge.unit}"]), Decimal(row[f"up_to_{gauge.unit}"])
        if row["class"] == gauge.grade and over < size <= up_to:
            source = Phrase(
                "Gagemaker's class %(grade)s, over %(over)s to %(up_to)s",
                grade=gauge.grade,
                over=over,
                up_to=quantity(up_to, gauge.unit),
            )
            key = f"gagemaker/{gauge.grade}/{over}-{up_to}{gauge.unit}" if row["sources"] == "1" else ""
            return Figure("t", Decimal(row[f"tolerance_{unit}"]), unit, source, key)
    message = Phrase(
        "Class %(grade)s has no tolerance for %(size)s. Register the gauge with the limits of its drawing.",
        grade=gauge.grade,
        size=quantity(size, gauge.unit),
    )
    raise DesignationError(message)
