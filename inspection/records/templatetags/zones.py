from django import template

from devices.items import Mode
from gaugetrack.common.phrases import Phrase
from inspection.records.zones import zone_picture

register = template.Library()
register.filter(zone_picture)


@register.filter
def mode_label(mode: str) -> Phrase:
    return Mode(mode).label
