"""A gauge's state, which always follows from its latest valid record."""

from datetime import date
from typing import Any

from gaugetrack.accounts.actors import Actor
from gaugetrack.audit.services import save_changes
from gaugetrack.common.verdict import Verdict
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import Action, Status
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.moves import MOVES, move_logged
from inspection.alerts.services import alerts_follow_gauge
from inspection.lifecycle.reviews import review_open_if_needed
from inspection.records.models import Inspection
from inspection.records.selectors import records_of_this_life
from inspection.schedule.standing import schedule_for


def standing_refresh(*, actor: Actor, gauge: Gauge, laboratory: Laboratory) -> None:
    """Work out verdict, status, due date, forecast and alerts anew. The caller holds the gauge's lock."""
    records = records_of_this_life(gauge)
    latest = records[0] if records else None
    standing: dict[str, Any] = {
        "verdict": latest.outcome.value if latest else "",
        "inspected_on": latest.date if latest else _carried_inspection(gauge),
        "wear_used": latest.wear_used if latest else None,
        **schedule_for(gauge, records, laboratory),
    }
    action = _move_called_for(gauge, latest)
    if action and MOVES[action].target != gauge.status:
        standing |= move_logged(
            actor=actor, gauge=gauge, action=action, reason=f"№ {latest.pk}" if latest else ""
        )
    save_changes(actor=actor, action="gauge.standing", subject=gauge, changes=standing)
    review_open_if_needed(actor=actor, gauge=gauge, records=records)
    alerts_follow_gauge(actor=actor, gauge=gauge, latest=latest, laboratory=laboratory)


def standing_follow_edit(*, actor: Actor, gauge: Gauge, **signal: object) -> None:
    standing_refresh(actor=actor, gauge=gauge, laboratory=Laboratory.current())


def _carried_inspection(gauge: Gauge) -> date | None:
    return gauge.carried_inspected_on if gauge.has_carried_dates else None


def _move_called_for(gauge: Gauge, latest: Inspection | None) -> Action | None:
    if not gauge.is_in_service:
        return None
    if latest and not latest.outcome.passes:
        return (
            None
            if gauge.status == Status.IN_LABORATORY and not latest.follows(gauge.recalled_at)
            else Action.FAIL
        )
    if latest and latest.follows(gauge.recalled_at):
        if latest.awaits_decision:
            return Action.HOLD
        return Action.PASS_IN_USE if gauge.holder else Action.PASS
    if latest is None and gauge.has_carried_dates and gauge.recalled_at is None:
        return Action.PASS_IN_USE if gauge.holder else Action.PASS
    # Nothing vouches for the gauge. A person's recall stands; a status that came from a record goes.
    blocked_by_hand = gauge.status == Status.BLOCKED and (not gauge.verdict or Verdict(gauge.verdict).passes)
    return None if blocked_by_hand or gauge.status == Status.IN_LABORATORY else Action.UNDO
