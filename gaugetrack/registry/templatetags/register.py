from typing import Any

from django import template
from django.utils.text import capfirst

from gaugetrack.common.text import comparable
from gaugetrack.registry.models import DETAIL_FIELDS, Gauge
from gaugetrack.registry.own_fields.models import OwnField
from gaugetrack.registry.own_fields.values import shown_value

register = template.Library()

_LABELS = {field.name: field.verbose_name for field in Gauge._meta.fields}


@register.simple_tag
def gauge_details(gauge: Gauge) -> list[tuple[Any, str]]:
    """The label and text of each detail and own field that is filled in."""
    details = [(capfirst(_LABELS[name]), getattr(gauge, name)) for name in ("former_marking", *DETAIL_FIELDS)]
    own = OwnField.objects.all() if gauge.own_values else []
    details += [(field.name, shown_value(field, gauge.own_values.get(field.key, ""))) for field in own]
    return [(label, text) for label, text in details if text]


@register.simple_tag
def twin_of(gauge: Gauge) -> Gauge | None:
    return Gauge.objects.filter(number_key=comparable(gauge.number)).first() if gauge.is_twin else None
