"""Fills the demo through the product's own services, so that its data obeys every rule."""

import random
from datetime import date, timedelta
from decimal import Decimal

from django.db import transaction
from django.utils import timezone

from devices.web.services import instrument_add
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Role
from gaugetrack.laboratory.services import laboratory_update
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.services import gauge_register
from gaugetrack.runtime.demo.people import DEMO, add_demo_users
from inspection.judging.readings import Reading
from inspection.records.entry import Entry
from inspection.records.services import inspection_record
from standards.limits import Feature, Wears

_MARKINGS = ("8H7", "12H8", "20H7", "25H7", "32H9", "50H11", "16h6", "25g6", "40f7", "60h9")
_SHOPS = ("Machining 1", "Machining 2", "Assembly")
_GAUGES = 40


def is_filled() -> bool:
    return User.objects.exists()


@transaction.atomic
def fill_demo_plant() -> None:
    chance = random.Random(21401)
    technician = add_demo_users()[Role.TECHNICIAN]
    laboratory_update(actor=DEMO, name="Invented plant (demo)")
    instrument_add(actor=DEMO, name="Simulated length gauge", protocol="mitutoyo_mux10", is_simulated=True)
    for serial in range(1, _GAUGES + 1):
        gauge = gauge_register(
            actor=technician,
            number=f"D-{serial:04}",
            designation=chance.choice(_MARKINGS),
            location=chance.choice(_SHOPS),
        )
        if serial % 10:
            _live(gauge, technician, chance)


def _live(gauge: Gauge, technician: User, chance: random.Random) -> None:
    today = timezone.localdate()
    born = day = today - timedelta(days=chance.randint(20, 1100))
    life_days = chance.lognormvariate(7, 0.6)
    while day <= today:
        _inspect(gauge, technician, day, Decimal((day - born).days / life_days))
        gauge.refresh_from_db()
        if gauge.due_date is None:
            return
        day = gauge.due_date + timedelta(days=chance.randint(-10, 60))


def _inspect(gauge: Gauge, technician: User, day: date, life_used: Decimal) -> None:
    readings = [
        Reading(element.code, feature.name, _size(feature, life_used))
        for element in gauge.limits.elements
        for feature in element.features
    ]
    inspection_record(actor=technician, gauge=gauge, entry=Entry(readings, day))


def _size(feature: Feature, life_used: Decimal) -> Decimal:
    assert feature.new_min is not None
    assert feature.new_max is not None
    new = (feature.new_min + feature.new_max) / 2
    worn = (
        feature.wear_limit or new + (feature.new_max - new) * (-1 if feature.wears == Wears.DOWN else 1) / 4
    )
    return (new + (worn - new) * life_used).quantize(Decimal("0.0001"))
