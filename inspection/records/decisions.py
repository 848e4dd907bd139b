"""A manager's decisions: on a held pass, on a failure that stands, and on a gauge excused at the upgrade."""

from collections.abc import Sequence

from django.db import transaction

from gaugetrack.accounts.actors import Actor, require, user_of
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked
from inspection.ledger.holds import HoldCause
from inspection.ledger.models import Decision, Inspection
from inspection.lifecycle.refresh import standing_refresh
from inspection.standing.cases import Case, case_of
from inspection.standing.history import Outcome, Result
from inspection.standing.models import Excuse, Ruling
from inspection.standing.rule import Failure, State
from inspection.standing.wording import full_pass_needed, no_witness


@transaction.atomic
def inspection_decide(*, actor: Actor, record: Inspection, accepted: bool, reason: str) -> Inspection:
    """Accepting a pass that came after a failure releases the gauge from that failure."""
    require(actor, Right.MANAGE)
    gauge = gauge_locked(record.gauge)
    record = Inspection.objects.get(pk=record.pk)
    if record.is_void or not record.awaits_decision:
        raise Conflict(Phrase("Record %(id)s is not waiting for a decision.", id=record.pk), code="not_held")
    reason = _grounds(reason)
    case = case_of(gauge)
    if accepted:
        answered = [
            failure
            for failure in case.standing.failures
            if any(each.id == record.pk for each in failure.later_passes)
        ]
        _require_evidence(case, answered, of_latest=case.latest == record)
        _release(actor, case, answered, reason)
    _decide(actor, record, accepted, reason)
    standing_refresh(actor=actor, gauge=gauge, laboratory=Laboratory.current())
    return record


@transaction.atomic
def gauge_decide(*, actor: Actor, gauge: Gauge, accepted: bool, reason: str, seen: str = "") -> Gauge:
    """Settle all that the gauge waits for. Accepting also confirms the voids that others made.

    `seen` is the `case_mark` of what the manager looked at, so that nothing newer is decided unseen.
    """
    require(actor, Right.MANAGE)
    gauge = gauge_locked(gauge)
    reason = _grounds(reason)
    case = case_of(gauge, excused=False)
    was_excused, _ = Excuse.objects.filter(gauge=gauge).delete()
    if case.standing.state != State.UNDECIDED and not (was_excused and case.standing.is_barred):
        message = Phrase("Gauge %(number)s is not waiting for a decision.", number=gauge.number)
        raise Conflict(objection_to_release(case) or message, code="not_held")
    if seen and seen != case_mark(case):
        message = Phrase("Gauge %(number)s has changed meanwhile. Look at it again.", number=gauge.number)
        raise Conflict(message, code="changed")
    if accepted:
        if objection := objection_to_release(case):
            raise Conflict(objection, code="not_releasable")
        _release(actor, case, case.standing.failures, reason)
    else:
        for failure in case.standing.failures:
            _rule(actor, case, failure.record.id, Outcome.UPHELD, reason)
    if case.latest is not None and case.latest.awaits_decision:
        _decide(actor, case.latest, accepted, reason)
    elif not case.standing.failures:
        audit_log(actor=actor, action="gauge.upheld", subject=gauge, reason=reason)
    standing_refresh(actor=actor, gauge=gauge, laboratory=Laboratory.current())
    return gauge


def void_confirmed(*, actor: Actor, gauge: Gauge, record: Inspection, reason: str) -> None:
    """A manager's void of a failure. The caller holds the gauge's lock, and refreshes its standing."""
    _rule(actor, case_of(gauge), record.pk, Outcome.VOIDED, reason)
    case = case_of(gauge)
    if case.standing.failures:
        return
    held = [case.rows[each.id] for each in case.standing.life if each.result == Result.HELD]
    for row in held:
        if {hold.cause for hold in row.holds} == {HoldCause.FAILURE}:
            _decide(actor, row, True, reason)


def objection_to_release(case: Case) -> Phrase | None:
    return _lack_of_evidence(case, [each for each in case.standing.failures if not each.is_withdrawn], True)


def case_mark(case: Case) -> str:
    """Changes with every record and every void."""
    records = case.history.records
    return f"{len(records)}-{sum(record.is_void for record in records)}"


def _lack_of_evidence(case: Case, failures: Sequence[Failure], of_latest: bool) -> Phrase | None:
    for failure in failures:
        if failure.witness is None:
            return no_witness(case, failure)
    rings = case.standing.unfounded
    return full_pass_needed(case.gauge.limits, rings) if of_latest and rings else None


def _require_evidence(case: Case, failures: Sequence[Failure], *, of_latest: bool) -> None:
    if objection := _lack_of_evidence(case, failures, of_latest):
        raise Conflict(objection, code="not_releasable")


def _release(actor: Actor, case: Case, failures: Sequence[Failure], reason: str) -> None:
    for failure in failures:
        if failure.is_withdrawn:
            _rule(actor, case, failure.record.id, Outcome.VOIDED, reason)
        elif witness := failure.witness:
            _rule(actor, case, failure.record.id, Outcome.RELEASED, reason, rests_on=witness.id)


def _rule(
    actor: Actor, case: Case, failure: int, outcome: Outcome, reason: str, rests_on: int | None = None
) -> None:
    Ruling(
        gauge=case.gauge,
        failure_id=failure,
        outcome=outcome.value,
        rests_on_id=rests_on,
        made_after=max(case.rows),
        reason=reason,
        user=user_of(actor),
        user_name=str(actor),
    ).save()
    after = {"failure": failure} | ({"rests_on": rests_on} if rests_on else {})
    audit_log(actor=actor, action=f"gauge.{outcome}", subject=case.gauge, after=after, reason=reason)


def _decide(actor: Actor, record: Inspection, accepted: bool, reason: str) -> None:
    Decision(
        inspection=record, accepted=accepted, reason=reason, user=user_of(actor), user_name=str(actor)
    ).save()
    audit_log(
        actor=actor, action="inspection.decide", subject=record, after={"accepted": accepted}, reason=reason
    )


def _grounds(reason: str) -> str:
    reason = checked_text(reason, field="reason", limit=500)
    if not reason:
        raise Refusal(Phrase("Give the grounds for the decision."), field="reason", code="required")
    return reason
