"""Sizes and explicit deviations within a marking."""

import re
from decimal import Decimal

from gaugetrack.common.numbers import number_text
from gaugetrack.common.phrases import Phrase
from standards.limits import DesignationError, UnclearDesignation

NUMBER = r"[0-9]+(?:\.[0-9]+)?"

_MOST_DECIMALS = 5
_MOST_WHOLE_DIGITS = 6
_DEVIATION = re.compile(rf"[ (\[/;,^_]*([-+±]?) ?({NUMBER})[ )\]]*")


def read_length(digits: str) -> Decimal:
    """A match of `NUMBER`, without trailing zeros."""
    whole, _, decimals = digits.partition(".")
    decimals = decimals.rstrip("0")
    if len(whole) > 1 and whole.startswith("0"):
        message = Phrase("“%(text)s” starts with a zero. Is a decimal point missing?", text=digits)
        raise UnclearDesignation(message)
    if len(whole) > _MOST_WHOLE_DIGITS or len(decimals) > _MOST_DECIMALS:
        raise UnclearDesignation(Phrase("“%(text)s” has too many digits for millimetres.", text=digits))
    return Decimal(f"{whole}.{decimals}")


def read_deviations(text: str) -> tuple[Decimal, Decimal]:
    """The upper and lower deviation in mm. They come in either order; a lone one is paired with zero."""
    values: list[Decimal] = []
    position = 0
    while position < len(text):
        match = _DEVIATION.match(text, position)
        if match is None or len(values) >= 2:
            raise leftover(text[position:])
        sign, value = match[1], read_length(match[2])
        if value and not sign:
            message = Phrase(
                "The number %(text)s is not explained. If it is a deviation, give it its sign.", text=match[2]
            )
            raise UnclearDesignation(message)
        values += {"±": [value, -value], "-": [-value]}.get(sign, [value])
        position = match.end()
    if len(values) > 2:
        raise leftover(text)
    if len(values) < 2:
        values.append(Decimal(0))
    if max(values) == min(values):
        raise UnclearDesignation(Phrase("The deviations “%(text)s” leave no tolerance.", text=text.strip()))
    return max(values), min(values)


def deviations_text(upper: Decimal, lower: Decimal) -> str:
    """The canonical spelling: `+0.060 0`."""
    return " ".join(
        f"{'+' if value > 0 else ''}{number_text(value, 3)}" if value else "0" for value in (upper, lower)
    )


def leftover(text: str) -> DesignationError:
    message = Phrase(
        "“%(text)s” in the marking is not understood. Correct it or leave it out.", text=text.strip()
    )
    return UnclearDesignation(message)
