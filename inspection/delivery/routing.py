"""Turning new alerts into deliveries, inside the transaction that raises them."""

from collections.abc import Iterable, Sequence

from django.db import transaction

from gaugetrack.database.prepared import Prepared
from inspection.alerts.models import URGENT_KINDS, Alert
from inspection.alerts.raising import alerts_save_and_route as alerts_save_and_route
from inspection.alerts.raising import loading_history as loading_history
from inspection.delivery.models import MAIL_LANE, Delivery, MailSettings, Purpose, Webhook
from inspection.delivery.recipients import mail_recipients
from inspection.delivery.wakeups import wake_sender

_ACTIVE_WEBHOOKS = Prepared(Webhook.objects.filter(is_active=True))


def alerts_route(*, alerts: Sequence[Alert], **signal: object) -> None:
    """Urgent ones are mailed now, and the others wait for the digest."""
    urgent = [alert for alert in alerts if alert.is_urgent]
    mails = []
    if urgent and MailSettings.current().host:
        Alert.objects.filter(pk__in=[alert.pk for alert in urgent]).update(awaits_mail=False)
        mails = _mails(urgent)
    deliveries_queue([*mails, *webhook_calls((alert.pk, alert.kind) for alert in alerts)])


def webhook_calls(alerts: Iterable[tuple[int, str]]) -> list[Delivery]:
    """Unsaved deliveries for alerts given by id and kind."""
    webhooks = _ACTIVE_WEBHOOKS.all()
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
