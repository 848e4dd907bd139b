"""The lines for temperature. The error is L (αₛ δt + δα θ), where θ is the distance from 20 °C."""

from collections.abc import Iterator
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from inspection.budgets.budget import Distribution, Line, Measure
from inspection.budgets.sources import Assumptions
from inspection.methods.method import Conditions

_REFERENCE_C = 20
_EVEN = Distribution.RECTANGULAR


def thermal_lines(length_mm: float, conditions: Conditions, assumed: Assumptions) -> Iterator[Line | Phrase]:
    um_per_ppm = length_mm / 1000
    is_corrected, is_recorded = conditions.gauge_expansion is not None, conditions.temperature_c is not None
    stated = conditions if is_corrected else assumed
    gauge, scale = stated.gauge_expansion, stated.scale_expansion
    offset = _offset(conditions.temperature_c)
    limit = assumed.thermometer_limit_k if is_recorded else assumed.room_limit_k
    if limit is None:
        yield (
            Phrase("the thermometer's limit of error")
            if is_recorded
            else Phrase("the temperature, or how close to 20 °C the room is kept")
        )
    difference = Phrase("temperature difference between gauge and scale")
    if assumed.difference_limit_k is None:
        yield difference

    if gauge is None or scale is None:
        yield Phrase("the expansion coefficients of gauge and scale")
    else:
        unlike = um_per_ppm * float(scale - gauge)
        if assumed.difference_limit_k is not None:
            # The thermometer may lie beside either, so the one that expands more counts.
            slope = um_per_ppm * float(max(scale, gauge))
            yield Line(difference, float(assumed.difference_limit_k), _EVEN, 1, slope, unit=Measure.KELVIN)
        if unlike and limit is not None:
            source = Phrase("temperature, with unlike expansions")
            yield Line(source, float(limit), _EVEN, sensitivity=unlike, unit=Measure.KELVIN)
        if unlike and offset and not is_corrected:
            source = Phrase("correction to 20 °C that was not applied")
            yield Line(source, offset, sensitivity=unlike, unit=Measure.KELVIN)

    if assumed.expansion_limit is None:
        yield Phrase("how well the expansion coefficients are known")
        return
    # The difference of two coefficients, each anywhere within its limit, is triangular.
    coefficients = Line(
        Phrase("expansion coefficients, away from 20 °C"),
        2 * float(assumed.expansion_limit),
        Distribution.TRIANGULAR,
        sensitivity=um_per_ppm * max(offset, _offset(conditions.scale_temperature_c)),
        unit=Measure.EXPANSION,
    )
    if coefficients.sensitivity:
        yield coefficients
    if limit is not None:
        source = Phrase("expansion coefficients times temperature (second order)")
        slope = um_per_ppm * coefficients.standard
        yield Line(source, float(limit), _EVEN, sensitivity=slope, unit=Measure.KELVIN)


def _offset(temperature_c: Decimal | None) -> float:
    return 0 if temperature_c is None else abs(float(temperature_c - _REFERENCE_C))
