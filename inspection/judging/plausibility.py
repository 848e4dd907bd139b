"""Telling a slip of the hand from a bad gauge."""

from collections.abc import Callable
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from inspection.judging.verdicts import distance_outside, limits_of
from standards.limits import Feature, Limits, Unit

_INCH = Decimal("25.4")
# An angle has no millimetres to be far off by; two degrees is beyond any damage.
_IMPLAUSIBLE_ARCMIN = Decimal(120)


def doubt_about(limits: Limits, feature: Feature, value: Decimal, reach_mm: Decimal) -> Phrase | None:
    """The likely cause if `value` is more than `reach_mm` from the feature's zone; otherwise None."""
    reach = _IMPLAUSIBLE_ARCMIN if feature.unit == Unit.ARCMIN else reach_mm
    zone = limits_of(feature)
    # Half of a 0.5 mm gauge is within a millimetre of it, but nothing has a size of zero or less.
    impossible = value <= 0 < zone[0] and feature.new_min is not None
    if distance_outside(feature, value) <= reach and not impossible:
        return None

    def fits(candidate: Decimal) -> bool:
        return distance_outside(feature, candidate) <= min(reach, abs(zone[-1]) / 100)

    return _likely_cause(limits, value, reach, fits)


def _likely_cause(limits: Limits, value: Decimal, reach: Decimal, fits: Callable[[Decimal], bool]) -> Phrase:
    if fits(value * _INCH):
        return Phrase("It looks like inches: switch the instrument to millimetres.")
    if fits(value / _INCH):
        return Phrase("It looks like millimetres taken for inches: check the instrument's unit setting.")
    if fits(value / 1000):
        return Phrase("It looks like micrometres: give it in millimetres.")
    if any(fits(value.scaleb(shift)) for shift in range(-5, 4)):
        return Phrase("The decimal point seems to have slipped.")
    if fits(-value):
        return Phrase("The sign seems to be wrong.")
    if abs(value) <= reach:
        return Phrase("It looks like a deviation from a master rather than the size itself.")
    for element in limits.elements:
        for other in element.features:
            if other.unit == Unit.MM and distance_outside(other, value) <= reach / 10:
                return Phrase("It would suit %(code)s, %(feature)s.", code=element.code, feature=other.label)
    return Phrase("Is it the right gauge, or has a digit slipped?")
