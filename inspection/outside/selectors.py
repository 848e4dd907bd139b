from django.db.models import Count, Q, QuerySet

from gaugetrack.registry.models import Gauge
from inspection.outside.models import Batch, Dispatch


def away_now() -> QuerySet[Dispatch]:
    return Dispatch.objects.filter(returned_on=None).select_related("batch")


def dispatch_of(gauge: Gauge) -> Dispatch | None:
    return away_now().filter(gauge=gauge).first()


def all_batches() -> QuerySet[Batch]:
    """With the counts `sent` and `away`."""
    away = Count("dispatches", filter=Q(dispatches__returned_on=None))
    return Batch.objects.annotate(sent=Count("dispatches"), away=away).order_by("-pk")


def open_batches() -> QuerySet[Batch]:
    """The latest to come back are last."""
    return all_batches().filter(pk__in=away_now().values("batch")).order_by("due_back", "pk")


def laboratories() -> list[str]:
    return list(Batch.objects.order_by("laboratory").values_list("laboratory", flat=True).distinct())
