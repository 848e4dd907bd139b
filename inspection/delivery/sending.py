"""Working through the queue. A delivery is marked only after its receiver took it, so it may come twice."""

import logging
import threading
import time
from datetime import datetime, timedelta
from typing import Any

from django.db import IntegrityError, connection, transaction
from django.db.models import F, Q
from django.utils import timezone

from gaugetrack.common.phrases import Phrase
from inspection.alerts.models import Alert, AlertKind
from inspection.delivery import mail, webhooks
from inspection.delivery.models import MAIL_LANE, Delivery, State
from inspection.delivery.network import NotDelivered, quoted
from inspection.records.selectors import valid_records

logger = logging.getLogger(__name__)

# About three days of trying, which outlasts a weekend.
MOST_ATTEMPTS = 78
_FIRST_PAUSE = timedelta(seconds=5)
_LONGEST_PAUSE = timedelta(hours=1)
_LEASE_MARGIN_SECONDS = 10
_ROUND_SECONDS = 20
_HISTORY_AFTER = timedelta(days=7)


def deliveries_send() -> None:
    """Each lane has a thread, so a dead receiver holds up only its own messages."""
    threads = [
        threading.Thread(target=_lane_send_alone, args=[lane], name=lane, daemon=True)
        for lane in lanes_ready()
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()


def lanes_ready() -> list[str]:
    """The lanes with work due and no sender. A sender whose lease has run out counts as dead."""
    sending = Delivery.objects.filter(state=State.SENDING)
    abandoned = sending.filter(_is_due(timezone.now()))
    if abandoned.exists():
        problem = Phrase("The sender was stopped before it finished.")
        abandoned.update(state=State.WAITING, stored_problem=problem.to_stored())
    due = Delivery.objects.filter(_is_due(timezone.now()), state=State.WAITING)
    return list(due.exclude(lane__in=sending.values("lane")).values_list("lane", flat=True).distinct())


def lane_send(lane: str) -> None:
    until = time.monotonic() + _ROUND_SECONDS
    while time.monotonic() < until and (delivery := _claimed(lane)):
        try:
            _send(delivery)
        except NotDelivered as failure:
            _note_failure(delivery, failure)
            if failure.unreachable:
                return
        except Exception as error:
            logger.exception("Delivery %s crashed", delivery.pk)
            problem = Phrase("GaugeTrack could not prepare the message: %(cause)s", cause=quoted(repr(error)))
            _note_failure(delivery, NotDelivered(problem))


def pause_after(attempts: int) -> timedelta:
    return min(_FIRST_PAUSE * 3 ** min(attempts - 1, 10), _LONGEST_PAUSE)


def _is_due(now: datetime) -> Q:
    # A time further ahead than any pause was written under a wrong clock.
    return Q(due_at__lte=now) | Q(due_at__gt=now + 2 * _LONGEST_PAUSE)


def _lane_send_alone(lane: str) -> None:
    try:
        lane_send(lane)
    except Exception:
        logger.exception("Sending to %s stopped and will be resumed", lane)
    finally:
        connection.close()


def _claimed(lane: str) -> Delivery | None:
    now = timezone.now()
    due = Delivery.objects.filter(_is_due(now), state=State.WAITING, lane=lane)
    first = due.order_by("can_wait", "due_at").values_list("pk", "attempts").first()
    if first is None:
        return None
    limit = (mail if lane == MAIL_LANE else webhooks).TIME_LIMIT_SECONDS
    try:
        with transaction.atomic():
            # Timed from here, as the database may have kept this waiting.
            lease_end = timezone.now() + timedelta(seconds=limit + _LEASE_MARGIN_SECONDS)
            won = due.filter(pk=first[0], attempts=first[1]).update(
                state=State.SENDING, due_at=lease_end, attempts=F("attempts") + 1
            )
    except IntegrityError:
        return None  # Another sender is in this lane.
    related = ("user", "webhook", "alert__gauge", "alert__equipment", "alert__inspection")
    return Delivery.objects.select_related(*related).get(pk=first[0]) if won else None


def _send(delivery: Delivery) -> None:
    if reason := _reason_to_skip(delivery):
        _settle(delivery, state=State.SKIPPED, finished_at=timezone.now(), stored_problem=reason.to_stored())
        return
    if delivery.webhook:
        webhooks.webhook_call(delivery.webhook, delivery)
    elif delivery.user:
        mail.mail_send(delivery.user, delivery)
    # Even if the lease ran out meanwhile: it has arrived.
    Delivery.objects.filter(pk=delivery.pk).update(
        state=State.SENT, finished_at=timezone.now(), stored_problem=[]
    )


def _reason_to_skip(delivery: Delivery) -> Phrase | None:
    if not (delivery.receiver and delivery.receiver.is_active):
        return Phrase("The receiver was switched off.")
    if delivery.alert and delivery.alert.closed_at and not _outlives_its_alert(delivery.alert):
        return Phrase("Its cause was gone before it was sent.")
    return None


def _outlives_its_alert(alert: Alert) -> bool:
    """A failed gauge may have passed bad parts, whatever became of it; but not if the record was a
    mistake, or old history that a later record follows."""
    record = alert.inspection
    if alert.kind not in (AlertKind.WORN_OUT, AlertKind.REJECTED) or record is None or record.is_void:
        return False
    is_history = timezone.localdate(alert.raised_at) - record.date > _HISTORY_AFTER
    return not (is_history and valid_records(record.gauge).filter(date__gt=record.date).exists())


def _note_failure(delivery: Delivery, failure: NotDelivered) -> None:
    now, problem = timezone.now(), failure.problem.to_stored()
    if failure.final or delivery.attempts >= MOST_ATTEMPTS:
        _settle(delivery, state=State.FAILED, finished_at=now, stored_problem=problem)
    else:
        _settle(
            delivery, state=State.WAITING, due_at=now + pause_after(delivery.attempts), stored_problem=problem
        )


def _settle(delivery: Delivery, **changes: Any) -> None:
    """Only while this attempt still holds the lease."""
    Delivery.objects.filter(pk=delivery.pk, state=State.SENDING, attempts=delivery.attempts).update(**changes)
