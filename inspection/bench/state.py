"""What the bench page shows, as the JSON that its script applies."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from devices.items import Fault, Mode, advice_for
from gaugetrack.common.errors import Refusal
from gaugetrack.common.verdict import Verdict
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.web.faults import StorageFault
from inspection.bench.cells import Cell, Outcome, group_key, outcome_of
from inspection.bench.coarseness import coarseness_warning
from inspection.bench.forms import DetailsForm, conditions_mark
from inspection.bench.lookback import Lookback
from inspection.bench.models import Draft
from inspection.judging.assessment import assess
from inspection.judging.checks import JudgedCheck
from inspection.judging.judge import Setting, limits_in_force, locate, rejudged
from inspection.judging.measured import MeasuredFeature, measured_features
from inspection.judging.readings import JudgedReading
from inspection.ledger.models import Kind
from inspection.methods.method import Conditions
from standards.inches import Ruler
from standards.limits import Limits
from standards.web.templatetags.limits import in_mm, size_on


def bench_state(draft: Draft) -> dict[str, Any]:
    laboratory = Laboratory.current()
    cells, methods, setting = draft.cells, draft.methods, draft.setting(laboratory)
    alone = [outcome_of(cell, draft.limits, methods, setting) for cell in cells]
    limits = limits_in_force(draft.limits, (each for each in alone if isinstance(each, JudgedReading)))
    outcomes = [rejudged(limits, each) if isinstance(each, JudgedReading) else each for each in alone]
    readings = [outcome for outcome in outcomes if isinstance(outcome, JudgedReading)]
    checks = [outcome for outcome in outcomes if isinstance(outcome, JudgedCheck)]
    return {
        "version": draft.version,
        "cursor": draft.cursor,
        "cells": [_cell_state(cell, outcome, limits) for cell, outcome in zip(cells, outcomes, strict=True)],
        "pictures": {
            group_key(measured.element.code, measured.feature.name): zone_html(measured)
            for measured in measured_features(limits, readings)
        },
        "verdict": _verdict_so_far(draft, readings, checks, setting),
        "details": {
            each.name: each.field.widget.format_value(each.value()) or ""
            for each in DetailsForm.showing(draft)
        },
        "conditions": _conditions_state(draft.conditions),
        "plugs": [cell.gauge for cell in cells],
        "notice": draft.notice,
        "coarse": coarseness_warning(draft, laboratory.coarse_percent),
        "remedy": _remedy(draft),
        "instrument": instrument_state(draft),
    }


def trouble_texts() -> dict[str, str]:
    advice = _("Trying again; what you have entered is kept while this page stays open.")
    unanswered = _("The server did not confirm the request. If no reading appears, ask the instrument again.")
    return {"unanswered": unanswered} | {fault.value: f"{fault.sentence} {advice}" for fault in StorageFault}


def zone_html(measured: MeasuredFeature) -> str:
    return render_to_string("records/zone.html", {"measured": measured})


def instrument_state(draft: Draft) -> dict[str, Any]:
    instrument = draft.instrument
    if instrument is None:
        return {"id": "", "state": "none", "text": _("Type the readings, or choose an instrument.")}
    if not instrument.has_cable:
        return {
            "id": str(instrument.pk),
            "state": "none",
            "text": _("Type its readings, or send them with its cable."),
        }
    connected = instrument.is_connected and instrument.is_active
    return {
        "id": str(instrument.pk),
        "state": "connected" if connected else "lost",
        "text": _("Connected. Press its button.")
        if connected
        else instrument.problem_text or _("Not connected."),
        "simulated": instrument.is_simulated,
    }


def _remedy(draft: Draft) -> str:
    """Where a real change of the instrument's resolution is accepted."""
    is_asked = draft.instrument_id and draft.stored_notice == advice_for(Fault.RESOLUTION).to_stored()
    return reverse("instrument", args=[draft.instrument_id]) if is_asked else ""


def _conditions_state(conditions: Conditions) -> dict[str, Any]:
    doubt = str(conditions.doubt or "")
    return {"doubt": doubt, "mark": conditions_mark(conditions), "confirmed": conditions.confirmed}


def _cell_state(cell: Cell, outcome: Outcome, limits: Limits) -> dict[str, Any]:
    if outcome is None:
        return {"text": "", "state": "empty", "label": "", "optional": cell.optional}
    if isinstance(outcome, Refusal):
        confirmable = outcome.code in ("implausible", "not_live")
        problem = {"text": cell.text, "state": "problem", "label": str(outcome)}
        return {**problem, "confirmable": confirmable, "doubt": cell.doubt}
    if isinstance(outcome, JudgedCheck):
        return {"text": cell.text, "state": outcome.verdict, "label": str(outcome.result)}
    ruler = Ruler.of(limits, locate(limits, cell.element, cell.feature)[1])
    words = [
        outcome.verdict.label,
        outcome.corrections and size_on(outcome.value, ruler),
        in_mm(outcome.value, ruler),
        cell.mode and Mode(cell.mode).label,
        outcome.near_limit and _("within U of a limit"),
    ]
    label = " · ".join(str(word) for word in words if word)
    return {"text": size_on(outcome.reading.raw, ruler), "state": outcome.verdict, "label": label}


def _verdict_so_far(
    draft: Draft, readings: Sequence[JudgedReading], checks: Sequence[JudgedCheck], setting: Setting
) -> dict[str, str]:
    try:
        assessment = assess(
            draft.limits,
            [each.reading for each in readings],
            checks=[each.check for each in checks],
            damage=draft.damage,
            incoming=draft.kind == Kind.INCOMING,
            setting=setting,
            stated=Verdict(draft.verdict) if draft.verdict and not draft.limits.elements else None,
        )
    except Refusal:
        shown, passes = {"state": "empty", "label": _("Measuring…"), "findings": ""}, False
    else:
        verdict, findings = assessment.verdict, "\n".join(map(str, assessment.findings))
        shown, passes = {"state": verdict, "label": str(verdict.label), "findings": findings}, verdict.passes
    lookback = Lookback.from_stored(draft.stored_lookback)
    if draft.release_reason:
        lookback = replace(lookback, needs_release=False)
    remarks = lookback.remarks(draft.limits, readings, checks, passes=passes)
    return {**shown, "remarks": "\n".join(map(str, remarks))}
