"""Telling a slip of the hand from a bad gauge."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.judging.naming import element_name
from inspection.judging.readings import Reading
from inspection.judging.verdicts import distance_outside, limits_of
from inspection.methods.corrections import corrected, corrections_for
from inspection.methods.method import UNSTATED, Method, MethodKind, kinds_for
from inspection.methods.wires import best_probe
from standards.inches import Ruler
from standards.limits import MM_PER_INCH, Element, Feature, Limits, Unit

# Two degrees off is beyond any damage.
_IMPLAUSIBLE_ARCMIN = Decimal(120)
_DIAMETERS = ("major", "minor")
_MOST_TIMES_THE_LEAST = 8

Fits = Callable[[Decimal], bool]


def doubt_about(
    limits: Limits, element: Element, feature: Feature, reading: Reading, value: Decimal, reach_mm: Decimal
) -> Phrase | None:
    """The likely cause if `value` is more than `reach_mm` from the feature's zone; otherwise None."""
    reach = {Unit.MM: reach_mm, Unit.UM: reach_mm * 1000, Unit.ARCMIN: _IMPLAUSIBLE_ARCMIN}[feature.unit]
    zone, outside = limits_of(feature), distance_outside(feature, value)
    inches = Ruler.of(limits, feature).inches
    if not outside:
        return _far_on_the_open_side(element, feature, reading, value, reach, inches)
    if _is_size_over_wires(element, feature, reading):
        return Phrase("It looks like the size over wires: choose the three-wire method.")
    # A fine pin's size in the wrong unit is still within reach. A deviation is too small to tell by.
    if inches and reading.method.master_mm is None and (slip := unit_slip(element, feature, reading)):
        return slip
    # Zero is within a millimetre of a 0.5 mm gauge, but nothing has that size.
    if outside <= reach and not value <= 0 < zone[0]:
        return None
    fits = _fits(element, feature, reading.method, min(reach, abs(zone[-1]) / 100))
    if inches and _has_a_master_in_millimetres(element, feature, reading, reach):
        return Phrase("The master's size looks like millimetres taken for inches: type mm after it.")
    return _slip(reading.raw, fits, inches) or _mix_up(limits, reading, value, reach)


def unit_slip(element: Element, feature: Feature, reading: Reading) -> Phrase | None:
    """Of an inch gauge's reading that would suit it in the other unit."""
    slack = abs(limits_of(feature)[-1]) / 100
    is_closed = None not in (feature.new_min, feature.new_max)
    return _wrong_unit(reading.raw, _fits(element, feature, reading.method, slack)) if is_closed else None


def is_impossible(feature: Feature, value: Decimal) -> bool:
    """A zone with only a largest value would pass a negative one, which no size, run-out or symmetry has."""
    return feature.new_min is None and feature.new_max is not None and value < 0 < feature.new_max


def _far_on_the_open_side(
    element: Element, feature: Feature, reading: Reading, value: Decimal, reach: Decimal, inches: bool
) -> Phrase | None:
    """Of a value that passes. A root's relief may be a pitch deep, and a gauge far longer than it must be."""
    if None not in (feature.new_min, feature.new_max):
        return None
    limit = limits_of(feature)[-1]
    if feature.name in _DIAMETERS:
        is_near = value > 0 and abs(value - limit) <= max(
            reach, element.thread.pitch if element.thread else 0
        )
    else:
        is_near = value <= limit * _MOST_TIMES_THE_LEAST + reach
    if is_near:
        return None
    slip = _slip(reading.raw, lambda raw: abs(raw - limit) <= limit / 10, inches)
    return slip or Phrase("Is it the right gauge, or has a digit slipped?")


def _fits(element: Element, feature: Feature, method: Method, slack: Decimal) -> Fits:
    def fits(raw: Decimal) -> bool:
        try:
            value = corrected(raw, corrections_for(raw, method, UNSTATED, element, feature))
        except Refusal:
            return False
        return distance_outside(feature, value) <= slack

    return fits


def _is_size_over_wires(element: Element, feature: Feature, reading: Reading) -> bool:
    """On a fine thread that size is within a millimetre of the pitch diameter, and would reject the plug."""
    if element.thread is None or reading.method.kind != MethodKind.DIRECT:
        return False
    if MethodKind.THREE_WIRES not in kinds_for(element, feature):
        return False
    wires = Method(MethodKind.THREE_WIRES, probes_mm=(best_probe(element),))
    return _fits(element, feature, wires, element.thread.pitch / 5)(reading.raw)


def _has_a_master_in_millimetres(
    element: Element, feature: Feature, reading: Reading, reach: Decimal
) -> bool:
    if reading.method.master_mm is None:
        return False
    meant = replace(reading.method, master_mm=reading.method.master_mm / MM_PER_INCH)
    return _fits(element, feature, meant, reach)(reading.raw)


def _wrong_unit(raw: Decimal, fits: Fits) -> Phrase | None:
    if fits(raw / MM_PER_INCH):
        return Phrase(
            "It looks like millimetres taken for inches: type mm after it, or check the instrument's unit."
        )
    if fits(raw * MM_PER_INCH):
        return Phrase("It looks like inches taken for millimetres: check the unit, and the instrument's.")
    return None


def _not_millimetres(raw: Decimal, fits: Fits) -> Phrase | None:
    if fits(raw / 1000):
        return Phrase("It looks like micrometres: give it in millimetres.")
    if fits(raw * MM_PER_INCH):
        return Phrase("It looks like inches: switch the instrument to millimetres.")
    if fits(raw / MM_PER_INCH):
        return Phrase("It looks like millimetres taken for inches: check the instrument's unit setting.")
    return None


def _slip(raw: Decimal, fits: Fits, inches: bool) -> Phrase | None:
    if unit := (_wrong_unit if inches else _not_millimetres)(raw, fits):
        return unit
    if any(fits(raw.scaleb(shift)) for shift in range(-5, 4)):
        return Phrase("The decimal point seems to have slipped.")
    if fits(-raw):
        return Phrase("The sign seems to be wrong.")
    return None


def _mix_up(limits: Limits, reading: Reading, value: Decimal, reach: Decimal) -> Phrase:
    if abs(reading.raw) <= reach and reading.method.master_mm is None:
        return Phrase("It looks like a deviation from a master: choose the comparative method.")
    for element in limits.elements:
        for other in element.features:
            closed = other.unit == Unit.MM and None not in (other.new_min, other.new_max)
            if closed and distance_outside(other, value) <= reach / 10:
                return Phrase(
                    "It would suit %(code)s, %(feature)s.", code=element_name(element), feature=other.label
                )
    return Phrase("Is it the right gauge, or has a digit slipped?")
