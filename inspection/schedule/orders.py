"""A manager's orders to keep a gauge, or to inspect it sooner. They lapse at its next inspection."""

from collections.abc import Mapping
from datetime import date
from itertools import groupby

from django.db import transaction
from django.utils import timezone

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.models import AuditEntry
from gaugetrack.audit.services import audit_entry, save_changes
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.database.turns import stint
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked
from gaugetrack.registry.services import gauge_edited

# Small enough that a technician's save never waits long for a gauge.
_GAUGES_PER_TRANSACTION = 200


@transaction.atomic
def gauge_keep(*, actor: Actor, gauge: Gauge, reason: str) -> Gauge:
    """Set the advice to replace it aside. It still falls due by its risk."""
    require(actor, Right.MANAGE)
    gauge = gauge_locked(gauge)
    reason = checked_text(reason, field="reason", limit=500)
    if not reason:
        raise Refusal(Phrase("Give the reason."), field="reason", code="required")
    if not gauge.advice:
        message = Phrase("There is no advice to replace gauge %(number)s.", number=gauge.number)
        raise Conflict(message, code="no_advice")
    changes = {"advice": "", "kept_by": str(actor), "kept_reason": reason}
    save_changes(actor=actor, action="gauge.keep", subject=gauge, changes=changes, reason=reason)
    gauge_edited.send(Gauge, actor=actor, gauge=gauge)
    return gauge


def gauges_bring_forward(*, actor: Actor, days: Mapping[int, date]) -> int:
    """Make gauges, by id, due on these days. Returns how many moved: none goes later, or into the past.

    Their alerts follow at the next sweep.
    """
    require(actor, Right.MANAGE)
    today = timezone.localdate()
    # Gauges of one day lie together, and take one statement.
    ids = sorted((pk for pk in days if days[pk] >= today), key=days.__getitem__)
    batches = (ids[at : at + _GAUGES_PER_TRANSACTION] for at in range(0, len(ids), _GAUGES_PER_TRANSACTION))
    return sum(_brought_forward(actor, batch, days) for batch in batches)


@stint()
def _brought_forward(actor: Actor, ids: list[int], days: Mapping[int, date]) -> int:
    locked = Gauge.objects.filter(pk__in=ids).only("number", "due_date").select_for_update(no_key=True)
    moving = [gauge for gauge in locked.order_by("pk") if gauge.due_date and days[gauge.pk] < gauge.due_date]
    moving.sort(key=lambda gauge: days[gauge.pk])
    for day, gauges in groupby(moving, key=lambda gauge: days[gauge.pk]):
        Gauge.objects.filter(pk__in=[gauge.pk for gauge in gauges]).update(due_date=day, levelled_date=day)
    AuditEntry.objects.bulk_create(
        audit_entry(
            actor=actor,
            action="gauge.level",
            subject=gauge,
            before={"due_date": gauge.due_date},
            after={"due_date": days[gauge.pk]},
        )
        for gauge in moving
    )
    return len(moving)
