"""Mending the marking of a gauge that has no limits, and so no designation but that marking."""

from django.db import transaction

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import save_changes
from gaugetrack.common.errors import Conflict
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.no_limits import absent_limits
from gaugetrack.registry.selectors import gauge_locked
from gaugetrack.registry.services import gauge_edited, limit_set_stored


@transaction.atomic
def gauge_rename(*, actor: Actor, gauge: Gauge, marking: str) -> Gauge:
    """Its records keep the marking under which they were made, and their verdicts stand."""
    require(actor, Right.REGISTER)
    gauge, limits = gauge_locked(gauge), absent_limits(marking)
    if gauge.has_limits:
        message = Phrase("Gauge %(number)s has limits, which follow from its marking.", number=gauge.number)
        raise Conflict(message, field="designation", code="has_limits")
    changes = {
        "marking": limits.designation,
        "designation": limits.designation,
        "limit_set_id": limit_set_stored(limits).digest,
    }
    if save_changes(actor=actor, action="gauge.update", subject=gauge, changes=changes):
        gauge.save(update_fields=gauge.refresh_keys())
        gauge_edited.send(Gauge, actor=actor, gauge=gauge)
    return gauge
