"""Levelling the due dates of the coming year against the laboratory's capacity."""

from datetime import date, timedelta
from itertools import groupby
from operator import attrgetter

from django.db.models import Count, QuerySet
from django.utils import timezone

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.choices import IN_SERVICE
from gaugetrack.registry.models import Gauge
from inspection.alerts.services import alerts_sweep
from inspection.dashboards.today import REPLACED
from inspection.planning.levelling import Levelling, level
from inspection.schedule.orders import gauges_bring_forward
from inspection.schedule.services import risk_settings_change

DAYS_AHEAD = 365


def gauges_to_inspect() -> QuerySet[Gauge]:
    return Gauge.objects.filter(status__in=sorted(IN_SERVICE), due_date__isnull=False).exclude(REPLACED)


def levelling_for(capacity: int, today: date) -> Levelling:
    coming = gauges_to_inspect().filter(due_date__lte=today + timedelta(days=DAYS_AHEAD))
    return level(dict(coming.values_list("due_date").annotate(Count("pk"))), today=today, capacity=capacity)


def load_level(*, actor: Actor, capacity: int) -> Levelling:
    """Save the capacity, and bring the gauges forward. If it stops halfway, doing it again finishes it."""
    require(actor, Right.MANAGE)
    risk_settings_change(actor=actor, daily_capacity=capacity)
    levelling = levelling_for(capacity, timezone.localdate())
    for due, shifts in groupby(levelling.shifts, key=attrgetter("due")):
        earliest_first = (shift.to for shift in shifts for _ in range(shift.gauges))
        gauges_bring_forward(actor=actor, days=dict(zip(_riskiest_first(due), earliest_first, strict=False)))
    if levelling.shifts:
        alerts_sweep()
    return levelling


def _riskiest_first(due: date) -> list[int]:
    gauges = gauges_to_inspect().filter(due_date=due).only("risk_curve").order_by("pk")
    return [gauge.pk for gauge in sorted(gauges, key=lambda gauge: -(gauge.risk_on(due) or 0))]
