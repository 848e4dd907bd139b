"""Whatever a measurement relies on, with its certificate: instruments, wires, balls and gauge blocks."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from devices.web import inbox
from devices.web.models import Equipment, EquipmentKind
from devices.web.naming import saving_named
from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, save_changes, snapshot
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text

FIGURES = ("uncertainty_um", "uncertainty_um_per_m", "resolution_um")
DETAILS = ("name", "certificate", "valid_until", *FIGURES, "stored_diameters", "is_active")

_DIAMETER_COUNTS: dict[str, tuple[int, ...]] = {EquipmentKind.WIRES: (1, 3), EquipmentKind.BALLS: (1,)}


def equipment_add(
    *, actor: Actor, kind: str, name: str, diameters_mm: Sequence[Decimal] = (), **details: Any
) -> Equipment:
    """A wire set, a ball stylus or gauge blocks. An instrument is added with its connection."""
    require(actor, Right.MANAGE)
    if kind == EquipmentKind.INSTRUMENT or kind not in EquipmentKind.values:
        raise Refusal(Phrase("Choose a wire set, a ball stylus or gauge blocks."), field="kind")
    equipment = Equipment(kind=kind, **checked_details(kind, name=name, diameters_mm=diameters_mm, **details))
    with saving_named(name):
        equipment.save()
        audit_log(
            actor=actor,
            action="equipment.add",
            subject=equipment,
            after=snapshot(equipment, ("kind", *DETAILS)),
        )
    return equipment


def equipment_update(*, actor: Actor, equipment: Equipment, **details: Any) -> Equipment:
    """Past records keep the certificate that they were made under."""
    require(actor, Right.MANAGE)
    with saving_named(details.get("name", equipment.name)):
        stored = Equipment.objects.select_for_update(no_key=True).get(pk=equipment.pk)
        save_changes(
            actor=actor,
            action="equipment.update",
            subject=stored,
            changes=checked_details(stored.kind, **details),
        )
        inbox.announce_change(inbox.ORDERS)  # It may have been taken out of use.
    return stored


def equipment_named(name: str, *, kinds: Sequence[str], field: str) -> Equipment:
    found = Equipment.objects.filter(name=name.strip(), kind__in=kinds).first()
    if found is None:
        raise Refusal(Phrase("No equipment of this kind is named “%(name)s”.", name=name[:100]), field=field)
    return found


def require_usable(equipment: Equipment, day: date) -> None:
    if not equipment.is_active:
        message = Phrase("%(name)s is out of use.", name=equipment.name)
    elif equipment.valid_until is not None and equipment.valid_until < day:
        message = Phrase(
            "The certificate of %(name)s expired on %(day)s, so it cannot be used.",
            name=equipment.name,
            day=equipment.valid_until,
        )
    else:
        return
    raise Refusal(message, code="equipment_unusable")


def checked_details(kind: str, **details: Any) -> dict[str, Any]:
    for field in {"name", "certificate"} & details.keys():
        details[field] = checked_text(details[field], field=field, limit=100)
    if details.get("name") == "":
        raise Refusal(Phrase("Give it a name, such as its inventory number."), field="name")
    if (uncertainty := details.get("uncertainty_um")) is not None and uncertainty <= 0:
        raise Refusal(Phrase("The uncertainty must be above zero."), field="uncertainty_um")
    if (details.get("uncertainty_um_per_m") or 0) < 0:
        raise Refusal(Phrase("The uncertainty must be above zero."), field="uncertainty_um_per_m")
    if (resolution := details.get("resolution_um")) is not None and resolution <= 0:
        raise Refusal(Phrase("The resolution must be above zero."), field="resolution_um")
    if "diameters_mm" in details:
        diameters = details.pop("diameters_mm")
        if len(diameters) not in _DIAMETER_COUNTS.get(kind, (0,)) or any(size <= 0 for size in diameters):
            message = Phrase(
                "Wires need one diameter or three, balls need one, and other equipment has none."
            )
            raise Refusal(message, field="diameters_mm")
        details["stored_diameters"] = [f"{size:f}" for size in diameters]
    return details
