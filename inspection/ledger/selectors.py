from django.db.models import QuerySet

from gaugetrack.database.prepared import Slot
from gaugetrack.registry.models import Gauge
from inspection.ledger.models import NEWEST_FIRST, Inspection


def valid_records(gauge: Gauge | Slot) -> QuerySet[Inspection]:
    return Inspection.objects.filter(gauge=gauge, void=None).order_by(*NEWEST_FIRST)
