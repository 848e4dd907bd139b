from typing import Any

from django import template

from gaugetrack.common.risk import risk_percent
from gaugetrack.registry.models import Gauge
from inspection.schedule.selectors import extensions_of, schedule_of

register = template.Library()


@register.inclusion_tag("schedule/card.html")
def schedule_card(gauge: Gauge, may_manage: bool) -> dict[str, Any]:
    risk = None if gauge.risk is None else risk_percent(gauge.risk)
    return {
        **vars(schedule_of(gauge)),
        "risk": risk,
        "extensions": extensions_of(gauge),
        "may_manage": may_manage,
    }
