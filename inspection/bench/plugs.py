"""Which registered check plug each of a ring's cells is tried with."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.utils import timezone

from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge
from inspection.bench.cells import Cell
from inspection.standing.plugs import none_is_fit, objection_to_plug, registered_plugs


@dataclass(frozen=True)
class PlugChoice:
    fit: list[str]
    warning: Phrase | None


def plug_choices(ring: Gauge) -> dict[str, PlugChoice]:
    """By the plug's code, for those of which any is registered. One that is not out in a shop comes first."""
    registered, today, choices = registered_plugs(ring), timezone.localdate(), {}
    for kind in {plug for element in ring.limits.elements for plug in element.check_plugs}:
        plugs = sorted(registered[kind.code], key=lambda plug: bool(plug.holder))
        if objections := {plug: objection_to_plug(plug, today) for plug in plugs}:
            fit = [plug.number for plug, objection in objections.items() if objection is None]
            choices[kind.code] = PlugChoice(fit, None if fit else none_is_fit(kind, objections))
    return choices


def with_fit_plugs(cells: Sequence[Cell], ring: Gauge) -> list[Cell]:
    picked = {code: choice.fit[0] for code, choice in plug_choices(ring).items() if choice.fit}
    return [replace(cell, gauge=picked[cell.plug]) if cell.plug in picked else cell for cell in cells]
