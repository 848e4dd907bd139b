from datetime import timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone

from inspection.delivery.models import Delivery, Heartbeat, State

_STUCK_AFTER = timedelta(minutes=30)


def heartbeat() -> Heartbeat | None:
    return Heartbeat.objects.first()


def _deliveries() -> QuerySet[Delivery]:
    return Delivery.objects.select_related("user", "webhook", "alert__gauge", "alert__equipment")


def queued_deliveries() -> QuerySet[Delivery]:
    return _deliveries().filter(state__in=[State.WAITING, State.SENDING]).order_by("-attempts", "id")


def failed_deliveries() -> QuerySet[Delivery]:
    return _deliveries().filter(state=State.FAILED).order_by("-id")


def finished_deliveries() -> QuerySet[Delivery]:
    return _deliveries().filter(state__in=[State.SENT, State.SKIPPED]).order_by("-finished_at")


def stuck_deliveries() -> QuerySet[Delivery]:
    struggling = Q(
        state__in=[State.WAITING, State.SENDING], attempts__gt=0, created_at__lt=timezone.now() - _STUCK_AFTER
    )
    return Delivery.objects.filter(Q(state=State.FAILED) | struggling)
