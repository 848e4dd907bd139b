from uuid import UUID

from django.db.models import QuerySet

from gaugetrack.accounts.models import User
from inspection.bench.models import BenchHabits, Draft
from inspection.ledger.models import Inspection
from inspection.records.selectors import record_with_key, scoped_key


def drafts_of(user: User) -> QuerySet[Draft]:
    return Draft.objects.filter(user=user).select_related("gauge", "instrument").order_by("-opened_at")


def own_draft(user: User, pk: UUID) -> Draft | None:
    return drafts_of(user).filter(pk=pk).first()


def finish_key(pk: UUID) -> str:
    """The idempotency key that ties a record to its draft, which is deleted as the record is saved."""
    return f"bench {pk}"


def record_of_draft(user: User, pk: UUID) -> Inspection | None:
    """None unless this user has finished that draft."""
    return record_with_key(scoped_key(finish_key(pk), user))


def habits_of(user: User) -> BenchHabits:
    return BenchHabits.objects.filter(user=user).first() or BenchHabits(user=user)
