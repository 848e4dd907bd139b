from uuid import UUID

from django.db.models import QuerySet

from devices.web.models import Instrument
from gaugetrack.accounts.models import User
from inspection.bench.models import BenchHabits, Draft


def drafts_of(user: User) -> QuerySet[Draft]:
    return Draft.objects.filter(user=user).select_related("gauge", "instrument").order_by("-opened_at")


def own_draft(user: User, pk: UUID) -> Draft | None:
    return drafts_of(user).filter(pk=pk).first()


def habits_of(user: User) -> BenchHabits:
    """A newcomer gets the laboratory's instrument, if it has only one."""
    habits = BenchHabits.objects.filter(user=user).select_related("instrument").first()
    if habits is not None:
        return habits
    active = list(Instrument.objects.filter(is_active=True)[:2])
    return BenchHabits(user=user, instrument=active[0] if len(active) == 1 else None)
