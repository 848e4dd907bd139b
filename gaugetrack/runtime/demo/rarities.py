"""What a plant has few of: check plugs, a set of rings, gauges without limits, a batch sent outside."""

from datetime import timedelta

from django.utils import timezone

from gaugetrack.common.verdict import Verdict
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.own_fields.services import own_field_add
from gaugetrack.registry.services import gauge_register
from gaugetrack.runtime.demo.catalogue import STORE
from gaugetrack.runtime.demo.clock import past_clock
from gaugetrack.runtime.demo.history import History
from inspection.judging.checks import Check
from inspection.ledger.models import Kind
from inspection.lifecycle.sets import set_join
from inspection.outside.services import batch_send, certificate_enter
from inspection.records.entry import Entry
from inspection.records.services import inspection_record

_THREAD = "M16-6g"
_WITHOUT_LIMITS = ("Morse taper plug 3", "Morse taper plug 3", "Spline plug 8x36x40", "Radius template R5")
_ACCOUNT = "Asset account"


def add_rarities(history: History) -> None:
    today = timezone.localdate()
    own_field_add(actor=history.manager, name=_ACCOUNT)
    with past_clock(today - timedelta(days=24)) as clock:
        _rings_by_check_plugs(history)
        stated, *sent = (_without_limits(history, serial) for serial in range(len(_WITHOUT_LIMITS)))
        inspection_record(actor=history.technician, gauge=stated, entry=Entry(verdict=Verdict.USABLE))
        due_back = today - timedelta(days=3)
        batch_send(
            actor=history.storekeeper, gauges=sent, laboratory="Invented laboratory", due_back=due_back
        )
        clock.turn_to(due_back)
        certificate_enter(
            actor=history.technician, gauge=sent[0], number="DEMO-C1", day=due_back, verdict=Verdict.USABLE
        )


def _rings_by_check_plugs(history: History) -> None:
    def register(kind: str) -> Gauge:
        return gauge_register(
            actor=history.technician, number=f"K-{kind}", designation=_THREAD, elements=[kind], location=STORE
        )

    rings = [register(kind) for kind in ("1", "11")]
    for ring in rings:
        (element,) = ring.limits.elements
        for plug in element.check_plugs:
            history.inspect(register(plug.code), 0, Kind.INCOMING)
        checks = [Check(element.code, plug.code, plug.role == "enters") for plug in element.check_plugs]
        inspection_record(
            actor=history.technician, gauge=ring, entry=Entry(checks=checks, kind=Kind.INCOMING)
        )
    set_join(actor=history.technician, gauge=rings[0], partner=rings[1])


def _without_limits(history: History, serial: int) -> Gauge:
    return gauge_register(
        actor=history.technician,
        number=f"N-{serial + 1}",
        designation=_WITHOUT_LIMITS[serial],
        without_limits=True,
        location=STORE,
        serial_number=str(7301 + serial),
        storage_cell=f"C-{serial + 1}",
        fields={_ACCOUNT: "10.09"},
    )
