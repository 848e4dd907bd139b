from typing import Any

from django.db import transaction

from gaugetrack.accounts.actors import Actor
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.laboratory.services import laboratory_update
from gaugetrack.registry.models import Gauge
from inspection.alerts.services import alerts_sweep
from inspection.records.standing import standing_refresh


@transaction.atomic
def rules_change(*, actor: Actor, **changes: Any) -> None:
    """Save the laboratory's settings and bring the due dates and alerts that rest on them into line."""
    before = Laboratory.current()
    laboratory = laboratory_update(actor=actor, **changes)
    if laboratory.interval_months != before.interval_months:
        following = Gauge.objects.filter(interval_months=None).exclude(due_date=None)
        for gauge in following.select_for_update(no_key=True).order_by("pk"):
            standing_refresh(actor=actor, gauge=gauge, laboratory=laboratory)
    if (laboratory.due_soon_days, laboratory.near_limit_percent) != (
        before.due_soon_days,
        before.near_limit_percent,
    ):
        alerts_sweep()
