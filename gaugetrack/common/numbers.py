"""Reading and writing decimal numbers without ever passing through a float."""

import re
from decimal import ROUND_HALF_EVEN, Decimal

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

# Five whole digits and nine decimals stay inside the 15 digits that SQLite keeps exactly.
WHOLE_DIGITS = 5
DECIMAL_PLACES = 9

_FINEST_STEP = Decimal(1).scaleb(-DECIMAL_PLACES)
_NUMBER = re.compile(r"([+-]?)\s*([0-9]+(?:\.[0-9]*)?|\.[0-9]+)")
_SPELLINGS = str.maketrans({",": ".", "−": "-", "–": "-", "—": "-"})


def parse_number(text: str, *, field: str = "") -> Decimal:
    """Read a number as people type it. Unlike `Decimal()`, this refuses NaN, 1E3 and 1_0."""
    shown = text.strip()[:40]
    match = _NUMBER.fullmatch(text.strip().translate(_SPELLINGS))
    if match is None:
        message = Phrase("“%(text)s” is not a number. Write it like 25.003 or 25,003.", text=shown)
        raise Refusal(message, field=field, code="not_a_number")
    value = Decimal(match[1] + match[2])
    if value.copy_abs() >= 10**WHOLE_DIGITS - 1:
        message = Phrase("%(text)s is too large. Is the decimal point missing?", text=shown)
        raise Refusal(message, field=field, code="too_large")
    return to_storable(value)


def to_storable(value: Decimal) -> Decimal:
    """Drop decimals beyond the ninth, which can only be a float's noise; keep trailing zeros."""
    if int(value.as_tuple().exponent) < -DECIMAL_PLACES:
        return value.quantize(_FINEST_STEP, ROUND_HALF_EVEN)
    return value


def padded(value: Decimal, places: int = 4) -> Decimal:
    """The same number with at least `places` decimals. It is never rounded."""
    needed = -int(value.normalize().as_tuple().exponent)
    return value.quantize(Decimal(1).scaleb(-max(places, needed))) + 0  # Adding zero turns -0 into 0.


def number_text(value: Decimal, places: int = 4) -> str:
    """The spelling of JSON and files: 25.0010, and 25.00125 where the fifth decimal counts."""
    return f"{padded(value, places):f}"


def optional_number_text(value: Decimal | None, places: int = 4) -> str | None:
    return None if value is None else number_text(value, places)
