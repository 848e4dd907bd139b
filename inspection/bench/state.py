"""What the bench page shows, as the JSON that its script applies."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from gaugetrack.common.errors import Refusal
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import frozen_limits
from gaugetrack.web.templatetags.display import figure
from inspection.bench.cells import Cell, outcome_of
from inspection.bench.models import Draft
from inspection.judging.assessment import assess
from inspection.judging.readings import JudgedReading
from inspection.records.models import Kind
from inspection.records.zones import zone_picture
from standards.limits import Element, Feature


@dataclass(frozen=True)
class CellGroup:
    element: Element
    feature: Feature
    cells: list[tuple[int, Cell]]


def cell_groups(draft: Draft) -> list[CellGroup]:
    numbered = list(enumerate(draft.cells))
    groups = (
        CellGroup(
            element,
            feature,
            [(i, c) for i, c in numbered if (c.element, c.feature) == (element.code, feature.name)],
        )
        for element in frozen_limits(draft.limit_set_id).elements
        for feature in element.features
    )
    return [group for group in groups if group.cells]


def bench_state(draft: Draft) -> dict[str, Any]:
    limits, reach_mm = frozen_limits(draft.limit_set_id), Laboratory.current().implausible_mm
    cells = draft.cells
    outcomes = [outcome_of(cell, limits, reach_mm) for cell in cells]
    judged = [outcome for outcome in outcomes if isinstance(outcome, JudgedReading)]
    return {
        "version": draft.version,
        "cursor": draft.cursor,
        "cells": [_cell_state(cell, outcome) for cell, outcome in zip(cells, outcomes, strict=True)],
        "pictures": [_picture(group, judged) for group in cell_groups(draft)],
        "verdict": _verdict_so_far(draft, judged),
        "notice": draft.notice,
        "instrument": instrument_state(draft),
    }


def instrument_state(draft: Draft) -> dict[str, Any]:
    instrument = draft.instrument
    if instrument is None:
        return {"id": "", "state": "none", "text": _("Type the readings, or choose an instrument.")}
    connected = instrument.connected and instrument.is_active
    return {
        "id": str(instrument.pk),
        "state": "connected" if connected else "lost",
        "text": _("Connected. Press its button.")
        if connected
        else instrument.problem_text or _("Not connected."),
        "simulated": instrument.is_simulated,
    }


def _cell_state(cell: Cell, outcome: JudgedReading | Refusal | None) -> dict[str, Any]:
    if isinstance(outcome, JudgedReading):
        return {
            "text": figure(outcome.reading.raw),
            "state": outcome.verdict,
            "label": str(outcome.verdict.label),
        }
    if outcome is None:
        return {"text": "", "state": "empty", "label": ""}
    return {
        "text": cell.text,
        "state": "problem",
        "label": str(outcome),
        "confirmable": outcome.code == "implausible",
    }


def _picture(group: CellGroup, judged: Sequence[JudgedReading]) -> str:
    readings = [each for each in judged if each.is_of(group.element, group.feature)]
    return render_to_string(
        "records/zone.html", {"picture": zone_picture(group.element, group.feature, readings)}
    )


def _verdict_so_far(draft: Draft, judged: Sequence[JudgedReading]) -> dict[str, str]:
    try:
        assessment = assess(
            frozen_limits(draft.limit_set_id),
            [each.reading for each in judged],
            damage=draft.damage,
            incoming=draft.kind == Kind.INCOMING,
            reach_mm=Laboratory.current().implausible_mm,
        )
    except Refusal:
        return {"state": "empty", "label": _("Measuring…"), "findings": ""}
    findings = " ".join(map(str, assessment.findings))
    return {"state": assessment.verdict, "label": str(assessment.verdict.label), "findings": findings}
