from django.db.models import QuerySet

from inspection.alerts.models import Alert


def all_alerts() -> QuerySet[Alert]:
    return Alert.objects.select_related("gauge", "equipment").order_by("-id")


def open_alerts() -> QuerySet[Alert]:
    return all_alerts().filter(closed_at=None)
