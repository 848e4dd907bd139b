from django.db import transaction

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import save_changes
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked
from gaugetrack.registry.services import checked_interval
from inspection.records.standing import standing_refresh


@transaction.atomic
def gauge_set_interval(*, actor: Actor, gauge: Gauge, interval_months: int | None, reason: str = "") -> Gauge:
    require(actor, Right.MANAGE)
    gauge = gauge_locked(gauge)
    changes = {"interval_months": checked_interval(interval_months)}
    if save_changes(actor=actor, action="gauge.interval", subject=gauge, changes=changes, reason=reason):
        standing_refresh(actor=actor, gauge=gauge, laboratory=Laboratory.current())
    return gauge
