from gaugetrack.registry.services import gauge_register
from inspection.bulk.actions import ACTIONS
from inspection.bulk.services import run_finish, run_open
from tests.security.people import MANAGERS, NO_ONE, STOREKEEPERS, USERS

TABLE = [
    (USERS, USERS, "bulk"),
    # Of a write-off, which only a manager may carry on.
    (USERS, MANAGERS, "bulk-run"),
    (NO_ONE, STOREKEEPERS, "api:bulk"),
]


def fill(text, things):
    """One gauge is written off, and the issued one is refused."""
    old = gauge_register(actor=things.admin, number=f"{text}8", designation="25H7", location=text)
    run = run_open(
        actor=things.admin,
        action=ACTIONS["write-off"],
        values={"reason": text},
        gauge_ids=[old.pk, things.issued.pk],
        key="planted",
    )
    return {"bulk-run": [run_finish(actor=things.admin, run=run).pk]}
