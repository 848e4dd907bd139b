"""Copying a gauge's standing into its row, and bringing all that follows from it into line."""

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
from inspection.lifecycle.reviews import reviews_follow_case
from inspection.schedule.standing import schedule_for
from inspection.standing.cases import Case, case_of
from inspection.standing.rule import State


def standing_refresh(*, actor: Actor, gauge: Gauge, laboratory: Laboratory, case: Case | None = None) -> None:
    """Work out verdict, status, due date, forecast and alerts anew. The caller holds the gauge's lock."""
    case = case or case_of(gauge)
    standing, latest = case.standing, case.latest
    # A gauge that is back from repair has no verdict until it is inspected.
    deciding = case.failure if standing.failures and standing.state != State.UNPROVEN else latest
    changes: dict[str, Any] = {
        "verdict": deciding.outcome.value if deciding else "",
        "verdict_source": deciding.source.value if deciding and deciding.stated_verdict else "",
        "inspected_on": latest.date if latest else _carried_inspection(gauge),
        "wear_used": deciding.wear_used if deciding else None,
        **schedule_for(gauge, case.life, laboratory, has_failed=bool(standing.failures)),
    }
    action = _move_called_for(gauge, standing.state)
    if action and MOVES[action].target != gauge.status:
        changes |= move_logged(
            actor=actor, gauge=gauge, action=action, reason=f"№ {deciding.pk}" if deciding else ""
        )
    if changes.get("status", gauge.status) == Status.BLOCKED and changes["advice"] and not gauge.holder:
        changes["due_date"] = None  # It was replaced, so nobody owes it an inspection.
    save_changes(actor=actor, action="gauge.standing", subject=gauge, changes=changes)
    reviews_follow_case(actor=actor, case=case)
    alerts_follow_gauge(actor=actor, gauge=gauge, case=case, laboratory=laboratory)


def standing_follow_edit(*, actor: Actor, gauge: Gauge, **signal: object) -> None:
    standing_refresh(actor=actor, gauge=gauge, laboratory=Laboratory.current())


def _carried_inspection(gauge: Gauge) -> date | None:
    return gauge.carried_inspected_on if gauge.has_carried_dates else gauge.noted_inspected_on


def _move_called_for(gauge: Gauge, state: State) -> Action | None:
    if not gauge.is_in_service:
        return None
    if state == State.FIT:
        return Action.PASS_IN_USE if gauge.holder else Action.PASS
    if state != State.UNPROVEN:
        return Action.FAIL if state == State.FAILED else Action.HOLD
    # Nothing vouches for the gauge. A person's recall stands; a status that came from a record goes.
    blocked_by_hand = gauge.status == Status.BLOCKED and (not gauge.verdict or Verdict(gauge.verdict).passes)
    return None if blocked_by_hand or gauge.status == Status.IN_LABORATORY else Action.UNDO
