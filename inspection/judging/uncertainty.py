"""Results too close to a limit for the measurement to tell. U is the expanded uncertainty, k = 2."""

import math
from collections.abc import Mapping
from decimal import ROUND_UP, Decimal

from inspection.judging.readings import Reading
from inspection.judging.verdicts import limits_of
from standards.limits import Element, Feature, Unit, Wears

_STEP_MM = Decimal("0.00001")


def uncertainty_of(
    reading: Reading,
    element: Element,
    feature: Feature,
    stated_um: Mapping[int, Decimal],
    assumed_um: Decimal | None,
) -> Decimal | None:
    """U in mm: the root sum of squares of the equipment's. `assumed_um` stands in for an instrument's."""
    if feature.unit != Unit.MM:
        return None
    method = reading.method
    parts = [stated_um.get(reading.instrument_id or 0, assumed_um), stated_um.get(method.master_id or 0)]
    if element.thread and (of_probes := stated_um.get(method.probe_set_id or 0)):
        # An error of the wires counts three times in a 60° thread.
        sensitivity = 1 + 1 / math.sin(math.radians(element.thread.angle / 2))
        parts.append(of_probes * round(Decimal(sensitivity), 3))
    known = [part for part in parts if part is not None]
    if not known:
        return None
    return (sum((part**2 for part in known), Decimal(0)).sqrt() / 1000).quantize(_STEP_MM, ROUND_UP)


def is_near_a_limit(feature: Feature, value: Decimal, uncertainty: Decimal | None) -> bool:
    return uncertainty is not None and any(abs(value - limit) <= uncertainty for limit in limits_of(feature))


def could_fail(feature: Feature, value: Decimal, uncertainty: Decimal | None, *, incoming: bool) -> bool:
    """Whether a limit that decides acceptance is within U. In service, the new zone's worn side does not."""
    if uncertainty is None:
        return False
    deciding = [feature.new_min, feature.new_max]
    if feature.wear_limit is not None and not incoming:
        deciding = [feature.wear_limit, feature.new_max if feature.wears == Wears.DOWN else feature.new_min]
    return any(limit is not None and abs(value - limit) <= uncertainty for limit in deciding)
