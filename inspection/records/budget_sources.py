"""Gathering what the laboratory knows, for the budgets of one inspection."""

from collections.abc import Collection, Iterable
from dataclasses import fields, replace
from datetime import date

from devices.web.models import Equipment, Instrument
from devices.web.steps import step_um
from gaugetrack.laboratory.models import Laboratory
from inspection.budgets.sources import Assumptions, Item, OwnLine, Scatter, Sources
from inspection.judging.judge import Setting
from inspection.ledger.equipment import setting_for
from inspection.methods.method import Conditions
from inspection.studies.selectors import repeatability_of


def equipment_for_budgets(ids: Collection[int]) -> list[Equipment]:
    return list(Equipment.objects.filter(pk__in=ids).select_related("instrument")) if ids else []


def setting_with_budgets(
    laboratory: Laboratory, conditions: Conditions, equipment: Iterable[Equipment], day: date
) -> Setting:
    """`equipment` comes from `equipment_for_budgets`. Each instrument costs a query, for its study."""
    used = list(equipment)
    sources = Sources(
        {each.pk: _item(each, day) for each in used},
        Assumptions(**{each.name: getattr(laboratory, each.name) for each in fields(Assumptions)}),
        tuple(map(OwnLine.from_stored, laboratory.budget_lines)),
        laboratory.assumed_uncertainty_um,
    )
    return replace(setting_for(laboratory, conditions, used), sources=sources)


def item_of(instrument: Instrument) -> Item:
    step = step_um(instrument, instrument.resolutions)
    return Item(instrument.name, instrument.uncertainty_um, instrument.uncertainty_um_per_m, step)


def _item(equipment: Equipment, day: date) -> Item:
    if not hasattr(equipment, "instrument"):
        return Item(equipment.name, equipment.uncertainty_um, equipment.uncertainty_um_per_m)
    item = item_of(equipment.instrument)
    if (found := repeatability_of(equipment.pk, day)) is None:
        return item
    scatter = Scatter(found.deviation_mm * 1000, found.dof, found.study.pk, found.study.finished_on)
    return replace(item, scatter=scatter)
