"""Which method each feature starts with, and what the page says about it."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from django.utils import timezone

from devices.web.models import Equipment
from devices.web.selectors import usable_equipment
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge
from inspection.bench.cells import group_key
from inspection.bench.models import BenchHabits
from inspection.ledger.equipment import PROBE_KINDS, method_using
from inspection.methods.corrections import check_method
from inspection.methods.method import DIRECT, Method, MethodKind, kinds_for
from inspection.methods.wires import best_probe, best_probe_worded, probe_problem, size_over_wires
from standards.inches import MICROINCH, Ruler
from standards.limits import MM_PER_INCH, Element, Feature, Limits

BY_CHECK_PLUGS = "check-plugs"
# The best wires of neighbouring pitches differ by 6 % or more.
_NEAR_THE_BEST = Decimal("0.04")


def habit_key(element: Element, feature: Feature) -> str:
    """Features that a technician will measure the same way, such as the pitch diameter of any plug."""
    return f"{element.shape}/{feature.name}"


def measured_rings(gauge: Gauge, habits: BenchHabits) -> set[str]:
    return {
        element.code
        for element in gauge.limits.elements
        for feature in element.features
        if feature.main
        and habits.method_kinds.get(habit_key(element, feature), BY_CHECK_PLUGS) != BY_CHECK_PLUGS
    }


def starting_methods(gauge: Gauge, habits: BenchHabits) -> dict[str, Method]:
    """A gauge like the last one is measured like it. For another, the kind carries over but no figure."""
    if habits.last_limits == gauge.limit_set_id:
        return {key: _refreshed(Method.from_stored(stored)) for key, stored in habits.last_methods.items()}
    methods = {
        group_key(element.code, feature.name): _starting_method(gauge.limits, element, feature, habits)
        for element in gauge.limits.elements
        for feature in element.features
    }
    return {key: method for key, method in methods.items() if method != DIRECT}


def suitable_sets(element: Element, feature: Feature) -> list[Equipment]:
    """The wire sets or ball styli that can measure the feature today, best first."""
    kinds = [PROBE_KINDS[kind] for kind in kinds_for(element, feature) if kind in PROBE_KINDS]
    if not kinds:
        return []
    best = best_probe(element)
    sets = usable_equipment(timezone.localdate()).filter(kind__in=kinds)
    suitable = [item for item in sets if not probe_problem(element, feature, item.diameters_mm[0])]
    return sorted(suitable, key=lambda item: abs(item.diameters_mm[0] - best))


def method_summary(
    method: Method, element: Element, feature: Feature, *, inches: bool = False
) -> Iterator[Phrase]:
    try:
        check_method(method, element, feature, inches=inches)
    except Refusal as refusal:
        yield refusal.message
    else:
        yield from _figures(method, Ruler(feature, inches), element)
    if kinds_for(element, feature)[-1] in PROBE_KINDS and not method.probes_mm:
        yield Phrase("The best wire or ball is %(best)s.", best=best_probe_worded(element, inches=inches))


def _figures(method: Method, ruler: Ruler, element: Element) -> Iterator[Phrase]:
    feature = ruler.feature
    if method.master_mm is not None:
        yield Phrase("Master %(size)s.", size=ruler.worded(method.master_mm))
    if method.uses_probes:
        yield Phrase(
            "Diameter %(size)s; the best is %(best)s.",
            size=ruler.worded(method.probe_mm),
            best=best_probe_worded(element, inches=ruler.inches),
        )
    if method.kind == MethodKind.THREE_WIRES and feature.new_min is not None and feature.new_max is not None:
        low, high = (
            size_over_wires(element, method.probe_mm, size) for size in (feature.new_min, feature.new_max)
        )
        if ruler.inches:
            low = (low / MM_PER_INCH).quantize(MICROINCH, ROUND_CEILING)
            high = (high / MM_PER_INCH).quantize(MICROINCH, ROUND_FLOOR)
        else:
            low, high = round(low, 4), round(high, 4)
        yield Phrase("Over the wires a new plug measures %(low)s to %(high)s.", low=low, high=high)


def _sets_for_its_pitch(limits: Limits, element: Element, feature: Feature) -> list[Equipment]:
    """Those that a technician would pick up unasked: made for this pitch, and good for every end."""
    ends = [
        (each, found)
        for each in limits.elements
        if each.shape == element.shape and (found := each.feature(feature.name))
    ]
    return [
        item
        for item in suitable_sets(element, feature)
        if abs(item.diameters_mm[0] / best_probe(element) - 1) <= _NEAR_THE_BEST
        and not any(probe_problem(*end, item.diameters_mm[0]) for end in ends)
    ]


def _starting_method(limits: Limits, element: Element, feature: Feature, habits: BenchHabits) -> Method:
    kinds = kinds_for(element, feature)
    habit = habits.method_kinds.get(habit_key(element, feature))
    sets = _sets_for_its_pitch(limits, element, feature)
    if habit is None and sets and MethodKind.THREE_WIRES in kinds:
        habit = MethodKind.THREE_WIRES
    if habit not in kinds:
        return DIRECT
    method = Method(MethodKind(habit))
    return method_using(method, probe_set=sets[0], master=None) if method.uses_probes and sets else method


def _refreshed(method: Method) -> Method:
    """The set may have been calibrated anew since."""
    if method.probe_set_id is None:
        return method
    return replace(method, probes_mm=Equipment.objects.get(pk=method.probe_set_id).diameters_mm)
