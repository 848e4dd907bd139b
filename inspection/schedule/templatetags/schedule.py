from typing import Any

from django import template

from gaugetrack.common.risk import risk_percent
from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.registry.models import Gauge
from inspection.schedule.models import Extension
from inspection.schedule.selectors import schedule_of

register = template.Library()

_EXTENSIONS = Prepared(Extension.objects.filter(inspection__gauge=Slot()).order_by("-pk"))


@register.inclusion_tag("schedule/card.html")
def schedule_card(gauge: Gauge, may_manage: bool) -> dict[str, Any]:
    risk = None if gauge.risk is None else risk_percent(gauge.risk)
    return {
        **vars(schedule_of(gauge)),
        "risk": risk,
        "extensions": _EXTENSIONS.all(gauge.pk),
        "may_manage": may_manage,
    }
