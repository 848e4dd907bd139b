"""Warning, before anything is measured, of an instrument that is too coarse for the gauge's zone."""

import math
from decimal import Decimal
from typing import NamedTuple

from django.utils import timezone

from devices.web.models import Instrument
from gaugetrack.common.phrases import Phrase
from inspection.bench.cells import group_key
from inspection.bench.models import Draft
from inspection.budgets.budget import Budget
from inspection.budgets.building import instrument_lines, length_shown
from inspection.judging.naming import element_name
from inspection.methods.method import DIRECT
from inspection.records.budget_sources import item_of
from standards.limits import Element, Feature, Unit


class _Zone(NamedTuple):
    element: Element
    feature: Feature
    width_um: float
    length_mm: float

    def percent_taken_by(self, instrument: Instrument) -> int:
        """By the instrument's own U, of certificate and resolution. Rounded up."""
        expanded = Budget.of(instrument_lines(item_of(instrument), self.length_mm)).expanded
        return math.ceil(round(100 * expanded / self.width_um, 6))


def coarseness_warning(draft: Draft, most_percent: int | None) -> str:
    if most_percent is None or (instrument := draft.instrument) is None or not (zones := _zones(draft)):
        return ""
    finest = max(zones, key=lambda zone: zone.percent_taken_by(instrument))
    if (percent := finest.percent_taken_by(instrument)) <= most_percent:
        if instrument.uncertainty_um is not None:
            return ""
        return str(Phrase("%(name)s states no U, so it may be too coarse.", name=instrument.name))
    warning = Phrase(
        "%(name)s is too coarse for %(code)s, %(feature)s: its U is %(percent)s %% of the zone, "
        "and the laboratory allows %(most)s %%.",
        name=instrument.name,
        code=element_name(finest.element),
        feature=finest.feature.label,
        percent=percent,
        most=most_percent,
    )
    return f"{warning} {_advice(zones, most_percent, practising=instrument.is_simulated)}"


def _zones(draft: Draft) -> list[_Zone]:
    """Of the lengths that have to be measured, or are being."""
    wanted = {cell.group for cell in draft.cells if cell.text or not cell.optional}
    methods, zones = draft.methods, []
    for element in draft.limits.elements:
        for feature in element.features:
            key, low, high = group_key(element.code, feature.name), feature.new_min, feature.new_max
            if key in wanted and feature.unit == Unit.MM and low is not None and high is not None:
                length = length_shown(element, feature, methods.get(key, DIRECT))
                zones.append(_Zone(element, feature, float((high - low) * Decimal(1000)), length))
    return [zone for zone in zones if zone.width_um > 0]


def _advice(zones: list[_Zone], most_percent: int, *, practising: bool) -> Phrase:
    certified = Instrument.objects.filter(is_active=True, uncertainty_um__isnull=False)
    taken = [
        (max(zone.percent_taken_by(each) for zone in zones), each.name)
        for each in certified.exclude(valid_until__lt=timezone.localdate())
        if practising or not each.is_simulated
    ]
    if taken and min(taken)[0] <= most_percent:
        return Phrase("%(name)s would do.", name=min(taken)[1])
    return Phrase("No registered instrument is fine enough.")
