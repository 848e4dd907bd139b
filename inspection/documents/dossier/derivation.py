"""Where the record's frozen limits came from."""

from django.utils.translation import gettext as _

from inspection.documents.blocks import Band, Cell, Column, banded_table, cell, footnote, paragraph
from inspection.documents.dossier.section import Section
from inspection.documents.limits import feature_name, limits_blocks
from inspection.ledger.models import Inspection
from standards.inches import Ruler
from standards.limits import Feature, Limits
from standards.notation import quantity
from standards.web.templatetags.limits import distinct_inputs, quantity_on


def derivation_section(record: Inspection) -> Section:
    name, limits = _("Derivation of the limits"), record.limits
    if not limits.elements:
        gap = _("The gauge had no limits.")
        return Section(name, [paragraph(gap)], [gap])
    measured = {(each.reading.element, each.reading.feature) for each in record.readings}
    used = [
        (element, feature)
        for element in limits.elements
        for feature in element.features
        if feature.main or (element.code, feature.name) in measured
    ]
    blocks = limits_blocks(limits, measured=measured)
    if not limits.standard:
        blocks.append(paragraph(_("The limits were entered from the gauge's drawing.")))
    bands = [
        Band(feature_name(element, feature), "", _rows(limits, feature))
        for element, feature in used
        if feature.derivations
    ]
    if bands:
        columns = [Column(_("Quantity"), 36), Column(_("Value"), 22, "center"), Column(_("Source"), 42)]
        blocks.append(banded_table(columns, bands))
    blocks += map(footnote, limits.notes)
    gaps = [
        _("%(feature)s: the limits rested on an unconfirmed figure.") % {"feature": feature_name(*each)}
        for each in used
        if each[1].unconfirmed
    ]
    return Section(name, blocks, gaps)


def _rows(limits: Limits, feature: Feature) -> list[list[Cell]]:
    ruler, doubt = Ruler.of(limits, feature), _("not checked against the printed standard")
    inputs: list[list[Cell]] = [
        [
            each.shown_symbol,
            quantity(each.value, each.unit),
            cell(each.source, remark=doubt if each.unconfirmed_key else ""),
        ]
        for each in distinct_inputs(feature)
    ]
    results: list[list[Cell]] = [
        [
            f"{each.title}: {each.shown_formula}",
            cell(quantity_on(each.result, ruler), strong=True),
            cell(each.source, remark=each.note or ""),
        ]
        for each in feature.derivations
    ]
    return inputs + results
