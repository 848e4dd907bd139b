"""A gauge's limits as the documents print them."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from gaugetrack.registry.choices import family_choices
from inspection.documents.blocks import Block, Column, cell, footnote, table
from standards.limits import Element, Feature, Limits, Unit
from standards.notation import drawing_size, quantity
from standards.web.templatetags.limits import code_line, limit_in


def family_name(limits: Limits) -> str:
    return dict(family_choices()).get(limits.family, limits.family)


def feature_name(element: Element, feature: Feature) -> str:
    return f"{element.label} · {feature.label}"


def limits_blocks(limits: Limits, *, measured: Collection[tuple[str, str]] | None = None) -> list[Block]:
    """Given `measured`, element codes with feature names, only those and the main features are listed."""
    listed = [
        (element, feature)
        for element in limits.elements
        for feature in sorted(element.features, key=lambda each: not each.main)
        if measured is None or feature.main or (element.code, feature.name) in measured
    ]
    if not listed:
        return []
    columns = [
        Column(_("Element"), 24),
        Column(_("Feature"), 23),
        Column(_("Drawing size"), 19, "center"),
        Column(_("New, from"), 12, "center"),
        Column(_("New, to"), 12, "center"),
        Column(_("Wear limit"), 12, "center"),
    ]
    rows = [
        [
            cell(element.label, remark=code_line(element) if element.code != str(element.label) else ""),
            cell(feature.label, remark=_("rests on an unconfirmed figure") if feature.unconfirmed else ""),
            f"{drawing_size(feature)}{'′' if feature.unit == Unit.ARCMIN else ''}",
            *(
                limit_in(each, feature.unit)
                for each in (feature.new_min, feature.new_max, feature.wear_limit)
            ),
        ]
        for element, feature in listed
    ]
    figures = {each.unconfirmed_key: each for _element, feature in listed for each in feature.unconfirmed}
    doubts = [
        _("Not checked against the printed standard: %(symbol)s = %(value)s (%(source)s).")
        % {"symbol": each.symbol, "value": quantity(each.value, each.unit), "source": each.source}
        for each in figures.values()
    ]
    return [
        table(columns, rows),
        footnote(_("Sizes are in millimetres unless a unit is given.")),
        *map(footnote, doubts),
    ]
