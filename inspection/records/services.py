from typing import NamedTuple

from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from gaugetrack.accounts.actors import Actor, require, user_of
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.models import AuditEntry
from gaugetrack.audit.services import audit_entry, audit_log, snapshot
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.common.verdict import Verdict
from gaugetrack.database.inserting import insert_one
from gaugetrack.database.turns import atomic_in_turn
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked
from inspection.attachments.services import attachments_carry
from inspection.ledger.models import Inspection, Reliance, Void
from inspection.lifecycle.refresh import standing_refresh
from inspection.records.decisions import inspection_decide, void_confirmed
from inspection.records.entry import Entry
from inspection.records.judged import holds_for_less_than_full_incoming, record_judged
from inspection.records.selectors import may_void, record_with_key, scoped_key
from inspection.standing.cases import Case, case_of
from inspection.standing.wording import holds_on_latest_entry


class Recorded(NamedTuple):
    record: Inspection
    is_repeat: bool


def inspection_record(
    *,
    actor: Actor,
    gauge: Gauge,
    entry: Entry,
    replaces: Inspection | None = None,
    void_reason: str = "",
    idempotency_key: str = "",
    imported: bool = False,
    release_reason: str = "",
    moved_from: Inspection | None = None,
) -> Recorded:
    """Judge and save an inspection, with the gauge's new state, its alerts and the audit rows.

    `replaces` is voided in the same transaction, unless it already is void. A repeat with the same
    `idempotency_key` returns the first record. With `release_reason`, a manager accepts in the same step
    a pass that would wait for a decision. `imported` is for the history of an earlier register.
    `moved_from` is the record of another gauge whose readings these are; its inspector is kept.
    """
    require(actor, Right.MANAGE if release_reason else Right.INSPECT)
    key = scoped_key(idempotency_key, actor)
    digest = entry.digest(gauge.pk, replaces and replaces.pk) if key else ""
    try:
        with atomic_in_turn():
            gauge = gauge_locked(gauge)
            if first := _first_with_key(key, digest):
                return Recorded(first, is_repeat=True)
            laboratory = Laboratory.current()
            record = record_judged(actor, gauge, entry, laboratory, imported=imported)
            record.idempotency_key, record.request_digest = key, digest
            if moved_from is not None:
                vars(record).update(snapshot(moved_from, ("inspector_id", "inspector_name")))
            if replaces is not None:
                _supersede(actor, replaces, record, void_reason)
            if record.follows(gauge.status_since):
                require_in_service(gauge)
            case = case_of(gauge)
            if Verdict(record.verdict).passes:
                _hold_as_its_history_asks(record, case, laboratory)
            insert_one(record)
            Reliance.objects.bulk_create(
                Reliance(inspection=record, equipment_id=item.id) for item in record.equipment
            )
            insert_one(audit_entry_of(actor, record))
            if original := replaces or moved_from:
                attachments_carry(actor=actor, original=original, record=record)
            if release_reason and record.is_held:
                record = inspection_decide(actor=actor, record=record, accepted=True, reason=release_reason)
            else:
                standing_refresh(
                    actor=actor, gauge=gauge, laboratory=laboratory, case=case.with_record(record)
                )
    except IntegrityError:
        _first_with_key(key, digest)  # The key was used for another gauge at the same moment.
        raise
    return Recorded(record, is_repeat=False)


@transaction.atomic
def inspection_void(*, actor: Actor, record: Inspection, reason: str) -> Inspection:
    """Only a manager's void clears a failure, so a manager may repeat another's void of one."""
    require(actor, Right.INSPECT)
    gauge = gauge_locked(record.gauge)
    record = Inspection.objects.get(pk=record.pk)
    if record.is_void and not (
        actor.may(Right.MANAGE) and case_of(gauge, excused=False).holds_against(record)
    ):
        raise Conflict(Phrase("Record %(id)s is already void.", id=record.pk), code="already_void")
    _void(actor, gauge, record, reason, field="reason")
    standing_refresh(actor=actor, gauge=gauge, laboratory=Laboratory.current())
    return record


def audit_entry_of(actor: Actor, record: Inspection) -> AuditEntry:
    after = snapshot(record, ("date", "kind", "verdict", "wear_used", "replaces_id"))
    return audit_entry(actor=actor, action="inspection.record", subject=record, after=after)


def require_in_service(gauge: Gauge) -> None:
    if not gauge.is_in_service:
        message = Phrase(
            "Gauge %(number)s cannot be inspected while its status is “%(status)s”.",
            number=gauge.number,
            status=gauge.get_status_display(),
        )
        raise Conflict(message, field="gauge", code="out_of_service")


def require_may_void(actor: Actor, record: Inspection) -> None:
    if not may_void(actor, record):
        raise PermissionDenied(_("Only a manager can void another person's record."))


def _hold_as_its_history_asks(record: Inspection, case: Case, laboratory: Laboratory) -> None:
    if laboratory.requires_full_incoming:
        record.hold(holds_for_less_than_full_incoming(record, is_new=case.is_new))
    if record.stored_checks or case.has_ever_failed:
        record.hold(holds_on_latest_entry(case.with_record(record, as_accepted=True)))


def _supersede(actor: Actor, old: Inspection, new: Inspection, reason: str) -> None:
    old = Inspection.objects.get(pk=old.pk)
    if old.gauge_id != new.gauge_id:
        raise Refusal(Phrase("Record %(id)s belongs to another gauge.", id=old.pk), field="replaces")
    if hasattr(old, "replacement"):
        message = Phrase(
            "Record %(id)s is already replaced by record %(other)s.", id=old.pk, other=old.replacement.pk
        )
        raise Conflict(message, field="replaces", code="already_replaced")
    if not old.is_void:
        _void(actor, new.gauge, old, reason, field="void_reason")
    new.replaces, new.first_entered_at, new.was_due = old, old.first_entered_at, old.was_due


def _void(actor: Actor, gauge: Gauge, record: Inspection, reason: str, *, field: str) -> None:
    require_may_void(actor, record)
    reason = checked_text(reason, field=field, limit=500)
    if not reason:
        raise Refusal(Phrase("Say why the record is void."), field=field, code="required")
    if not record.is_void:
        Void(inspection=record, reason=reason, user=user_of(actor), user_name=str(actor)).save()
        audit_log(actor=actor, action="inspection.void", subject=record, reason=reason)
    if actor.may(Right.MANAGE) and not record.outcome.passes:
        void_confirmed(actor=actor, gauge=gauge, record=record, reason=reason)


def _first_with_key(key: str, digest: str) -> Inspection | None:
    first = record_with_key(key) if key else None
    if first is not None and first.request_digest != digest:
        message = Phrase(
            "This idempotency key already made record %(id)s, from a different request. Nothing was saved.",
            id=first.pk,
        )
        raise Conflict(message, code="key_reused")
    return first
