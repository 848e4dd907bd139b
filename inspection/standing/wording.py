"""A standing in words."""

from collections.abc import Collection, Iterable

from gaugetrack.common.phrases import Phrase
from gaugetrack.common.verdict import Verdict
from inspection.judging.coverage import aspects_worded, plugs_that_must_enter
from inspection.ledger.holds import Hold, HoldCause
from inspection.standing.cases import Case
from inspection.standing.history import Record
from inspection.standing.rule import Failure
from standards.limits import Limits
from standards.naming import listed

FAILURES_SHOWN = 10


def holds_on_latest_entry(case: Case) -> list[Hold]:
    """Why the pass entered last must wait for a manager, given a case that counts it as accepted."""
    entered = case.history.records[-1]
    failures = [each.record for each in case.standing.failures if entered in each.later_passes]
    rings = case.standing.unfounded if case.standing.latest is entered else ()
    return holds_for(case.gauge.limits, failures, rings)


def holds_for(limits: Limits, failures: Iterable[Record], rings: Collection[str]) -> list[Hold]:
    """On a pass that came after `failures`, and tried `rings` by the wear plug alone too early."""
    holds = [Hold(HoldCause.FAILURE, _stands(failure)) for failure in failures]
    return [*holds, Hold(HoldCause.WEAR_PLUG_ALONE, full_pass_needed(limits, rings))] if rings else holds


def questions_for_the_manager(case: Case) -> list[Phrase]:
    sentences = []
    if earlier := case.standing.failures[:-FAILURES_SHOWN]:
        message = Phrase("Earlier failures that also stand, listed in the gauge's history: %(count)s.")
        sentences.append(message.filled(count=len(earlier)))
    for failure in case.standing.failures[-FAILURES_SHOWN:]:
        if failure.is_withdrawn:
            void = case.rows[failure.record.id].void
            message = Phrase("The failure in record № %(id)s was voided by %(who)s: “%(reason)s”.")
            sentences.append(message.filled(id=failure.record.id, who=void.user_name, reason=void.reason))
        elif failure.later_passes:
            sentences.append(_stands(failure.record))
        elif failure.record.is_disputed:
            message = Phrase(
                "The certificate in record № %(id)s says “%(verdict)s”, but by our limits its values do not. "
                "Keep the gauge out of use, have it measured here, or void the record if it was mistyped."
            )
            stated = Verdict(case.rows[failure.record.id].stated_verdict or "")
            sentences.append(message.filled(id=failure.record.id, verdict=stated.label))
    if case.latest is not None and case.latest.awaits_decision:
        others = [hold for hold in case.latest.holds if hold.cause != HoldCause.FAILURE or not sentences]
        sentences += [hold.sentence for hold in others]
    elif case.standing.unfounded:
        sentences.append(full_pass_needed(case.gauge.limits, case.standing.unfounded))
    return sentences


def full_pass_needed(limits: Limits, rings: Collection[str]) -> Phrase:
    plugs = (plug for each in limits.elements if each.code in rings for plug in plugs_that_must_enter(each))
    return Phrase(
        "The wear plug alone serves only after a full pass. Still to be tried: %(names)s.",
        names=listed(aspects_worded(limits, plugs)),
    )


def no_witness(case: Case, failure: Failure) -> Phrase:
    if not failure.later_passes:
        return Phrase("The gauge has not passed since the failure in record № %(id)s.", id=failure.record.id)
    return Phrase(
        "No pass since record № %(id)s has looked again at what failed: %(names)s.",
        id=failure.record.id,
        names=listed(aspects_worded(case.gauge.limits, failure.unseen)),
    )


def _stands(failure: Record) -> Phrase:
    return Phrase(
        "The gauge failed in record № %(id)s of %(day)s, so a manager has to decide.",
        id=failure.id,
        day=failure.day,
    )
