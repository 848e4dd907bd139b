"""The invented laboratory's equipment, and the readings that it takes from a gauge of a given wear."""

import random
from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal

from devices.web.equipment import equipment_add
from devices.web.models import EquipmentKind
from devices.web.services import instrument_add
from gaugetrack.runtime.demo.people import DEMO
from inspection.judging.readings import Reading
from inspection.judging.verdicts import worn_side_edge
from inspection.methods.method import DIRECT, Method, MethodKind
from inspection.methods.wires import best_probe, size_over_wires
from standards.limits import MM_PER_INCH, Element, Feature, Limits, Shape, Wears

_STEP = Decimal("0.0001")
_INCH_STEP = Decimal("0.00001") * MM_PER_INCH
_NOISE = 0.015  # Of the way from new to the wear limit.
_WIRES_MM = ("0.722", "0.866", "3.106", "1.155")


class Bench:
    def __init__(self, today: date, chance: random.Random) -> None:
        self._chance = chance
        instrument_add(
            actor=DEMO, name="Simulated length gauge", protocol="mitutoyo_mux10", is_simulated=True
        )
        self._wires = {
            Decimal(size): equipment_add(
                actor=DEMO,
                kind=EquipmentKind.WIRES,
                name=f"Wires {size}",
                diameters_mm=[Decimal(size)],
                certificate=f"DEMO-W{serial}",
                valid_until=today + timedelta(days=days),
                uncertainty_um=Decimal("0.3"),
            )
            for serial, (size, days) in enumerate(zip(_WIRES_MM, (240, 18, 410, 300), strict=True), 1)
        }
        self._blocks = equipment_add(
            actor=DEMO,
            kind=EquipmentKind.BLOCKS,
            name="Gauge blocks, set 1",
            certificate="DEMO-B1",
            valid_until=today + timedelta(days=300),
            uncertainty_um=Decimal("0.2"),
        )

    def readings(self, limits: Limits, life_used: float) -> list[Reading]:
        """At a `life_used` of 1 the first feature reaches its wear limit. The others wear more slowly."""
        main = [(element, each) for element in limits.elements for each in element.features if each.main]
        step = _INCH_STEP if limits.inches else _STEP
        return [
            reading
            for index, (element, feature) in enumerate(main)
            for reading in self._measure(element, feature, life_used / (3 if index else 1), not index, step)
        ]

    def _measure(
        self, element: Element, feature: Feature, used: float, twice: bool, step: Decimal
    ) -> Iterator[Reading]:
        # The leading end of a gauge wears most.
        for share in (used, used * 0.7) if twice else (used,):
            size = _size(feature, share + self._chance.gauss(0, _NOISE))
            raw, method = self._as_shown(element, size)
            yield Reading(element.code, feature.name, round(raw / step) * step, method=method)

    def _as_shown(self, element: Element, size: Decimal) -> tuple[Decimal, Method]:
        if element.thread and element.shape == Shape.PLUG:
            wire = min(self._wires, key=lambda each: abs(each - best_probe(element)))
            method = Method(MethodKind.THREE_WIRES, probes_mm=(wire,), probe_set_id=self._wires[wire].pk)
            return size_over_wires(element, wire, size), method
        if element.shape == Shape.SNAP:
            master = size.quantize(Decimal(1))
            return size - master, Method(MethodKind.COMPARATIVE, master, master_id=self._blocks.pk)
        return size, DIRECT


def _size(feature: Feature, used: float) -> Decimal:
    assert feature.new_min is not None
    assert feature.new_max is not None
    edge = worn_side_edge(feature)
    if edge is None:
        return (feature.new_min + feature.new_max) / 2
    inwards = 1 if feature.wears == Wears.DOWN else -1
    new = edge + inwards * (feature.new_max - feature.new_min) * Decimal("0.4")
    return new + ((feature.wear_limit or edge) - new) * Decimal(used)
