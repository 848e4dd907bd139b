from datetime import date, timedelta

from django.db.models import Q, QuerySet

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable, searchable, tidy
from gaugetrack.registry.choices import DueState
from gaugetrack.registry.models import Gauge
from gaugetrack.web.distinct import distinct_values
from gaugetrack.web.prepared import Prepared, Slot

_BY_NUMBER = Prepared(Gauge.objects.filter(number_key=Slot()))
_ID_BY_NUMBER = Prepared(Gauge.objects.filter(number_key=Slot()).only("pk"))
_LOCKED = Prepared(Gauge.objects.filter(pk=Slot()).select_for_update(no_key=True))


def gauge_by_number(number: str, *, field: str = "gauge", to_lock: bool = False) -> Gauge:
    """`to_lock` reads only the id, for a service that will read the rest under its lock."""
    gauge = (_ID_BY_NUMBER if to_lock else _BY_NUMBER).first(comparable(number))
    if gauge is None:
        message = Phrase("No gauge has the number “%(number)s”.", number=tidy(number)[:60])
        raise Refusal(message, field=field, code="unknown_gauge")
    return gauge


def gauge_locked(gauge: Gauge) -> Gauge:
    """A fresh copy that nobody else can change until this transaction ends."""
    (locked,) = _LOCKED.all(gauge.pk)
    return locked


def gauges_matching(gauges: QuerySet[Gauge], words: str) -> QuerySet[Gauge]:
    for word in searchable(words).split()[:10]:
        gauges = gauges.filter(search_text__contains=word)
    return gauges


def in_due_state(state: str, *, today: date, soon_days: int) -> Q:
    """A gauge is good through its due date, and overdue from the next day."""
    horizon = today + timedelta(days=soon_days)
    return {
        DueState.OVERDUE: Q(due_date__lt=today),
        DueState.SOON: Q(due_date__gte=today, due_date__lte=horizon),
        DueState.LATER: Q(due_date__gt=horizon),
        DueState.NONE: Q(due_date=None),
    }[DueState(state)]


def locations() -> list[str]:
    return sorted(filter(None, distinct_values(Gauge, "location")))
