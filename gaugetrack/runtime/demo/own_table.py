"""A laboratory's own table of taper pipe plugs. Every figure in it is invented."""

from datetime import timedelta
from decimal import Decimal

from django.utils import timezone

from gaugetrack.accounts.actors import Actor
from gaugetrack.registry.services import gauge_register
from gaugetrack.runtime.demo.catalogue import STORE
from gaugetrack.runtime.demo.clock import past_clock
from inspection.judging.readings import Reading
from inspection.records.entry import Entry
from inspection.records.services import inspection_record
from standards.web.table_services import table_approve, table_save

_COLUMNS = ("marking", "new_min", "new_max", "wear_limit")
_PLUGS = (
    ("Plug Rc1/4", "12.300", "12.312", "12.280"),
    ("Plug Rc1/2", "19.800", "19.814", "19.775"),
    ("Plug Rc1 1/2", "46.300", "46.318", "46.270"),
)
_SHARED = {
    "element": "PLUG",
    "feature": "pitch_diameter",
    "source": "Invented for the demo; not for real use",
}
_MEASURED = (("Rc 1/4", "12.305"), ("Rc 1/2", "19.807"), ("Rc 1/2", "19.791"))


def add_own_table(*, manager: Actor, technician: Actor) -> None:
    """Three gauges rest on the table, and one that was registered before it is still offered its limits."""
    with past_clock(timezone.localdate() - timedelta(days=20)):
        gauge_register(
            actor=technician,
            number="R-4",
            designation="Taper plug Rc 1½",
            without_limits=True,
            location=STORE,
        )
        rows = [dict(zip(_COLUMNS, plug, strict=True)) | _SHARED for plug in _PLUGS]
        draft = table_save(
            actor=technician, name="Taper pipe plugs (invented)", lines=list(enumerate(rows, 1))
        )
        table_approve(actor=manager, revision=draft)
        for serial, (marking, size) in enumerate(_MEASURED, 1):
            gauge = gauge_register(
                actor=technician, number=f"R-{serial}", designation=marking, location=STORE
            )
            readings = [Reading("PLUG", "pitch_diameter", Decimal(size))]
            inspection_record(actor=technician, gauge=gauge, entry=Entry(readings))
