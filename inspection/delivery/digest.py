"""The daily digest: the open alerts that nobody has been told of yet."""

from collections import defaultdict
from datetime import date, timedelta
from typing import Any

from django.db import transaction
from django.db.models import Count
from django.utils import timezone

from inspection.alerts.models import Alert, AlertKind
from inspection.delivery.models import MAIL_LANE, Delivery, Heartbeat, MailSettings, Purpose
from inspection.delivery.recipients import mail_recipients
from inspection.delivery.routing import deliveries_queue, webhook_calls

LISTED_PER_KIND = 50
_IDS_PER_QUERY = 500


def digest_queue_if_due() -> None:
    """One digest covers however many days were missed."""
    mail = MailSettings.current()
    now = timezone.localtime()
    day = now.date() - timedelta(days=now.hour < mail.digest_hour)
    if not _is_due(Heartbeat.objects.get_or_create(id=1)[0], day):
        return
    with transaction.atomic():
        if not _is_due(Heartbeat.objects.select_for_update().get(), day):
            return
        Heartbeat.objects.update(digest_on=day)
        deliveries_queue(webhook_calls((pk, kind) for pk, kind, _ in _taken("awaits_webhooks")))
        # Until there is a mail server the alerts go on waiting, so the first digest has them all.
        if mail.host:
            deliveries_queue(_digests(_taken("awaits_mail")))


def _is_due(heartbeat: Heartbeat, day: date) -> bool:
    # A date in the future was written under a wrong clock.
    return heartbeat.digest_on is None or not day <= heartbeat.digest_on <= timezone.localdate()


def _taken(flag: str) -> list[tuple[int, str, str | None]]:
    """Id, kind and shop of the open alerts with this flag, which is cleared on just those."""
    flagged = Alert.objects.filter(closed_at=None, **{flag: True})
    # Never waiting for a row rules out a deadlock with a technician's save.
    locked = flagged.select_for_update(no_key=True, of=["self"], skip_locked=True)
    ordered = locked.order_by("gauge__location", "gauge__number_order", "id")
    rows: list[tuple[int, str, str | None]] = list(ordered.values_list("pk", "kind", "gauge__location"))
    ids = sorted(row[0] for row in rows)
    for start in range(0, len(ids), _IDS_PER_QUERY):
        Alert.objects.filter(pk__in=ids[start : start + _IDS_PER_QUERY]).update(**{flag: False})
    return rows


def _digests(news: list[tuple[int, str, str | None]]) -> list[Delivery]:
    groups: dict[tuple[str, str | None], list[int]] = defaultdict(list)
    for alert_id, kind, shop in news:
        groups[kind, shop].append(alert_id)
    still_open = Alert.objects.filter(closed_at=None).values_list("kind", "gauge__location")
    counts = list(still_open.annotate(count=Count("id")))
    deliveries = []
    for recipient in mail_recipients():
        by_kind: dict[str, list[int]] = defaultdict(list)
        for (kind, shop), ids in groups.items():
            if recipient.wants(kind, shop):
                by_kind[kind] += ids
        if by_kind:
            content: dict[str, Any] = {
                "sections": [
                    {"kind": kind, "count": len(by_kind[kind]), "ids": by_kind[kind][:LISTED_PER_KIND]}
                    for kind in AlertKind.values
                    if kind in by_kind
                ],
                "open": sum(count for kind, shop, count in counts if recipient.wants(kind, shop)),
            }
            deliveries.append(
                Delivery(
                    purpose=Purpose.DIGEST, digest=content, lane=MAIL_LANE, user=recipient.user, can_wait=True
                )
            )
    return deliveries
