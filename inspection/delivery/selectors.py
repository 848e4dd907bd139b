from datetime import timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone

from inspection.delivery.models import Delivery, Heartbeat, State
from inspection.delivery.timing import CLOCK_SLACK

_STUCK_AFTER = timedelta(minutes=30)


def heartbeat() -> Heartbeat | None:
    return Heartbeat.objects.select_related("mail_fault").first()


def _deliveries() -> QuerySet[Delivery]:
    return Delivery.objects.select_related("user", "webhook", "alert__gauge", "alert__equipment")


def queued_deliveries() -> QuerySet[Delivery]:
    return _deliveries().filter(state__in=[State.WAITING, State.SENDING]).order_by("-attempts", "id")


def failed_deliveries() -> QuerySet[Delivery]:
    return _deliveries().filter(state=State.FAILED).order_by("-id")


def finished_deliveries() -> QuerySet[Delivery]:
    return _deliveries().filter(state__in=[State.SENT, State.SKIPPED]).order_by("-finished_at")


def stuck_deliveries() -> QuerySet[Delivery]:
    now = timezone.now()
    is_old = Q(created_at__lt=now - _STUCK_AFTER) | Q(created_at__gt=now + CLOCK_SLACK)
    struggling = Q(state__in=[State.WAITING, State.SENDING], attempts__gt=0) & is_old
    return Delivery.objects.filter(Q(state=State.FAILED) | struggling)
