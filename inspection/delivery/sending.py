"""Working through the queue. A delivery is marked only after its receiver took it, so it may come twice."""

import logging
import threading
import time
from datetime import timedelta
from typing import Any

from django.db import IntegrityError, connection, transaction
from django.db.models import F
from django.utils import timezone

from gaugetrack.common.phrases import Phrase
from inspection.alerts.models import Alert, AlertKind
from inspection.delivery import mail, webhooks
from inspection.delivery.mail_faults import (
    LONGEST_MAIL_PAUSE,
    mail_fault_note,
    mail_fault_review,
    mail_is_held,
    settings_mark,
)
from inspection.delivery.models import MAIL_LANE, Delivery, State
from inspection.delivery.network import NotDelivered, quoted
from inspection.delivery.timing import due_in, is_due
from inspection.delivery.timing import pause_after as pause_after
from inspection.records.selectors import valid_records

logger = logging.getLogger(__name__)

# For a webhook: about three days of trying, which outlasts a weekend. Mail waits for as long as it takes.
MOST_ATTEMPTS = 78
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
    mail_fault_review()
    sending = Delivery.objects.filter(state=State.SENDING)
    abandoned = sending.filter(is_due())
    if abandoned.exists():
        problem = Phrase("The sender was stopped before it finished.")
        abandoned.update(state=State.WAITING, stored_problem=problem.to_stored(), stored_advice=[])
    due = Delivery.objects.filter(is_due(), state=State.WAITING)
    return list(due.exclude(lane__in=sending.values("lane")).values_list("lane", flat=True).distinct())


def lane_send(lane: str) -> None:
    until = time.monotonic() + _ROUND_SECONDS
    while time.monotonic() < until and (delivery := _claimed(lane)):
        # Taken first: a failure must not count against settings that were saved during the attempt.
        mark = settings_mark() if lane == MAIL_LANE else ""
        try:
            _send(delivery)
        except NotDelivered as failure:
            _note_failure(delivery, failure, mark)
            if failure.unreachable:
                return
        except Exception as error:
            logger.exception("Delivery %s crashed", delivery.pk)
            problem = Phrase("GaugeTrack could not prepare the message: %(cause)s", cause=quoted(repr(error)))
            _note_failure(delivery, NotDelivered(problem), mark)


def _lane_send_alone(lane: str) -> None:
    try:
        lane_send(lane)
    except Exception:
        logger.exception("Sending to %s stopped and will be resumed", lane)
    finally:
        connection.close()


def _claimed(lane: str) -> Delivery | None:
    if lane == MAIL_LANE and mail_is_held():
        return None
    due = Delivery.objects.filter(is_due(), state=State.WAITING, lane=lane)
    first = due.order_by("can_wait", "due_at", "attempts", "pk").values_list("pk", "attempts").first()
    if first is None:
        return None
    limit = (mail if lane == MAIL_LANE else webhooks).TIME_LIMIT_SECONDS
    try:
        with transaction.atomic():
            # Timed from here, as the database may have kept this waiting.
            lease = due_in(timedelta(seconds=limit + _LEASE_MARGIN_SECONDS))
            won = due.filter(pk=first[0], attempts=first[1]).update(
                state=State.SENDING, attempts=F("attempts") + 1, **lease
            )
    except IntegrityError:
        return None  # Another sender is in this lane.
    related = ("user", "webhook", "alert__gauge", "alert__equipment", "alert__inspection")
    return Delivery.objects.select_related(*related).get(pk=first[0]) if won else None


def _send(delivery: Delivery) -> None:
    if reason := _reason_to_skip(delivery):
        _settle(
            delivery,
            state=State.SKIPPED,
            finished_at=timezone.now(),
            stored_problem=reason.to_stored(),
            stored_advice=[],
        )
        return
    if delivery.webhook:
        webhooks.webhook_call(delivery.webhook, delivery)
    elif delivery.user:
        mail.mail_send(delivery.user, delivery)
    # Even if the lease ran out meanwhile: it has arrived.
    Delivery.objects.filter(pk=delivery.pk).update(
        state=State.SENT, finished_at=timezone.now(), stored_problem=[], stored_advice=[]
    )
    if delivery.lane == MAIL_LANE:
        mail_fault_review(has_sent=True)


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


@transaction.atomic
def _note_failure(delivery: Delivery, failure: NotDelivered, mark: str) -> None:
    """One transaction, so that the lane is paused before another sender can enter it."""
    is_mail, pause = delivery.lane == MAIL_LANE, pause_after(delivery.attempts)
    cause = {
        "stored_problem": failure.problem.to_stored(),
        "stored_advice": failure.advice.to_stored() if failure.advice else [],
    }
    if failure.final or (not is_mail and delivery.attempts >= MOST_ATTEMPTS):
        _settle(delivery, state=State.FAILED, finished_at=timezone.now(), **cause)
        return
    if is_mail:
        pause = max(min(pause, LONGEST_MAIL_PAUSE), mail_fault_note(failure, mark=mark))
    _settle(delivery, state=State.WAITING, **due_in(pause), **cause)


def _settle(delivery: Delivery, **changes: Any) -> None:
    """Only while this attempt still holds the lease."""
    Delivery.objects.filter(pk=delivery.pk, state=State.SENDING, attempts=delivery.attempts).update(**changes)
