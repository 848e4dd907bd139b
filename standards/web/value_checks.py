"""Whether a value can stand in for an unconfirmed figure. It is judged by the limits that it gives."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import permutations

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from standards.catalogue import derive_limits
from standards.limits import Confirmations, DesignationError, Feature, Figure, Limits, Wears
from standards.naming import code_label
from standards.notation import quantity

FAR_SHARE = Decimal("0.2")


def check_value(marking: str, figure: Figure, value: Decimal, values: Confirmations) -> None:
    def limits_with(tried: Decimal) -> Limits:
        try:
            return derive_limits(marking, {**values, figure.unconfirmed_key: tried})
        except DesignationError as error:
            message = Phrase(
                "With this value %(marking)s has no limits. %(cause)s", marking=marking, cause=error.message
            )
            raise _unfit(message) from error

    before = limits_with(figure.value)
    # A figure that widens a zone as it grows is a tolerance.
    if value <= 0 < figure.value and _widths(limits_with(figure.value * 2)) != _widths(before):
        raise _unfit(Phrase("%(symbol)s is a tolerance, so it must be above zero.", symbol=figure.symbol))
    after = limits_with(value)
    if broken := sorted(set(_disorders(after)) - set(_disorders(before))) or _crossed(before, after):
        message = Phrase(
            "With this value the zones of %(marking)s fall out of order at gauge %(code)s.",
            marking=marking,
            code=code_label(broken[0][0]),
        )
        raise _unfit(message)


def refuse_far_value(figure: Figure, value: Decimal) -> None:
    if abs(value - figure.value) > abs(figure.value) * FAR_SHARE:
        message = Phrase(
            "%(value)s is far from the built-in %(recalled)s. "
            "Check the row, the column, the sign and the unit, and state that you have looked again.",
            value=quantity(value, figure.unit),
            recalled=quantity(figure.value, figure.unit),
        )
        raise Refusal(message, field="value", code="far_value")


def _zones(limits: Limits) -> Iterator[tuple[str, Feature, Decimal, Decimal]]:
    for element in limits.elements:
        for feature in element.features:
            if feature.new_min is not None and feature.new_max is not None:
                yield element.code, feature, feature.new_min, feature.new_max


def _widths(limits: Limits) -> list[Decimal]:
    return [high - low for _, _, low, high in _zones(limits)]


def _disorders(limits: Limits) -> Iterator[tuple[str, str]]:
    for element in limits.elements:
        for feature in element.features:
            low, high, worn = feature.new_min, feature.new_max, feature.wear_limit
            empty = low is not None and high is not None and low >= high
            vanished = any(size is not None and size <= 0 for size in (low, high, worn))
            if feature.wears == Wears.UP:
                worn_when_new = worn is not None and high is not None and worn < high
            else:
                worn_when_new = worn is not None and low is not None and worn > low
            faults = {"empty": empty, "vanished": vanished, "worn when new": worn_when_new}
            yield from ((element.code, f"{feature.name} {fault}") for fault, found in faults.items() if found)


def _crossed(before: Limits, after: Limits) -> list[tuple[str, str]]:
    """Working gauges of one workpiece size, such as GO and NOGO, whose zones no longer lie apart."""

    def apart(limits: Limits) -> set[tuple[str, str]]:
        working = {element.code for element in limits.elements if element.default}
        zones = [zone for zone in _zones(limits) if zone[0] in working and zone[1].main]
        return {
            (code, other_code)
            for (code, feature, _, high), (other_code, other, low, _) in permutations(zones, 2)
            if feature.name == other.name and high < low
        }

    return sorted(apart(before) - apart(after))


def _unfit(message: Phrase) -> Refusal:
    return Refusal(message, field="value", code="unfit_value")
