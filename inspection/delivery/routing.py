"""Turning new alerts into deliveries, inside the transaction that raises them."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from django.db import transaction

from inspection.alerts.bulk import alerts_insert
from inspection.alerts.models import URGENT_KINDS, Alert
from inspection.delivery.models import MAIL_LANE, Delivery, MailSettings, Purpose, Webhook
from inspection.delivery.recipients import mail_recipients
from inspection.delivery.wakeups import wake_sender

_loading_history = ContextVar("loading_history", default=False)


@contextmanager
def loading_history() -> Iterator[None]:
    """For bulk loaders: nobody is told now, and the next digest tells of the alerts still open by then."""
    token = _loading_history.set(True)
    try:
        yield
    finally:
        _loading_history.reset(token)


def alerts_save_and_route(alerts: Sequence[Alert]) -> None:
    held_back = _loading_history.get()
    mails_now = not held_back and any(alert.is_urgent for alert in alerts) and MailSettings.current().host
    for alert in alerts:
        alert.awaits_mail, alert.awaits_webhooks = not (mails_now and alert.is_urgent), held_back
    alerts_insert(alerts)
    if not held_back:
        mails = _mails([alert for alert in alerts if not alert.awaits_mail]) if mails_now else []
        deliveries_queue([*mails, *webhook_calls((alert.pk, alert.kind) for alert in alerts)])


def webhook_calls(alerts: Iterable[tuple[int, str]]) -> list[Delivery]:
    """Unsaved deliveries for alerts given by id and kind."""
    webhooks = list(Webhook.objects.filter(is_active=True))
    return [
        Delivery(
            purpose=Purpose.ALERT,
            alert_id=alert_id,
            lane=webhook.lane,
            webhook=webhook,
            can_wait=kind not in URGENT_KINDS,
        )
        for alert_id, kind in alerts
        for webhook in webhooks
        if kind in webhook.kinds
    ]


def deliveries_queue(deliveries: Sequence[Delivery]) -> None:
    if deliveries:
        Delivery.objects.bulk_create(deliveries, batch_size=1000)
        transaction.on_commit(wake_sender, robust=True)


def _mails(alerts: Sequence[Alert]) -> list[Delivery]:
    return [
        Delivery(purpose=Purpose.ALERT, alert=alert, lane=MAIL_LANE, user=recipient.user)
        for recipient in mail_recipients()
        for alert in alerts
        if recipient.wants(alert.kind, alert.gauge.location if alert.gauge else None)
    ]
