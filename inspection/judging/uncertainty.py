"""Results too close to a limit for the measurement to tell. U is the expanded uncertainty."""

import math
from collections.abc import Mapping
from decimal import ROUND_UP, Decimal

from inspection.budgets.building import length_shown
from inspection.budgets.conformance import conformance_probability
from inspection.judging.readings import JudgedReading, Reading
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


def at_their_lengths(
    reading: Reading,
    element: Element,
    feature: Feature,
    stated_um: Mapping[int, Decimal],
    um_per_m: Mapping[int, Decimal],
) -> dict[int, Decimal]:
    """Each U as a + b·L, for the length that the item spans in this reading."""
    method = reading.method
    lengths_mm = {
        reading.instrument_id: Decimal(f"{length_shown(element, feature, method):.6f}"),
        method.master_id: abs(method.master_mm or Decimal(0)),
        method.probe_set_id: max(method.probes_mm, default=Decimal(0)),
    }
    return {
        pk: constant + um_per_m.get(pk, Decimal(0)) * lengths_mm[pk] / 1000
        for pk, constant in stated_um.items()
        if pk in lengths_mm
    }


def is_near_a_limit(feature: Feature, value: Decimal, uncertainty: Decimal | None) -> bool:
    return uncertainty is not None and any(abs(value - limit) <= uncertainty for limit in limits_of(feature))


def could_fail(feature: Feature, value: Decimal, uncertainty: Decimal | None, *, incoming: bool) -> bool:
    """Whether a limit that decides acceptance is within `uncertainty`."""
    if uncertainty is None:
        return False
    deciding = deciding_limits(feature, incoming=incoming)
    return any(limit is not None and abs(value - limit) <= uncertainty for limit in deciding)


def deciding_limits(feature: Feature, *, incoming: bool) -> tuple[Decimal | None, Decimal | None]:
    """The lower and the upper. In service, the new zone's worn side does not decide."""
    if feature.wear_limit is None or incoming:
        return feature.new_min, feature.new_max
    if feature.wears == Wears.DOWN:
        return feature.wear_limit, feature.new_max
    return feature.new_min, feature.wear_limit


def conformance_of(feature: Feature, judged: JudgedReading, *, incoming: bool) -> float | None:
    """The probability that the true size would pass. None for a reading without a U."""
    if not judged.uncertainty:
        return None
    lower, upper = (
        None if limit is None else float(limit - judged.value)
        for limit in deciding_limits(feature, incoming=incoming)
    )
    return conformance_probability(0, float(judged.uncertainty) / judged.coverage, lower, upper)
