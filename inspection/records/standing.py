"""A gauge's state, which always follows from its latest valid record."""

from django.db import transaction

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import save_changes
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import Status
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked
from gaugetrack.registry.services import checked_interval
from inspection.alerts.services import alerts_follow_gauge
from inspection.records.models import Inspection
from inspection.records.selectors import valid_records
from inspection.schedule.dates import add_months


def standing_refresh(*, actor: Actor, gauge: Gauge, laboratory: Laboratory) -> None:
    """Work out verdict, status, due date and alerts anew. The caller holds the gauge's lock."""
    latest = valid_records(gauge).first()
    months = gauge.interval_months or laboratory.interval_months
    standing = {
        "status": _status(latest),
        "verdict": latest.outcome.value if latest else "",
        "inspected_on": latest.date if latest else None,
        "wear_used": latest.wear_used if latest else None,
        "due_date": add_months(latest.date, months) if latest and latest.passed else None,
    }
    save_changes(actor=actor, action="gauge.standing", subject=gauge, changes=standing)
    alerts_follow_gauge(actor=actor, gauge=gauge, latest=latest, laboratory=laboratory)


@transaction.atomic
def gauge_set_interval(*, actor: Actor, gauge: Gauge, interval_months: int | None, reason: str = "") -> Gauge:
    require(actor, Right.MANAGE)
    gauge = gauge_locked(gauge)
    changes = {"interval_months": checked_interval(interval_months)}
    if save_changes(actor=actor, action="gauge.interval", subject=gauge, changes=changes, reason=reason):
        standing_refresh(actor=actor, gauge=gauge, laboratory=Laboratory.current())
    return gauge


def _status(latest: Inspection | None) -> Status:
    if latest is None:
        return Status.AWAITING
    if latest.awaits_decision:
        return Status.AWAITING_DECISION
    return Status.IN_STORE if latest.passed else Status.BLOCKED
