"""The smallest step that an instrument shows."""

from decimal import Decimal

from devices.items import Unit
from devices.resolution import Spelling
from devices.web.models import Equipment

_UM_IN = {Unit.MM: 1000, Unit.INCH: 25_400, Unit.UM: 1}


def step_um(equipment: Equipment, learned: dict[str, dict[str, str]] | None) -> Decimal | None:
    """The typed resolution, or else the coarsest in an instrument's `resolutions`."""
    if equipment.resolution_um is not None:
        return equipment.resolution_um
    steps = (
        Spelling.of(number).step * _UM_IN[Unit(source.rpartition("/")[2])]
        for source, number in (learned or {}).get("taken", {}).items()
    )
    return max(steps, default=None)
