from decimal import Decimal

from gaugetrack.accounts.actors import System
from gaugetrack.registry.services import gauge_register
from inspection.approvals.services import protocols_approve, requirement_set
from inspection.judging.readings import Reading
from inspection.records.entry import Entry
from inspection.records.services import inspection_record
from tests.security.people import MANAGERS, NO_ONE, TECHNICIANS, USERS

PRINTING = ("dossier",)
TABLE = [
    (USERS, USERS, "dossier"),
    (USERS, NO_ONE, "api:dossier api:approvals-waiting"),
    (USERS, TECHNICIANS, "approvals api:approvals"),
    (TECHNICIANS, TECHNICIANS, "inspection-approve"),
    (MANAGERS, MANAGERS, "approval-rule"),
    (USERS, MANAGERS, "api:approval-rule"),
]


def fill(text, things):
    """One protocol that is approved, and one that waits."""
    requirement_set(actor=things.admin, required=True)
    gauge = gauge_register(actor=things.admin, number=f"{text} signed", designation="25H7")
    entry = Entry([Reading("GO", "size", Decimal("25.003")), Reading("NOGO", "size", Decimal("25.021"))])
    approved, waiting = (inspection_record(actor=System(text), gauge=gauge, entry=entry).record for _ in "ab")
    protocols_approve(actor=things.admin, record_ids=[approved.pk])
    return {"dossier api:dossier": [approved.pk], "inspection-approve": [waiting.pk]}
