"""A laboratory's own wear limit, for the families that list `WEAR` among their options."""

import re
from dataclasses import replace
from decimal import Decimal

from gaugetrack.common.numbers import number_text, padded
from gaugetrack.common.phrases import Phrase
from standards.limits import (
    MM_PER_INCH,
    Derivation,
    Element,
    Feature,
    Figure,
    Limits,
    Question,
    UnclearDesignation,
    Unit,
    Wears,
)
from standards.notation import quantity
from standards.title_parts import split_options

WEAR = "wear"
LARGEST_ALLOWANCE = Decimal("0.05")  # mm. More than that is a slip of the unit.

_WEARING_CODES = frozenset({"GO", "PIN"})
_LENGTH = re.compile(r"([0-9]{1,3}(?:\.[0-9]{0,8})?|\.[0-9]{1,8})(in|\"|mm|мм|um|µm|мкм)?")
_MM_PER = {
    **dict.fromkeys(("in", '"'), MM_PER_INCH),
    **dict.fromkeys(("mm", "мм"), Decimal(1)),
    **dict.fromkeys(("um", "µm", "мкм"), Decimal("0.001")),
}
_SOURCE = Phrase("The laboratory's wear allowance")


def with_wear_allowance(limits: Limits, typed: str | None, preferred: Decimal | None) -> Limits:
    """The marking's own `wear=` outranks the laboratory's usual allowance, and `wear=0` means none."""
    allowance = preferred if typed is None else _read(typed, limits.inches)
    wears = any(_may_wear(element, each) for element in limits.elements for each in element.features)
    if not wears and typed and allowance:
        raise UnclearDesignation(Phrase("This gauge takes no wear allowance."))
    if not wears:
        return limits
    label = Phrase("Wear allowance, in") if limits.inches else Phrase("Wear allowance, mm")
    limits = replace(limits, options=(*limits.options, Question(WEAR, label)))
    if not allowance:
        note = Phrase(
            "No wear limit is known for this gauge, so its tolerance zone is also its limit in service, "
            "unless the laboratory sets a wear allowance."
        )
        return replace(limits, notes=(*limits.notes, note))
    figure, spelt = _figure(allowance, limits.inches)
    note = Phrase(
        "The wear limit is the laboratory's own, %(allowance)s past the tolerance zone. "
        "A gauge worn that far can pass a workpiece that is outside its limits by as much.",
        allowance=quantity(figure.value, figure.unit),
    )
    return replace(
        limits,
        designation=f"{limits.designation} {WEAR}={spelt}",
        elements=tuple(_worn_element(element, allowance, figure) for element in limits.elements),
        notes=(*limits.notes, note),
    )


def wear_details(limits: Limits) -> list[Phrase]:
    """For a title: the allowance, if the designation has one."""
    spelt = split_options(limits.designation)[1].get(WEAR)
    if spelt is None:
        return []
    figure, _ = _figure(_read(spelt, limits.inches), limits.inches)
    return [Phrase("wear %(allowance)s", allowance=quantity(figure.value, figure.unit))]


def _read(typed: str, inches: bool) -> Decimal:
    if found := _LENGTH.fullmatch(typed):
        allowance = Decimal(found[1]) * _MM_PER[found[2] or ("in" if inches else "mm")]
        if allowance <= LARGEST_ALLOWANCE:
            return allowance
    message = Phrase(
        "“%(text)s” is not a wear allowance. Give up to %(most)s mm, as in wear=0.0001in or wear=0.003mm.",
        text=typed,
        most=LARGEST_ALLOWANCE,
    )
    raise UnclearDesignation(message)


def _figure(allowance: Decimal, inches: bool) -> tuple[Figure, str]:
    """With its canonical spelling: in the gauge's own unit, if that is exact."""
    in_inches = padded(round(allowance / MM_PER_INCH, 8), 0)
    if inches and in_inches * MM_PER_INCH == allowance:
        return Figure("w", in_inches, Unit.INCH, _SOURCE), number_text(in_inches, 0)
    figure = Figure("w", padded(allowance, 0), Unit.MM, _SOURCE)
    return figure, number_text(allowance, 0) + ("mm" if inches else "")


def _may_wear(element: Element, feature: Feature) -> bool:
    is_open = feature.main and feature.wears is not None and feature.wear_limit is None
    return is_open and element.code in _WEARING_CODES


def _worn_element(element: Element, allowance: Decimal, figure: Figure) -> Element:
    features = (
        _worn(each, allowance, figure) if _may_wear(element, each) else each for each in element.features
    )
    return replace(element, features=tuple(features))


def _worn(feature: Feature, allowance: Decimal, figure: Figure) -> Feature:
    wears_up = feature.wears == Wears.UP
    edge = feature.new_max if wears_up else feature.new_min
    if edge is None:
        return feature
    limit, formula = (edge + allowance, "max + w") if wears_up else (edge - allowance, "min − w")
    if limit <= 0:
        raise UnclearDesignation(Phrase("The wear allowance is larger than the gauge."))
    limit = padded(limit, 0)
    derivation = Derivation(Phrase("Wear limit"), formula, (figure,), limit, _SOURCE)
    return replace(feature, wear_limit=limit, derivations=(*feature.derivations, derivation))
