from typing import NamedTuple

from django.db.models import Case, Count, Expression, F, IntegerField, QuerySet, Value, When
from django.db.models.functions import Cast

from inspection.alerts.models import URGENT_KINDS, Alert, AlertKind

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


def all_alerts() -> QuerySet[Alert]:
    return Alert.objects.select_related("gauge", "equipment").order_by("-id")


def open_alerts() -> QuerySet[Alert]:
    return all_alerts().filter(closed_at=None)


def count_open_alerts() -> OpenAlerts:
    """One query of the index of open alerts. Counting twice is quicker than testing each one's kind."""
    alerts = Alert.objects.filter(closed_at=None)
    unanswered = alerts.filter(kind__in=URGENT_KINDS, acknowledged_at=None)
    first, second = (
        rows.values_list(Value(name)).annotate(count=Count("*"))
        for name, rows in zip(OpenAlerts._fields, (alerts, unanswered), strict=True)
    )
    return OpenAlerts(**dict(first.union(second, all=True)))
