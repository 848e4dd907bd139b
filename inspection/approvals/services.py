from collections.abc import Collection

from django.db import transaction

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.models import AuditEntry
from gaugetrack.audit.services import audit_entry, audit_log
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked
from inspection.approvals.models import Approval, Requirement
from inspection.approvals.selectors import objection_to_approval, records_under_the_rule, requirement_in_force
from inspection.ledger.models import Inspection

MOST_AT_ONCE = 500


@transaction.atomic
def requirement_set(*, actor: Actor, required: bool) -> None:
    """For the records entered from now on. Those that wait go on waiting."""
    require(actor, Right.MANAGE)
    Laboratory.objects.select_for_update().get_or_create(id=1)  # One manager at a time.
    current = requirement_in_force()
    newest = Inspection.objects.order_by("pk").values_list("pk", flat=True).last() or 0
    if required and current is None:
        started = Requirement.objects.create(after_record=newest)
        audit_log(actor=actor, action="approval.require", subject=started)
    elif current is not None and not required:
        current.last_record = newest
        current.save()
        audit_log(actor=actor, action="approval.waive", subject=current)


@transaction.atomic
def protocols_approve(*, actor: User, record_ids: Collection[int]) -> list[Approval]:
    """All of them or none."""
    require(actor, Right.INSPECT)
    ids = sorted(set(record_ids))
    if not 0 < len(ids) <= MOST_AT_ONCE:
        message = Phrase("Choose from 1 to %(most)s protocols.", most=MOST_AT_ONCE)
        raise Refusal(message, field="inspections")
    # A void and another approval take the same lock.
    for gauge in Gauge.objects.filter(inspections__in=ids).order_by("pk"):
        gauge_locked(gauge)
    records = records_under_the_rule().select_related("approval").in_bulk(ids)
    for pk in ids:
        if pk not in records:
            message = Phrase("No protocol № %(id)s needs approval.", id=pk)
            raise Refusal(message, field="inspections", code="not_required")
        if objection := objection_to_approval(actor, records[pk]):
            raise Conflict(objection, field="inspections", code="not_approvable")
    AuditEntry.objects.bulk_create(
        audit_entry(actor=actor, action="inspection.approve", subject=records[pk]) for pk in ids
    )
    return Approval.objects.bulk_create(
        Approval(inspection_id=pk, user=actor, user_name=str(actor)) for pk in ids
    )
