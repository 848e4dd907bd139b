"""Where one value lies. A value exactly on a limit is inside it."""

from decimal import Decimal

from gaugetrack.common.verdict import Verdict
from standards.limits import Feature, Wears

_WEAR_STEP = Decimal("0.0001")


def verdict_of(feature: Feature, value: Decimal) -> Verdict:
    if feature.new_min is not None and value < feature.new_min:
        side = Wears.DOWN
    elif feature.new_max is not None and value > feature.new_max:
        side = Wears.UP
    else:
        return Verdict.NEW_CONFORMING
    if side != feature.wears:
        return Verdict.REJECTED
    if feature.wear_limit is None:
        return Verdict.WORN_OUT
    within = value >= feature.wear_limit if side == Wears.DOWN else value <= feature.wear_limit
    return Verdict.USABLE if within else Verdict.WORN_OUT


def worn_side_edge(feature: Feature) -> Decimal | None:
    """The edge of the new zone that wear crosses."""
    if feature.wears is None:
        return None
    return feature.new_min if feature.wears == Wears.DOWN else feature.new_max


def wear_used(feature: Feature, value: Decimal) -> Decimal | None:
    """0 in the new zone, 1 on the wear limit, more beyond it. None where no wear is allowed for."""
    edge = worn_side_edge(feature)
    if edge is None or feature.wear_limit is None:
        return None
    sign = -1 if feature.wears == Wears.DOWN else 1
    allowance = sign * (feature.wear_limit - edge)
    if allowance <= 0:
        return None
    return max(Decimal(0), sign * (value - edge) / allowance).quantize(_WEAR_STEP)


def limits_of(feature: Feature) -> list[Decimal]:
    """The feature's limits in ascending order."""
    return sorted(
        {limit for limit in (feature.new_min, feature.new_max, feature.wear_limit) if limit is not None}
    )


def distance_outside(feature: Feature, value: Decimal) -> Decimal:
    """How far a value lies from the nearest one that would pass."""
    if verdict_of(feature, value).passes:
        return Decimal(0)
    return min(abs(value - limit) for limit in limits_of(feature))
