"""A manager's decision on a pass that guarded acceptance has held back."""

from django.db import transaction

from gaugetrack.accounts.actors import Actor, require, user_of
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.selectors import gauge_locked
from inspection.records.models import Decision, Inspection
from inspection.records.standing import standing_refresh


@transaction.atomic
def inspection_decide(*, actor: Actor, record: Inspection, accepted: bool, reason: str) -> Inspection:
    require(actor, Right.MANAGE)
    gauge = gauge_locked(record.gauge)
    record = Inspection.objects.get(pk=record.pk)
    if record.is_void or not record.awaits_decision:
        raise Conflict(Phrase("Record %(id)s is not waiting for a decision.", id=record.pk), code="not_held")
    reason = checked_text(reason, field="reason", limit=500)
    if not reason:
        raise Refusal(Phrase("Give the grounds for the decision."), field="reason", code="required")
    Decision(
        inspection=record, accepted=accepted, reason=reason, user=user_of(actor), user_name=str(actor)
    ).save()
    audit_log(
        actor=actor, action="inspection.decide", subject=record, after={"accepted": accepted}, reason=reason
    )
    standing_refresh(actor=actor, gauge=gauge, laboratory=Laboratory.current())
    return record
