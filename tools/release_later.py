"""What the upgrade fixture has held since release 0.2.0. Its facts too are worked out here."""

from datetime import date
from decimal import Decimal
from typing import Any

from django.core.files.base import ContentFile

from gaugetrack.accounts.models import User
from gaugetrack.common.verdict import Verdict
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.own_fields.services import own_field_add
from gaugetrack.registry.services import gauge_register
from inspection.attachments.services import attachment_add
from inspection.judging.checks import Check
from inspection.judging.readings import Reading
from inspection.ledger.models import Inspection
from inspection.lifecycle.sets import set_join
from inspection.outside.services import batch_send, certificate_enter
from inspection.records.decisions import gauge_decide
from inspection.records.entry import Entry
from inspection.records.services import inspection_record

RECORDS = 8
_WORN, _GOOD = {"GO": "24.990", "NOGO": "25.021"}, {"GO": "25.003", "NOGO": "25.021"}

LISTS: dict[str, list[dict[str, Any]]] = {
    "gauges/?number=F-1": [{"status": "in-store", "verdict": "new-conforming"}],
    "gauges/?number=F-2": [{"status": "awaiting-decision", "verdict": "worn-out", "due_date": None}],
    "decisions/": [{"gauge": "F-2", "objection": None}],
    "gauges/?number=N-1": [
        {
            "has_limits": False,
            "verdict_source": "stated",
            "due_date": "2027-03-02",
            "serial_number": "007",
            "fields": {"Счёт": "10.09"},
        }
    ],
    "inspections/?gauge=N-2": [
        {"source": "certificate", "certificate": {"laboratory": "ЦСМ", "number": "C-1"}}
    ],
    "outside/?away=true": [{"gauge": "N-3", "due_back": "2026-04-01"}],
    "attachments/": [{"name": "Свидетельство.txt", "size": 8}],
    "inspections/?gauge=R-1": [{"checks": [{"gauge": None}, {"gauge": "KI-1"}], "passed": True}],
}
GAUGE_PAGES = {"R-1": ["R-2"], "N-3": ["ЦСМ"]}


def add_later_work(technician: User, manager: User, today: date) -> None:
    def register(number: str, designation: str, **more: Any) -> Gauge:
        return gauge_register(actor=technician, number=number, designation=designation, **more)

    def record(gauge: Gauge, sizes: dict[str, str], **more: Any) -> Inspection:
        readings = [Reading(element, "", Decimal(size)) for element, size in sizes.items()]
        return inspection_record(actor=technician, gauge=gauge, entry=Entry(readings, **more)).record

    failed = [register(number, "25H7") for number in ("F-1", "F-2")]
    for gauge in failed:
        record(gauge, _WORN)
        record(gauge, _GOOD)
    gauge_decide(actor=manager, gauge=failed[0], accepted=True, reason="Dirt on the anvil")

    own_field_add(actor=manager, name="Счёт")
    taper: dict[str, Any] = {"designation": "Конус Морзе 3", "without_limits": True}
    record(
        register("N-1", serial_number="007", fields={"Счёт": "10.09"}, **taper), {}, verdict=Verdict.USABLE
    )
    sent = [register(number, **taper) for number in ("N-2", "N-3")]
    batch_send(actor=manager, gauges=sent, laboratory="ЦСМ", due_back=date(2026, 4, 1))
    certified = certificate_enter(
        actor=technician, gauge=sent[0], number="C-1", day=today, verdict=Verdict.USABLE
    )
    attachment_add(actor=technician, subject=certified, file=ContentFile(b"Invented", "Свидетельство.txt"))

    record(register("KI-1", "M10-6g", elements=["6"]), {"6": "9.007"})
    go, nogo = register("R-1", "M10-6g", elements=["1"]), register("R-2", "M10-6g", elements=["11"])
    record(go, {}, checks=[Check("1", "2", True), Check("1", "6", False, gauge="KI-1")])
    set_join(actor=technician, gauge=go, partner=nogo)
