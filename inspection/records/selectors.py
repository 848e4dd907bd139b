import hashlib

from django.db.models import QuerySet

from gaugetrack.accounts.actors import Actor, user_of
from gaugetrack.accounts.roles import Right
from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.registry.models import Gauge
from inspection.ledger.models import NEWEST_FIRST, Inspection
from inspection.ledger.selectors import valid_records as valid_records
from inspection.standing.cases import case_of

_OUTCOME = ("gauge", "date", "verdict", "wear_used", "is_held")
# Repeating the index's condition lets SQLite use it.
_BY_KEY = Prepared(Inspection.objects.filter(idempotency_key=Slot()).exclude(idempotency_key=""))


def all_records() -> QuerySet[Inspection]:
    """Voided ones included: they stay visible."""
    return Inspection.objects.select_related("void", "decision").order_by(*NEWEST_FIRST)


def record_lines() -> QuerySet[Inspection]:
    """All records, with only what `records/table.html` shows of them."""
    shown = (
        "gauge_number",
        "kind",
        "inspector_name",
        "stated_verdict",
        "stored_certificate",
        "void__reason",
        "decision__accepted",
    )
    return all_records().only(*_OUTCOME, *shown)


def records_of_this_life(gauge: Gauge) -> list[Inspection]:
    """The valid records since the last repair, newest first, without their bulk."""
    return case_of(gauge).life


def scoped_key(key: str, actor: Actor) -> str:
    """An idempotency key as it is stored. Two people's scripts may both count their requests from 1."""
    user = user_of(actor)
    return key and hashlib.blake2b(ascii((user and user.pk, key)).encode(), digest_size=16).hexdigest()


def record_with_key(scoped: str) -> Inspection | None:
    return _BY_KEY.first(scoped)


def may_void(actor: Actor, record: Inspection) -> bool:
    """A technician may take back their own record; a manager, anybody's."""
    user = user_of(actor)
    return actor.may(Right.MANAGE) or (
        actor.may(Right.INSPECT) and user is not None and user.pk == record.inspector_id
    )
