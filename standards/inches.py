"""Lengths as the user of an inch gauge types and reads them. Everything else holds exact millimetres."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import number_text, padded, parse_number
from gaugetrack.common.phrases import Phrase
from standards.limits import MM_PER_INCH, Feature, Limits, Unit
from standards.notation import quantity

MICROINCH = Decimal("0.000001")
# The nine decimals that millimetres are kept to hold eight of an inch exactly.
_FINEST = Decimal("0.00000001")
_UNIT = r"""(?i:(?P<mm>mm|мм)|inch(?:es)?|in\.?|дюйм(?:а|ов)?|["″”“]|'')"""
_UNIT_AT_THE_END = re.compile(rf"\s*{_UNIT}$")
_SPACE_BEFORE_A_UNIT = re.compile(rf"\s+(?={_UNIT})")


def parse_length(text: str, *, field: str = "") -> Decimal:
    """In millimetres. A number without a unit is in inches."""
    text = text.strip()
    unit = _UNIT_AT_THE_END.search(text)
    try:
        number = parse_number(text[: unit.start()] if unit else text, field=field)
    except Refusal as refusal:
        if refusal.code != "not_a_number":
            raise
        message = Phrase("“%(text)s” is not a size. Write it like 0.2175 or 5.525 mm.", text=text[:40])
        raise Refusal(message, field=field, code=refusal.code) from None
    if unit and unit["mm"]:
        return number
    # Read again, to hold the product to the digits that are stored.
    return parse_number(number_text(number * MM_PER_INCH), field=field)


def with_units_attached(text: str) -> str:
    """So that a list of lengths can be split at its spaces."""
    return _SPACE_BEFORE_A_UNIT.sub("", text)


def exact_inches(length_mm: Decimal) -> Decimal | None:
    """None if the length is no whole number of the finest step, as most in millimetres are not."""
    inches = (length_mm / MM_PER_INCH).quantize(_FINEST)
    return padded(inches) if inches * MM_PER_INCH == length_mm else None


def length_text(length_mm: Decimal) -> str:
    """What `parse_length` reads back as the same length."""
    inches = exact_inches(length_mm)
    return f"{number_text(length_mm)}mm" if inches is None else f"{inches:f}"


def to_inches(length_mm: Decimal, limits_mm: Iterable[Decimal] = ()) -> Decimal:
    """Exact if it can be, else to a microinch, but never on or across a limit that it has not reached."""
    inches = exact_inches(length_mm)
    if inches is None:
        inches = (length_mm / MM_PER_INCH).quantize(MICROINCH) + 0
    for limit in limits_mm:
        edge = to_inches(limit)
        if length_mm < limit and inches >= edge:
            inches = edge - MICROINCH
        elif length_mm > limit and inches <= edge:
            inches = edge + MICROINCH
    return inches


@dataclass(frozen=True)
class Ruler:
    """Turns a feature's values into the figures that people read. Only an inch gauge's lengths change."""

    feature: Feature
    inches: bool = False

    @classmethod
    def of(cls, limits: Limits, feature: Feature) -> "Ruler":
        return cls(feature, limits.inches and feature.unit == Unit.MM)

    @property
    def unit(self) -> Unit:
        return Unit.INCH if self.inches else self.feature.unit

    @property
    def drawn(self) -> Feature:
        """The feature with its new zone in the reader's unit, for writing it as a drawing does."""
        if not self.inches:
            return self.feature
        low, high = (
            None if edge is None else to_inches(edge) for edge in (self.feature.new_min, self.feature.new_max)
        )
        return replace(self.feature, new_min=low, new_max=high, unit=Unit.INCH)

    def number(self, value: Decimal) -> Decimal:
        if not self.inches:
            return value
        limits = (self.feature.new_min, self.feature.new_max, self.feature.wear_limit)
        return to_inches(value, (limit for limit in limits if limit is not None))

    def amount(self, value: Decimal) -> Decimal:
        """A length that is not compared with the limits, such as a correction or a wire's diameter."""
        return to_inches(value) if self.inches else value

    def worded(self, value: Decimal, places: int = 4) -> Decimal | Phrase:
        """For a sentence: `25.0010`, or `0.2175 in (5.5245 mm)`."""
        return self.in_both_units(value) if self.inches else padded(value, places)

    def in_both_units(self, value: Decimal) -> Phrase:
        return Phrase(
            "%(inches)s (%(millimetres)s)",
            inches=quantity(self.number(value), Unit.INCH),
            millimetres=quantity(value, Unit.MM),
        )
