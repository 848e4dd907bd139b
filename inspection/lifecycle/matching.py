"""Which two gauges belong together in a set."""

import re

from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable, searchable
from gaugetrack.registry.models import Gauge

GO, NOGO = "GO", "NOGO"
_SIDES = {comparable(word): side for word, side in {GO: GO, "ПР": GO, NOGO: NOGO, "НЕ": NOGO}.items()}
_SIDE_WORD = re.compile(rf"\b(?:{'|'.join(_SIDES)})\b")
_NO_GO = re.compile(r"\bNOT?[ -]GO\b")


def side_of(gauge: Gauge) -> str | None:
    """None unless the gauge is a GO alone or a NOGO alone. One without limits goes by its marking."""
    elements = gauge.limits.elements
    if len(elements) > 1:
        return None
    words = [elements[0].code, *elements[0].aliases] if elements else _SIDE_WORD.findall(_marking(gauge))
    marks = (comparable(word).partition("(")[0] for word in words)  # A thread's kind follows, as in ПР(7).
    sides = {_SIDES[mark] for mark in marks if mark in _SIDES}
    return sides.pop() if len(sides) == 1 else None


def mismatch(one: Gauge, other: Gauge) -> Phrase | None:
    numbers = {"one": one.number, "other": other.number}
    if one.pk == other.pk:
        return Phrase("A set needs two different gauges.")
    for gauge in (one, other):
        if side_of(gauge) is None:
            return Phrase(
                "Gauge %(number)s is %(title)s. A set needs one that is only GO and one that is only NOGO.",
                number=gauge.number,
                title=gauge.title,
            )
    if _kind(one) != _kind(other):
        return Phrase(
            "Gauge %(one)s is %(title)s, but %(other)s is %(other_title)s. "
            "A set needs the same marking and the same kind of gauge.",
            title=one.title,
            other_title=other.title,
            **numbers,
        )
    if side_of(one) == side_of(other):
        return Phrase(
            "Gauges %(one)s and %(other)s are the same side. A set needs a GO and a NOGO.", **numbers
        )
    return None


def _marking(gauge: Gauge) -> str:
    return _NO_GO.sub(NOGO, searchable(gauge.designation))


def _kind(gauge: Gauge) -> object:
    """All but the side. A thread's set has plain gauges too, which do not pair with its threaded ones."""
    size = "".join(_SIDE_WORD.sub("", _marking(gauge)).split())
    return gauge.family, size, [(each.shape, each.thread is None) for each in gauge.limits.elements]
