from datetime import date, timedelta

from django.db import connection
from django.db.models import Q, QuerySet

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable, searchable, tidy
from gaugetrack.registry.choices import DueState
from gaugetrack.registry.models import Gauge

# Hops from each shop to the next in the index. DISTINCT would read an entry for every gauge.
_SHOPS = """
    WITH RECURSIVE shops(name) AS (
        SELECT MIN(location) FROM registry_gauge
        UNION ALL
        SELECT (SELECT MIN(location) FROM registry_gauge WHERE location > name)
        FROM shops WHERE name IS NOT NULL
    )
    SELECT name FROM shops WHERE name <> ''
"""


def gauge_by_number(number: str, *, field: str = "gauge", to_lock: bool = False) -> Gauge:
    """`to_lock` reads only the id, for a service that will read the rest under its lock."""
    gauges = Gauge.objects.only("pk") if to_lock else Gauge.objects.all()
    try:
        return gauges.get(number_key=comparable(number))
    except Gauge.DoesNotExist:
        message = Phrase("No gauge has the number “%(number)s”.", number=tidy(number)[:60])
        raise Refusal(message, field=field, code="unknown_gauge") from None


def gauge_locked(gauge: Gauge) -> Gauge:
    """A fresh copy that nobody else can change until this transaction ends."""
    return Gauge.objects.select_for_update(no_key=True).get(pk=gauge.pk)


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
    with connection.cursor() as cursor:
        cursor.execute(_SHOPS)
        return sorted(name for (name,) in cursor.fetchall())
