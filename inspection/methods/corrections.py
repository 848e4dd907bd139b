"""The steps from a raw value to the size. Each is kept, and the size is the raw value plus them all."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.methods.method import DIRECT, Conditions, Method, MethodKind, kinds_for
from inspection.methods.naming import element_name
from inspection.methods.probes import PROBE_MATERIALS, NoContact, rounded
from inspection.methods.wires import groove_of, probe_problem
from standards.limits import Element, Feature, Unit

_REFERENCE_C = 20
_MOST_FORCE_N = 20
_MOST_FLATTENING_UM = 30
# The wires of one set agree to a micrometre or so; more is a typing error.
_WIRE_SPREAD_MM = Decimal("0.01")


class Cause(StrEnum):
    MASTER = "master"
    STYLUS = "stylus"
    TEMPERATURE = "temperature"
    PROBES = "probes"
    LEAD = "lead"
    FORCE = "force"

    @property
    def label(self) -> Phrase:
        return _LABELS[self]


_LABELS = {
    Cause.MASTER: Phrase("master"),
    Cause.STYLUS: Phrase("stylus constant"),
    Cause.TEMPERATURE: Phrase("to 20 °C"),
    Cause.PROBES: Phrase("wires or balls"),
    Cause.LEAD: Phrase("lead angle"),
    Cause.FORCE: Phrase("measuring force"),
}


@dataclass(frozen=True)
class Correction:
    cause: Cause
    amount: Decimal


def corrections_for(
    raw: Decimal, method: Method, conditions: Conditions, element: Element, feature: Feature
) -> tuple[Correction, ...]:
    """`method` has passed `check_method`."""
    steps = []
    if method.master_mm is not None:
        steps.append(Correction(Cause.MASTER, method.master_mm))
    if method.stylus_mm is not None:
        steps.append(Correction(Cause.STYLUS, method.stylus_mm))
    if conditions.gauge_expansion is not None and feature.unit == Unit.MM:
        steps.append(
            Correction(Cause.TEMPERATURE, rounded(corrected(raw, steps) * _thermal_share(conditions)))
        )
    if method.uses_probes:
        steps += _over_probes(corrected(raw, steps), method, element)
    return tuple(steps)


def corrected(raw: Decimal, steps: list[Correction] | tuple[Correction, ...]) -> Decimal:
    return sum((step.amount for step in steps), raw)


def _thermal_share(conditions: Conditions) -> Decimal:
    assert conditions.temperature_c is not None
    scale_c = (
        conditions.temperature_c if conditions.scale_temperature_c is None else conditions.scale_temperature_c
    )
    scale = (conditions.scale_expansion or 0) * (scale_c - _REFERENCE_C)
    gauge = (conditions.gauge_expansion or 0) * (conditions.temperature_c - _REFERENCE_C)
    return (scale - gauge).scaleb(-6)


def _over_probes(span: Decimal, method: Method, element: Element) -> list[Correction]:
    groove, probe = groove_of(element), float(method.probe_mm)
    centres = float(span) - probe
    try:
        exact = rounded(groove.pitch_diameter(probe, centres))
    except NoContact:
        message = Phrase("%(value)s cannot be the size over wires or balls in this thread.", value=span)
        raise Refusal(message, field="readings", code="impossible") from None
    simple = rounded(groove.without_lead(probe, centres))
    steps = [Correction(Cause.PROBES, simple - span), Correction(Cause.LEAD, exact - simple)]
    if method.flattening_um is not None:
        steps.append(Correction(Cause.FORCE, groove.side * rounded(method.flattening_um / 1000)))
    elif method.force_n is not None:
        flattening = groove.flattening(probe, float(method.force_n), method.probe_material)
        steps.append(Correction(Cause.FORCE, groove.side * rounded(flattening)))
    return steps


def check_method(method: Method, element: Element, feature: Feature, *, inches: bool = False) -> None:
    """Refuse a method that lacks a figure, or has one that would be ignored."""
    if method == DIRECT:
        return
    if method.kind not in kinds_for(element, feature):
        message = Phrase(
            "“%(method)s” cannot measure %(code)s, %(feature)s.",
            method=method.kind.label,
            code=element_name(element),
            feature=feature.label,
        )
        raise Refusal(message, field="kind")
    if method.kind == MethodKind.COMPARATIVE and method.master_mm is None:
        raise Refusal(Phrase("Give the size of the gauge blocks or the master."), field="master_mm")
    if method.kind == MethodKind.DIRECT and method.master_mm is not None:
        raise Refusal(
            Phrase("A direct reading has no master. Choose the comparative method."), field="master_mm"
        )
    if method.stylus_mm is not None and method.kind != MethodKind.TWO_BALLS:
        raise Refusal(Phrase("Only the two-ball method has a stylus constant."), field="stylus_mm")
    if method.uses_probes:
        _check_probes(method, element, feature, inches)
    elif method.probes_mm or method.force_n is not None or method.flattening_um is not None:
        raise Refusal(
            Phrase("Wires, balls and the measuring force belong to a thread method."), field="probes_mm"
        )


def _check_probes(method: Method, element: Element, feature: Feature, inches: bool) -> None:
    if method.kind == MethodKind.TWO_BALLS:
        if len(method.probes_mm) != 1:
            raise Refusal(Phrase("Give the balls' diameter."), field="probes_mm")
        if method.stylus_mm is None:
            raise Refusal(Phrase("Give the stylus constant: the span over both balls."), field="stylus_mm")
    elif len(method.probes_mm) not in (1, 3):
        raise Refusal(
            Phrase("Give the wires' diameter: one figure, or one for each of the three."), field="probes_mm"
        )
    if max(method.probes_mm) - min(method.probes_mm) > _WIRE_SPREAD_MM:
        raise Refusal(Phrase("These wires differ too much to be one set."), field="probes_mm")
    if problem := probe_problem(element, feature, method.probe_mm, inches=inches):
        raise problem
    if method.force_n is not None and method.flattening_um is not None:
        raise Refusal(
            Phrase("Give the measuring force or your own correction for it, not both."), field="force_n"
        )
    if not (
        0 <= (method.force_n or 0) <= _MOST_FORCE_N
        and 0 <= (method.flattening_um or 0) <= _MOST_FLATTENING_UM
    ):
        message = Phrase(
            "The measuring force must be from 0 to %(force)s N, and its correction from 0 to %(most)s µm.",
            force=_MOST_FORCE_N,
            most=_MOST_FLATTENING_UM,
        )
        raise Refusal(message, field="force_n")
    if method.probe_material not in PROBE_MATERIALS:
        raise Refusal(Phrase("The wires or balls must be of steel or ruby."), field="probe_material")
