"""The gauges that release 0.1.0 left in use, though today's rule would have held them."""

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from gaugetrack.database.schema import known_migrations, recorded_migrations
from gaugetrack.registry.models import Gauge
from inspection.ledger.models import Inspection
from inspection.standing.cases import case_of
from inspection.standing.fitness import IN_USE
from inspection.standing.models import Excuse


def excused_gauges() -> QuerySet[Gauge]:
    newer = Inspection.objects.filter(gauge=OuterRef("gauge"), pk__gt=OuterRef("last_record"))
    excuses = Excuse.objects.filter(~Exists(newer), gauge__status__in=IN_USE)
    return Gauge.objects.filter(pk__in=excuses.values("gauge")).order_by("number_order")


def excuses_examine(**signal: object) -> None:
    """After migrating, because a migration may not depend on code that will change."""
    if not known_migrations() <= recorded_migrations():
        return
    with transaction.atomic():
        unexamined = Excuse.objects.filter(is_examined=False)
        for excuse in list(unexamined.select_related("gauge")):
            standing = case_of(excuse.gauge, excused=False).standing
            if not (standing.failures or standing.unfounded):
                excuse.delete()
        unexamined.update(is_examined=True)
