"""The numbers from П-098 to П-117."""

import re

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text, comparable

MOST_IN_A_RANGE = 500

_DIGITS = re.compile("([0-9]+)")


def numbers_between(first: str, last: str) -> list[str]:
    """Both included, each written as `first` is. `last` may be its digits alone, if that is clear."""
    first = checked_text(first, field="number", limit=50)
    last = checked_text(last, field="last_number", limit=50)
    if comparable(first) == comparable(last):
        return [first]
    parts, last_parts = _DIGITS.split(first), _DIGITS.split(last)
    if len(parts) == 3 and _DIGITS.fullmatch(last):
        last_parts = [parts[0], last, parts[2]]
    place = _counting_place(parts, last_parts)
    if place is None:
        message = Phrase(
            "%(first)s and %(last)s must differ in one group of digits only, as P-098 and P-117 do.",
            first=first,
            last=last,
        )
        raise _refusal(message)
    start, end = int(parts[place]), int(last_parts[place])
    if end < start:
        raise _refusal(Phrase("%(last)s comes before %(first)s.", first=first, last=last))
    if end - start >= MOST_IN_A_RANGE:
        message = Phrase(
            "From %(first)s to %(last)s is more than %(most)s numbers. Is the last one right?",
            first=first,
            last=last,
            most=MOST_IN_A_RANGE,
        )
        raise _refusal(message)
    before, width, after = "".join(parts[:place]), len(parts[place]), "".join(parts[place + 1 :])
    numbers = [f"{before}{serial:0{width}}{after}" for serial in range(start, end + 1)]
    checked_text(numbers[-1], field="last_number", limit=50)
    return numbers


def _counting_place(parts: list[str], last_parts: list[str]) -> int | None:
    """Digits stand at the odd places."""
    if len(parts) != len(last_parts):
        return None
    differing = [at for at, part in enumerate(parts) if comparable(part) != comparable(last_parts[at])]
    return differing[0] if len(differing) == 1 and differing[0] % 2 else None


def _refusal(message: Phrase) -> Refusal:
    return Refusal(message, field="last_number", code="bad_range")
