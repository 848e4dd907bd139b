"""What a thread gauge is called."""

from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import Limits, Shape
from standards.threads.kinds import ADJUSTABLE_RINGS, GO, KINDS, NOGO, Kind, Profile
from standards.title_parts import Title, sides_text, size_text, split_options

_WORKING_SIDES = {GO: "GO", NOGO: "NOGO"}
# Neither the noun nor the letters tell these from another kind of the same thread.
_NUMBERED = frozenset({5, 8, 10, 15, 26, 27, 28, 29, 30, 34})
_CHOICES = {
    "minor_tolerance": Phrase("wide tolerance of the minor diameter"),
    "root": Phrase("roots by annex A"),
}
_FIGURES = {
    "groups": Phrase("%(value)s groups"),
    "go_grade": Phrase("GO of grade %(value)s"),
    "reserve": Phrase("wear reserve %(value)s µm"),
    "engagement": Phrase("engagement %(value)s mm"),
    "gauge_length": Phrase("thread length %(value)s mm"),
}


def thread_title(limits: Limits) -> Title:
    size, options = split_options(limits.designation)
    kinds = [KINDS[int(element.code)] for element in limits.elements]
    nouns = set(map(_noun, kinds))
    noun = next(iter(nouns)) if len(nouns) == 1 else Phrase("Set of thread gauges")
    sides = sides_text([_side(kind, numbered=len(nouns) > 1) for kind in kinds])
    return Title(noun, size_text(size, map(_detail, options, options.values())), sides)


def _noun(kind: Kind) -> Phrase:
    if kind.profile == Profile.PLAIN:
        if not kind.is_working:
            return Phrase("Plain check plug")
        return Phrase("Plain plug") if kind.shape == Shape.PLUG else Phrase("Plain snap or ring")
    if kind.shape == Shape.RING:
        return Phrase("Adjustable thread ring") if kind.number in ADJUSTABLE_RINGS else Phrase("Thread ring")
    if kind.shape == Shape.SNAP:
        return Phrase("Thread snap")
    if kind.mark.startswith("У"):
        return Phrase("Thread setting plug")
    return Phrase("Thread plug") if kind.is_working else Phrase("Thread check plug")


def _side(kind: Kind, *, numbered: bool) -> str:
    side = _WORKING_SIDES.get(kind.mark, kind.mark)
    return f"{sides_text([side])} ({kind.number})" if numbered or kind.number in _NUMBERED else side


def _detail(name: str, value: str) -> Phrase:
    if name in _CHOICES:
        return _CHOICES[name]
    if name in _FIGURES:
        return _FIGURES[name].filled(value=Decimal(value))
    symbol, _, diameter = name.partition("_")
    shown = f"{symbol}({diameter})" if diameter else symbol
    return Phrase("%(symbol)s %(value)s µm", symbol=shown, value=Decimal(value))
