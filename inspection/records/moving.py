"""Moving a record that was entered on the wrong gauge."""

from dataclasses import replace

from django.db import transaction

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.models import AuditEntry
from gaugetrack.audit.services import audit_log
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked
from inspection.ledger.models import Inspection, Transfer
from inspection.records.entry import Entry
from inspection.records.services import inspection_record, inspection_void, require_may_void
from inspection.standing.cases import case_of
from inspection.standing.history import Result


@transaction.atomic
def inspection_move(*, actor: Actor, record: Inspection, gauge: Gauge, reason: str = "") -> Inspection:
    """Void it, and judge its readings by the limits of `gauge`. Returns the new record."""
    require(actor, Right.INSPECT)
    require_may_void(actor, record)
    if gauge.pk == record.gauge_id:
        raise Refusal(
            Phrase("The record is already on gauge %(number)s.", number=gauge.number), field="gauge"
        )
    locked = {each.pk: gauge_locked(each) for each in sorted((gauge, record.gauge), key=lambda each: each.pk)}
    gauge, record = locked[gauge.pk], Inspection.objects.get(pk=record.pk)
    if hasattr(record, "moved_to") or hasattr(record, "replacement"):
        raise Conflict(
            Phrase("Record %(id)s is already moved or replaced.", id=record.pk), code="already_replaced"
        )
    is_outdated = _was_stopped_since(gauge, record)
    moved, _ = inspection_record(
        actor=actor,
        gauge=gauge,
        entry=_entry_of(record, gauge),
        imported=record.is_imported,
        moved_from=record,
    )
    if is_outdated and moved.outcome.passes:
        message = Phrase(
            "Gauge %(number)s has failed or was recalled since, so that pass cannot vouch for it. "
            "Void the record and inspect the gauge anew.",
            number=gauge.number,
        )
        raise Conflict(message, field="gauge", code="stopped_since")
    if not record.is_void:
        inspection_void(actor=actor, record=record, reason=reason.strip() or f"→ {gauge.number}")
    Transfer(original=record, record=moved).save()
    audit_log(
        actor=actor, action="inspection.move", subject=record, after={"gauge": gauge.number}, reason=reason
    )
    return moved


def _entry_of(record: Inspection, gauge: Gauge) -> Entry:
    """A value confirmed against other limits is in doubt again."""
    if hasattr(record, "decision") and not record.decision.accepted:
        message = Phrase("A manager has rejected this record. Void it and inspect the right gauge anew.")
        raise Conflict(message, code="rejected")
    is_alike = record.limit_set_id == gauge.limit_set_id
    return Entry(
        readings=[
            replace(each.reading, confirmed=each.reading.confirmed and is_alike) for each in record.readings
        ],
        checks=[each.check for each in record.checks],
        date=record.date,
        kind=record.kind,
        damage=record.damage,
        note=record.note,
        conditions=record.conditions,
        verdict="" if record.certificate else record.stated_verdict or "",
        certificate=record.certificate,
    )


def _was_stopped_since(gauge: Gauge, record: Inspection) -> bool:
    """Since the readings were first entered. Between two gauges, only the audit log tells what came first."""
    first = record
    while earlier := first.replaces or (first.moved_from.original if hasattr(first, "moved_from") else None):
        first = earlier
    if any(each.id > first.pk and each.result == Result.FAILED for each in case_of(gauge).history.records):
        return True
    entered = AuditEntry.objects.filter(object_type="records.inspection", object_id=str(first.pk)).earliest(
        "pk"
    )
    of_the_gauge = AuditEntry.objects.filter(object_type="registry.gauge", object_id=str(gauge.pk))
    return of_the_gauge.filter(action="gauge.move", pk__gt=entered.pk).exists()
