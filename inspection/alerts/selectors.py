from typing import NamedTuple

from django.db import connection
from django.db.models import Case, Expression, F, IntegerField, QuerySet, When
from django.db.models.functions import Cast

from inspection.alerts.models import URGENT_KINDS, Alert, AlertKind

MOST_COUNTED = 999
# The `cause` of these is a date, and that of a near limit is the percentage of wear.
_DATED = (AlertKind.OVERDUE, AlertKind.DUE_SOON, AlertKind.REFERENCE_EXPIRED, AlertKind.REFERENCE_EXPIRING)
# By kind; within it the earliest date, the greatest wear, or else the newest.
URGENT_FIRST: tuple[Expression | str, ...] = (
    Case(*(When(kind=kind, then=rank) for rank, kind in enumerate(AlertKind.values))),
    Case(When(kind__in=_DATED, then=F("cause"))),
    Case(When(kind=AlertKind.NEAR_LIMIT, then=Cast("cause", IntegerField()))).desc(),
    "-id",
)


class OpenAlerts(NamedTuple):
    total: int
    unanswered: int  # Failures and decisions that nobody has acknowledged.

    def __str__(self) -> str:
        return f"{MOST_COUNTED}+" if self.total > MOST_COUNTED else str(self.total)


def all_alerts() -> QuerySet[Alert]:
    return Alert.objects.select_related("gauge", "equipment").order_by("-id")


def open_alerts() -> QuerySet[Alert]:
    return all_alerts().filter(closed_at=None)


def count_open_alerts() -> OpenAlerts:
    """Every page asks, so each count stops just beyond `MOST_COUNTED`."""
    rows = f"SELECT 1 FROM {Alert._meta.db_table} WHERE closed_at IS NULL"
    urgent = f"{rows} AND acknowledged_at IS NULL AND kind IN ({', '.join(['%s'] * len(URGENT_KINDS))})"
    counts = (f"(SELECT COUNT(*) FROM ({each} LIMIT {MOST_COUNTED + 1}) AS found)" for each in (rows, urgent))
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {', '.join(counts)}", [str(kind) for kind in URGENT_KINDS])
        return OpenAlerts(*cursor.fetchone())
