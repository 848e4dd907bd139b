from typing import Any

from django import template
from django.template import RequestContext

from gaugetrack.registry.models import Gauge
from inspection.planning.spares import is_set_aside, offer_for
from inspection.schedule.outlook import outlook_of

register = template.Library()


@register.inclusion_tag("planning/advice_panel.html", takes_context=True)
def advice_panel(context: RequestContext, gauge: Gauge) -> dict[str, Any]:
    return {
        "gauge": gauge,
        "offer": offer_for(gauge),
        "is_set_aside": is_set_aside(gauge),
        "reason": outlook_of(gauge).advice_reason,
        **{name: context.get(name) for name in ("may", "place")},
    }
