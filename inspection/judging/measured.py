"""A record's readings, feature by feature."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from inspection.judging.form import FormErrors, form_errors
from inspection.judging.readings import JudgedReading
from standards.inches import Ruler
from standards.limits import Element, Feature, Limits, Shape, Wears


@dataclass(frozen=True)
class MeasuredFeature:
    element: Element
    feature: Feature
    readings: list[JudgedReading]
    inches: bool = False

    @property
    def ruler(self) -> Ruler:
        return Ruler(self.feature, self.inches)

    @cached_property
    def form(self) -> FormErrors:
        """Only a round element has an ovality or a taper; a plain snap may be a ring."""
        is_round = self.element.shape in (Shape.PLUG, Shape.RING) and self.feature.name != "b_k"
        has_directions = any(each.reading.direction for each in self.readings)
        return form_errors(self.readings if is_round or has_directions else ())


def measured_features(limits: Limits, judged: Sequence[JudgedReading]) -> list[MeasuredFeature]:
    found = (
        MeasuredFeature(
            element,
            feature,
            [each for each in judged if each.is_of(element, feature)],
            Ruler.of(limits, feature).inches,
        )
        for element in limits.elements
        for feature in element.features
    )
    return [measured for measured in found if measured.readings]


def most_worn(limits: Limits, judged: Sequence[JudgedReading]) -> dict[str, JudgedReading]:
    """For each feature that wears, by a key such as `GO/size`."""
    return {
        f"{measured.element.code}/{measured.feature.name}": (
            min if measured.feature.wears == Wears.DOWN else max
        )(measured.readings, key=lambda each: each.value)
        for measured in measured_features(limits, judged)
        if measured.feature.wears
    }
