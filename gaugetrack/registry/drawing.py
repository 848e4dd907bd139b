"""Limits of a special gauge, typed in from its drawing."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from standards.limits import Element, Feature, Limits, Notation, Wears

SPECIAL_FAMILY = "special"
MOST_SIZES = 40

_NOTATION = {Wears.DOWN: Notation.MINUS, Wears.UP: Notation.PLUS, None: Notation.SYMMETRIC}


@dataclass(frozen=True)
class DrawingSize:
    element: str
    new_min: Decimal
    new_max: Decimal
    feature: str = "size"
    wear_limit: Decimal | None = None
    wears: Wears | None = None


def limits_from_drawing(drawing: str, sizes: Sequence[DrawingSize]) -> Limits:
    drawing = checked_text(drawing, field="designation", limit=120)
    if not drawing:
        raise Refusal(Phrase("Give the number of the gauge's drawing."), field="designation")
    if not 1 <= len(sizes) <= MOST_SIZES:
        raise _refusal(Phrase("A special gauge needs from 1 to %(most)s sizes.", most=MOST_SIZES))
    by_element: dict[str, dict[str, Feature]] = {}
    for size in sizes:
        code = checked_text(size.element, field="drawing_sizes", limit=20).upper()
        if not code:
            raise _refusal(Phrase("Name the element of each size, for example GO."))
        feature = _feature(code, size)
        if by_element.setdefault(code, {}).setdefault(feature.name, feature) is not feature:
            raise _refusal(Phrase("%(code)s has “%(name)s” twice.", code=code, name=feature.name))
    return Limits(
        designation=drawing,
        family=SPECIAL_FAMILY,
        standard="",
        elements=tuple(
            Element(code, Phrase.verbatim(code), tuple(features.values()))
            for code, features in by_element.items()
        ),
        notes=(Phrase("Limits typed in from drawing %(drawing)s.", drawing=drawing),),
    )


def _feature(code: str, size: DrawingSize) -> Feature:
    name = checked_text(size.feature, field="drawing_sizes", limit=40) or "size"
    if size.new_min >= size.new_max:
        raise _refusal(Phrase("%(code)s: the smallest new size must be below the largest.", code=code))
    wears = _direction_of_wear(code, size)
    return Feature(
        name=name,
        label=Phrase("Size") if name == "size" else Phrase.verbatim(name),
        new_min=size.new_min,
        new_max=size.new_max,
        wear_limit=size.wear_limit,
        wears=wears,
        notation=_NOTATION[wears],
    )


def _direction_of_wear(code: str, size: DrawingSize) -> Wears | None:
    if size.wear_limit is None:
        return size.wears
    if size.new_min < size.wear_limit < size.new_max:
        raise _refusal(Phrase("%(code)s: the wear limit lies inside the new zone.", code=code))
    implied = Wears.DOWN if size.wear_limit <= size.new_min else Wears.UP
    if size.wears not in (None, implied):
        raise _refusal(Phrase("%(code)s: the wear limit is on the side away from the wear.", code=code))
    return implied


def _refusal(message: Phrase) -> Refusal:
    return Refusal(message, field="drawing_sizes")
