from uuid import UUID

from django.db.models import QuerySet

from gaugetrack.accounts.models import User
from inspection.bench.models import BenchHabits, Draft


def drafts_of(user: User) -> QuerySet[Draft]:
    return Draft.objects.filter(user=user).select_related("gauge", "instrument").order_by("-opened_at")


def own_draft(user: User, pk: UUID) -> Draft | None:
    return drafts_of(user).filter(pk=pk).first()


def habits_of(user: User) -> BenchHabits:
    return BenchHabits.objects.filter(user=user).first() or BenchHabits(user=user)
