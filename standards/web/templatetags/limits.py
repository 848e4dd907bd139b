from decimal import Decimal

from django import template

from gaugetrack.common.phrases import Phrase
from gaugetrack.web.templatetags.display import figure
from standards import naming, notation, titles
from standards.inches import Ruler
from standards.limits import Element, Feature, Figure, Limits, Unit

register = template.Library()
register.filter(notation.unit_label)
register.filter(naming.standard_label)
register.filter(naming.code_label)
register.filter(naming.example_label)
register.filter(naming.formula_text)
register.filter(titles.designation_shown)
register.filter(titles.gauge_title)
register.filter(titles.short_title)

_DIAMETERS = frozenset({"major", "pitch_diameter", "minor"})
_FEW = 3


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


@register.filter
def ruler_in(feature: Feature, limits: Limits) -> Ruler:
    return Ruler.of(limits, feature)


@register.filter
def size_on(value: Decimal, ruler: Ruler) -> str:
    """A bare figure in the gauge's unit."""
    return figure(ruler.number(value))


@register.filter
def amount_on(value: Decimal, ruler: Ruler) -> str:
    return figure(ruler.amount(value))


@register.filter
def limit_on(value: Decimal | None, ruler: Ruler) -> str | Phrase:
    """Lengths go without their unit, whichever it is."""
    return limit_in(None if value is None else ruler.number(value), ruler.feature.unit)


@register.filter
def quantity_on(value: Decimal, ruler: Ruler) -> Phrase:
    return ruler.in_both_units(value) if ruler.inches else notation.quantity(value, ruler.unit)


@register.filter
def in_mm(value: Decimal | None, ruler: Ruler) -> str:
    """The exact millimetres that go beside a figure in inches; nothing beside any other."""
    return (
        f"{figure(value)}\u00a0{notation.unit_label(Unit.MM)}" if ruler.inches and value is not None else ""
    )


@register.filter
def deviation(value: Decimal) -> str:
    return ("+" if value > 0 else "") + figure(value, 0)


@register.filter
def leading_features(element: Element) -> list[Feature]:
    """Main features and diameters; everything, where folding would hide next to nothing."""
    leading = [each for each in element.features if each.main or each.name in _DIAMETERS]
    if len(element.features) - len(leading) <= _FEW:
        leading = list(element.features)
    return sorted(leading, key=lambda each: not each.main)


@register.filter
def folded_features(element: Element) -> list[Feature]:
    leading = {each.name for each in leading_features(element)}
    return [each for each in element.features if each.name not in leading]


@register.filter
def any_unconfirmed(features: list[Feature]) -> bool:
    return any(feature.unconfirmed for feature in features)


@register.filter
def distinct_inputs(feature: Feature) -> list[Figure]:
    return list(dict.fromkeys(each for derivation in feature.derivations for each in derivation.inputs))


@register.filter
def gost_mark(element: Element) -> str:
    """The letters engraved on the gauge, such as ПР, where the reader sees another code."""
    mark = next((alias.partition("(")[0] for alias in element.aliases if not alias.isascii()), "")
    return "" if mark == str(element.code_label).upper() else mark


@register.filter
def code_line(element: Element) -> str:
    """The code and the engraved letters, unless the label already gives them."""
    label, code, mark = str(element.label), str(element.code_label), gost_mark(element)
    if f"({code})" in label or (not mark and code.casefold() in label.casefold()):
        return ""
    return " · ".join(filter(None, [code, mark]))
