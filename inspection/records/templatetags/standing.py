from django import template
from django.template.context import RequestContext
from django.template.loader import render_to_string

from gaugetrack.registry.choices import Status
from gaugetrack.registry.models import Gauge
from inspection.records.dockets import docket_of

register = template.Library()


@register.simple_tag(takes_context=True)
def decision_card(context: RequestContext, gauge: Gauge) -> str:
    if gauge.status != Status.AWAITING_DECISION:
        return ""
    return render_to_string("standing/docket.html", {"docket": docket_of(gauge)}, context.request)
