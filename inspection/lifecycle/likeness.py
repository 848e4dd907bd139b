"""Which gauges can stand in for each other."""

from functools import cache

from gaugetrack.registry.models import Gauge, frozen_limits


@cache
def sizes_of(digest: str) -> tuple[tuple[object, ...], ...]:
    """What makes two gauges of one marking alike. Their limit sets may differ in a derivation's wording."""
    return tuple(
        (element.code, element.shape, feature.name, feature.new_min, feature.new_max, feature.wear_limit)
        for element in frozen_limits(digest).elements
        for feature in element.features
    )


def are_alike(one: Gauge, other: Gauge) -> bool:
    """Without limits to compare, only the drawing tells two gauges of one name apart."""
    return (
        one.designation == other.designation
        and sizes_of(one.limit_set_id) == sizes_of(other.limit_set_id)
        and (one.has_limits or one.drawing == other.drawing)
    )
