"""Limits that grow with another reading: GOST 24997, clause 4.7, and GOST 10071, clause 3.5."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import TypeAlias

from standards.limits import Element, Feature, Limits

# The values of one inspection, by element code and feature name.
Measured: TypeAlias = Mapping[tuple[str, str], Sequence[Decimal]]


def widened(limits: Limits, measured: Measured) -> Limits:
    """The limits by which these values are judged: the same object if none of them widens anything."""
    elements = tuple(_widened_element(element, measured) for element in limits.elements)
    return limits if elements == limits.elements else replace(limits, elements=elements)


def _widened_element(element: Element, measured: Measured) -> Element:
    features = tuple(_widened_feature(element, feature, measured) for feature in element.features)
    return element if features == element.features else replace(element, features=features)


def _widened_feature(element: Element, feature: Feature, measured: Measured) -> Feature:
    """Each deviation grows by 2(S − X), where X is the worst offset found to either side."""
    symmetry = element.feature(feature.widened_by) if feature.widened_by else None
    if symmetry is None or symmetry.new_max is None or feature.new_min is None or feature.new_max is None:
        return feature
    offsets = measured.get((element.code, symmetry.name))
    if not offsets:
        return feature
    gain = 2 * max(symmetry.new_max - max(map(abs, offsets)), Decimal(0))
    return replace(feature, new_min=feature.new_min - gain, new_max=feature.new_max + gain)
