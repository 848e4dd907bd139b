"""The equipment behind a record, copied into it as it stood on the day."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any

from devices.web.equipment import require_usable
from devices.web.models import Equipment, EquipmentKind
from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import optional_number_text
from gaugetrack.common.phrases import Phrase
from gaugetrack.laboratory.models import Laboratory
from inspection.judging.judge import Setting
from inspection.judging.readings import Reading
from inspection.methods.method import Conditions, Method, MethodKind

PROBE_KINDS = {MethodKind.THREE_WIRES: EquipmentKind.WIRES, MethodKind.TWO_BALLS: EquipmentKind.BALLS}


@dataclass(frozen=True)
class UsedEquipment:
    id: int
    name: str
    certificate: str
    valid_until: date | None
    uncertainty_um: Decimal | None
    uncertainty_um_per_m: Decimal | None = None

    def to_stored(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "name": self.name,
            "certificate": self.certificate,
            "valid_until": self.valid_until and self.valid_until.isoformat(),
            "uncertainty_um": optional_number_text(self.uncertainty_um, 1),
            **(
                {"um_per_m": optional_number_text(self.uncertainty_um_per_m, 1)}
                if self.uncertainty_um_per_m
                else {}
            ),
        }

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "UsedEquipment":
        until, uncertainty = stored["valid_until"], stored["uncertainty_um"]
        return cls(
            stored["id"],
            stored["name"],
            stored["certificate"],
            date.fromisoformat(until) if until else None,
            Decimal(uncertainty) if uncertainty else None,
            Decimal(stored["um_per_m"]) if "um_per_m" in stored else None,
        )


def equipment_used(readings: Iterable[Reading], day: date) -> Sequence[UsedEquipment]:
    """Refuses anything that was not fit for use on `day`."""
    wanted = {pk for reading in readings for pk in reading.equipment_ids}
    return copies_of(Equipment.objects.filter(pk__in=wanted) if wanted else (), day)


def copies_of(equipment: Iterable[Equipment], day: date) -> Sequence[UsedEquipment]:
    used = []
    for item in equipment:
        require_usable(item, day)
        used.append(
            UsedEquipment(
                item.pk,
                item.name,
                item.certificate,
                item.valid_until,
                item.uncertainty_um,
                item.uncertainty_um_per_m,
            )
        )
    return used


def setting_for(
    laboratory: Laboratory, conditions: Conditions, equipment: Iterable[UsedEquipment | Equipment]
) -> Setting:
    used = list(equipment)
    return Setting(
        laboratory.implausible_mm,
        conditions,
        {item.id: item.uncertainty_um for item in used if item.uncertainty_um is not None},
        laboratory.assumed_uncertainty_um,
        laboratory.guard_factor,
        {item.id: item.uncertainty_um_per_m for item in used if item.uncertainty_um_per_m},
    )


def method_using(method: Method, *, probe_set: Equipment | None, master: Equipment | None) -> Method:
    """The method with the set's calibrated diameters, and with both items named."""
    if master is not None and method.master_mm is None:
        raise Refusal(Phrase("Give the size of the gauge blocks or the master."), field="master_mm")
    if probe_set is not None:
        if probe_set.kind != PROBE_KINDS.get(method.kind):
            message = Phrase("%(name)s does not suit this method.", name=probe_set.name)
            raise Refusal(message, field="probe_set")
        if method.probes_mm not in ((), probe_set.diameters_mm):
            message = Phrase("Choose a set or type the diameters, not both.")
            raise Refusal(message, field="probes_mm")
        method = replace(method, probes_mm=probe_set.diameters_mm, probe_set_id=probe_set.pk)
    return replace(method, master_id=master.pk) if master else method
