"""A few gauges by the standards that the invented plant seldom uses: inch, ISO, pipe and keyway slots."""

from datetime import timedelta

from django.utils import timezone

from gaugetrack.registry.models import Gauge
from gaugetrack.registry.services import gauge_register
from gaugetrack.runtime.demo.catalogue import STORE
from gaugetrack.runtime.demo.clock import past_clock
from gaugetrack.runtime.demo.history import History
from inspection.ledger.models import Kind

_WEARING = "1/4-20 UNC-2B wear=0.0002"
_DAYS_AGO_AND_WEAR = ((270, 0.2), (150, 0.4), (30, 0.55))
_WORN_OUT = "pin 0.1250 in minus class=ZZ"
_NEW = {
    "U-2": "3/8-16 UNC-2A",
    "U-3": "hole 0.2500 0.2540 in class=ZZ",
    "I-1": "M10-6H ISO 1502",
    "I-2": "25H7 ISO 1938",
    "S-1": "keyway-slot 8N9",
    "S-2": "keyway-shaft-depth 25 T=0.2",
}
# It cannot be inspected until a manager confirms its figures.
_UNCONFIRMED = {"G-1": "G1/2"}


def add_other_standards(history: History) -> None:
    def register(number: str, designation: str, location: str = STORE) -> Gauge:
        return gauge_register(
            actor=history.technician, number=number, designation=designation, location=location
        )

    today = timezone.localdate()
    with past_clock(today - timedelta(days=390)) as clock:
        wearing = register("U-1", _WEARING)
        worn_out = register("U-4", _WORN_OUT, "Cast-iron line")
        for gauge in (wearing, worn_out):
            history.inspect(gauge, 0, Kind.INCOMING)
        for days_ago, life_used in _DAYS_AGO_AND_WEAR:
            clock.turn_to(today - timedelta(days=days_ago))
            history.inspect(wearing, life_used)
        history.inspect(worn_out, 1.6)
        for number, designation in _NEW.items():
            history.inspect(register(number, designation), 0, Kind.INCOMING)
        for number, designation in _UNCONFIRMED.items():
            register(number, designation)
