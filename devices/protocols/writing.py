"""Spelling a value as an instrument would, for the simulator."""

from collections.abc import Mapping
from decimal import Decimal

from devices.items import Unit
from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase


def sign_of(value: Decimal) -> str:
    return "-" if value < 0 else "+"


def digits_of(value: Decimal, width: int, *, fill: str = "0", most_places: int = 9) -> str:
    """`value` without its sign, in `width` characters with a point. Trailing zeros may go; digits may not."""
    given_places = max(1, -int(value.as_tuple().exponent))
    for places in range(min(given_places, most_places), 0, -1):
        number = f"{padded(abs(value), places):f}"
        if len(number) <= width and len(number.partition(".")[2]) <= most_places:
            return number.rjust(width, fill)
    message = Phrase(
        "%(value)s has too many digits: this instrument sends at most %(digits)s.",
        value=value,
        digits=width - 1,
    )
    raise Refusal(message, field="value_mm")


def unit_mark(unit: Unit, marks: Mapping[str, Unit]) -> str:
    """The first of `marks` that stands for `unit`."""
    for mark, meaning in marks.items():
        if meaning is unit:
            return mark
    raise Refusal(Phrase("This instrument does not send values in %(unit)s.", unit=unit.value), field="unit")
