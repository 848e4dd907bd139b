"""Sizes as a drawing writes them. Each is a `Phrase`, so the decimal sign follows the reader's language."""

from decimal import Decimal

from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from standards.limits import Feature, Notation, Unit

_UNIT_LABELS = {
    Unit.MM: Phrase("mm"),
    Unit.UM: Phrase("µm"),
    Unit.ARCMIN: Phrase("′"),
    Unit.INCH: Phrase("in"),
}
_LEAST_DECIMALS = {Unit.MM: 3, Unit.INCH: 4}


def shown(value: Decimal, unit: Unit = Unit.MM) -> Decimal:
    """At least three decimals for millimetres and four for inches, else only those needed; never rounded."""
    return padded(value, _LEAST_DECIMALS.get(unit, 0))


def unit_label(unit: Unit) -> Phrase:
    return _UNIT_LABELS[unit]


def quantity(value: Decimal, unit: Unit) -> Phrase:
    """`25.021 mm`, `4 µm`."""
    if unit == Unit.ARCMIN:
        return Phrase("%(value)s′", value=shown(value, unit))
    return Phrase("%(value)s %(unit)s", value=shown(value, unit), unit=unit_label(unit))


def drawing_size(feature: Feature) -> Phrase:
    """The new zone: `25.005 −0.004`, `39.9695 +0.004`, `25.003 ±0.002`, or `≥ 8.160` if it is open."""
    low, high, unit = feature.new_min, feature.new_max, feature.unit
    if low is None:
        return Phrase.verbatim("—") if high is None else Phrase("≤ %(size)s", size=shown(high, unit))
    if high is None:
        return Phrase("≥ %(size)s", size=shown(low, unit))
    if low == high:
        return Phrase("%(size)s", size=shown(low, unit))
    size, sign, tolerance = {
        Notation.MINUS: (high, "−", high - low),
        Notation.PLUS: (low, "+", high - low),
        Notation.SYMMETRIC: ((low + high) / 2, "±", (high - low) / 2),
    }[feature.notation]
    return Phrase(
        "%(size)s %(sign)s%(tolerance)s", size=shown(size, unit), sign=sign, tolerance=shown(tolerance, unit)
    )
