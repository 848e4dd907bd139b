from decimal import Decimal

from django import template

from gaugetrack.common.phrases import Phrase
from gaugetrack.web.templatetags.display import figure
from standards import notation
from standards.limits import Feature, Unit

register = template.Library()


@register.filter
def drawing_size(feature: Feature) -> Phrase:
    return notation.drawing_size(feature)


@register.filter
def quantity(value: Decimal, unit: Unit) -> Phrase:
    return notation.quantity(value, unit)


@register.filter
def limit_in(value: Decimal | None, unit: Unit) -> str | Phrase:
    """Millimetres go without their unit, as on a drawing."""
    return figure(value) if value is None or unit == Unit.MM else notation.quantity(value, unit)
