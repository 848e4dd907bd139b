"""The scheduler's beat. The database says which days are done, so missed ones are caught up."""

import logging
from datetime import timedelta

from django.utils import timezone

from inspection.alerts.services import alerts_follow_corrections, alerts_follow_equipment, alerts_sweep
from inspection.delivery.digest import digest_queue_if_due
from inspection.delivery.models import Delivery, Heartbeat, State
from inspection.delivery.selectors import stuck_deliveries

logger = logging.getLogger(__name__)

_KEPT_FOR = timedelta(days=400)


def scheduler_expect() -> None:
    """From now on, a scheduler that never beats counts as stalled."""
    Heartbeat.objects.get_or_create(id=1)


def heartbeat_record() -> None:
    scheduler_expect()
    Heartbeat.objects.update(beat_at=timezone.now(), has_stuck_deliveries=stuck_deliveries().exists())


def scheduler_beat() -> None:
    heartbeat_record()
    has_failed = False
    for step in (_sweep_if_due, alerts_follow_corrections, alerts_follow_equipment, digest_queue_if_due):
        try:
            step()
        except Exception:
            logger.exception("The scheduler's step %s failed and will be tried again", step.__name__)
            has_failed = True
    Heartbeat.objects.exclude(has_failed_task=has_failed).update(has_failed_task=has_failed)


def _sweep_if_due() -> None:
    today = timezone.localdate()
    if Heartbeat.objects.get().swept_on == today:
        return
    alerts_sweep()
    finished = Delivery.objects.filter(state__in=[State.SENT, State.SKIPPED])
    finished.filter(finished_at__lt=timezone.now() - _KEPT_FOR).delete()
    Heartbeat.objects.update(swept_on=today)
