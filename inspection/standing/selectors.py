from django.db.models import QuerySet

from gaugetrack.registry.choices import Status
from gaugetrack.registry.models import Gauge


def gauges_awaiting_a_decision() -> QuerySet[Gauge]:
    """Those that have waited longest first."""
    return Gauge.objects.filter(status=Status.AWAITING_DECISION).without_bulk().order_by("status_since", "pk")
