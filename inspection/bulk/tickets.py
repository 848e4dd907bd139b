"""What a preview showed, signed and kept in its page until the user confirms it."""

import secrets
from collections.abc import Sequence

from django.core import signing

from gaugetrack.accounts.models import User
from inspection.bulk.actions import BulkAction
from inspection.bulk.changes import Values
from inspection.bulk.models import Outcome, Result, Run
from inspection.bulk.services import run_open

_VALID_SECONDS = 3600


def ticket_for(user: User, action: BulkAction, values: Values, outcomes: Sequence[Outcome]) -> str:
    """One form field, however many gauges it names."""
    refused = [each for each in outcomes if each.result == Result.REFUSED]
    content = {
        "key": secrets.token_hex(16),
        "values": values,
        "ids": [each.gauge_id for each in outcomes if each.result != Result.REFUSED],
        "left_out": [(each.gauge_id, each.code, each.stored_cause) for each in refused],
    }
    return signing.dumps(content, salt=_salt(user, action), compress=True)


def ticket_redeem(ticket: str, user: User, action: BulkAction, values: Values) -> Run | None:
    """None if the preview is old, or was of other values than the form now holds."""
    try:
        content = signing.loads(ticket, salt=_salt(user, action), max_age=_VALID_SECONDS)
    except signing.BadSignature:
        return None
    if content["values"] != values:
        return None
    left_out = [
        Outcome(gauge_id=pk, result=Result.REFUSED, code=code, stored_cause=cause)
        for pk, code, cause in content["left_out"]
    ]
    return run_open(
        actor=user,
        action=action,
        values=values,
        gauge_ids=content["ids"],
        key=content["key"],
        left_out=left_out,
    )


def _salt(user: User, action: BulkAction) -> str:
    return f"bulk {user.pk} {action.name}"
