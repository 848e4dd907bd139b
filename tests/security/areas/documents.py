from decimal import Decimal

from gaugetrack.registry.services import gauge_register
from inspection.judging.readings import Reading
from inspection.lifecycle.services import gauge_issue, gauge_move
from inspection.records.entry import Entry
from inspection.records.services import inspection_record
from tests.security.people import NO_ONE, USERS

PRINTING = ("protocols", "record-protocols", "passports", "write-off-act", "recall-sheets")
TABLE = [
    (USERS, USERS, " ".join(("print-options", *PRINTING))),
    (USERS, NO_ONE, " ".join(f"api:{name}" for name in PRINTING)),
]


def fill(text, things):
    """A gauge for the act, and one that is blocked while out, for the recall sheet."""
    scrapped = gauge_register(actor=things.admin, number=f"{text} scrap", designation="25H7", location=text)
    gauge_move(actor=things.admin, gauge=scrapped, action="write-off", reason=text)
    out = gauge_register(actor=things.admin, number=f"{text} out", designation="25H7", location=text)
    readings = [Reading("GO", "size", Decimal("25.003")), Reading("NOGO", "size", Decimal("25.021"))]
    inspection_record(actor=things.admin, gauge=out, entry=Entry(readings))
    gauge_issue(actor=things.admin, gauge=out, holder=text)
    gauge_move(actor=things.admin, gauge=out, action="block", reason=text)
    return {}
