"""A gauge's limits as the documents print them."""

import re
from collections.abc import Collection
from decimal import Decimal

from django.utils.translation import gettext as _

from gaugetrack.registry.choices import family_choices
from inspection.documents.blocks import Band, Block, Cell, Column, banded_table, cell, footnote
from standards.inches import Ruler
from standards.limits import Element, Feature, Limits, Unit
from standards.notation import drawing_size, quantity
from standards.web.templatetags.limits import code_line, in_mm, limit_on

_API_SPELLING = re.compile(r"keyway-(plug|prism)|scheme=")


def family_name(limits: Limits) -> str:
    return dict(family_choices()).get(limits.family, limits.family)


def limits_source(limits: Limits) -> str:
    if not limits.elements:
        return _("none entered")
    return str(limits.standard_label) if limits.standard else _("the gauge's drawing")


def marking_shown(marking: str, limits: Limits) -> str:
    """As typed, unless it only repeats the gauge's name, or spells it for a program."""
    is_repeat = marking == limits.designation or (limits.standard and _API_SPELLING.search(marking))
    return "" if is_repeat else marking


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
        Column(_("Feature"), 38),
        Column(_("Drawing size"), 26, "center"),
        Column(_("New, from"), 13, "center"),
        Column(_("New, to"), 13, "center"),
        Column(_("Wear limit"), 14, "center"),
    ]
    bands = [
        Band(
            element.label,
            code_line(element) if element.code != str(element.label) else "",
            [_row(Ruler.of(limits, feature)) for owner, feature in listed if owner is element],
        )
        for element in limits.elements
    ]
    figures = {each.unconfirmed_key: each for _element, feature in listed for each in feature.unconfirmed}
    doubts = [
        _("Not checked against the printed standard: %(symbol)s = %(value)s (%(source)s).")
        % {"symbol": each.shown_symbol, "value": quantity(each.value, each.unit), "source": each.source}
        for each in figures.values()
    ]
    return [banded_table(columns, bands), footnote(" ".join([units_note(limits), *doubts]))]


def units_note(limits: Limits) -> str:
    if limits.inches:
        return _("Sizes are in inches unless a unit is given.")
    return _("Sizes are in millimetres unless a unit is given.")


def size_cell(value: Decimal | None, ruler: Ruler) -> Cell:
    size = limit_on(value, ruler)
    return cell(size, remark=in_mm(value, ruler)) if ruler.inches else size


def _row(ruler: Ruler) -> list[Cell]:
    feature = ruler.feature
    return [
        cell(feature.label, remark=_("rests on an unconfirmed figure") if feature.unconfirmed else ""),
        f"{drawing_size(ruler.drawn)}{'′' if feature.unit == Unit.ARCMIN else ''}",
        *(size_cell(each, ruler) for each in (feature.new_min, feature.new_max, feature.wear_limit)),
    ]
