from typing import NamedTuple

from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from gaugetrack.accounts.actors import Actor, require, user_of
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, snapshot
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.numbers import number_text, optional_number_text
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.laboratory.models import DecisionRule, Laboratory
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked
from gaugetrack.web.inserting import insert_one
from inspection.judging.assessment import assess
from inspection.judging.measured import most_worn
from inspection.records.entry import MOST_READINGS, Entry, checked_date
from inspection.records.equipment import equipment_used, setting_for
from inspection.records.models import Inspection, Kind, Reliance, Void
from inspection.records.selectors import may_void, record_with_key, scoped_key
from inspection.records.standing import standing_refresh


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
) -> Recorded:
    """Judge and save an inspection, with the gauge's new state, its alerts and the audit rows.

    `replaces` is voided in the same transaction, unless it already is void. A repeat with the same
    `idempotency_key` returns the first record.
    """
    require(actor, Right.INSPECT)
    key = scoped_key(idempotency_key, actor)
    digest = entry.digest(gauge.pk, replaces and replaces.pk) if key else ""
    try:
        with transaction.atomic():
            gauge = gauge_locked(gauge)
            if first := _first_with_key(key, digest):
                return Recorded(first, is_repeat=True)
            laboratory = Laboratory.current()
            record = _judged(actor, gauge, entry, laboratory)
            record.idempotency_key, record.request_digest = key, digest
            if replaces is not None:
                _supersede(actor, replaces, record, void_reason)
            if record.follows(gauge.status_since):
                require_in_service(gauge)
            insert_one(record)
            Reliance.objects.bulk_create(
                Reliance(inspection=record, equipment_id=item.id) for item in record.equipment
            )
            after = snapshot(record, ("date", "kind", "verdict", "wear_used", "replaces_id"))
            audit_log(actor=actor, action="inspection.record", subject=record, after=after)
            standing_refresh(actor=actor, gauge=gauge, laboratory=laboratory)
    except IntegrityError:
        _first_with_key(key, digest)  # The key was used for another gauge at the same moment.
        raise
    return Recorded(record, is_repeat=False)


@transaction.atomic
def inspection_void(*, actor: Actor, record: Inspection, reason: str) -> Inspection:
    require(actor, Right.INSPECT)
    gauge = gauge_locked(record.gauge)
    record = Inspection.objects.get(pk=record.pk)
    if record.is_void:
        raise Conflict(Phrase("Record %(id)s is already void.", id=record.pk), code="already_void")
    _void(actor, record, reason, field="reason")
    standing_refresh(actor=actor, gauge=gauge, laboratory=Laboratory.current())
    return record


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


def _judged(actor: Actor, gauge: Gauge, entry: Entry, laboratory: Laboratory) -> Inspection:
    day = checked_date(entry.date)
    if len(entry.readings) > MOST_READINGS:
        message = Phrase("One inspection holds at most %(most)s readings.", most=MOST_READINGS)
        raise Refusal(message, field="readings")
    damage = checked_text(entry.damage, field="damage", limit=500)
    equipment = equipment_used(entry.readings, day)
    assessment = assess(
        gauge.limits,
        entry.readings,
        damage=damage,
        incoming=entry.kind == Kind.INCOMING,
        checks=entry.checks,
        setting=setting_for(laboratory, entry.conditions, equipment),
    )
    now, inspected = timezone.now(), (gauge.inspected_on, gauge.carried_inspected_on)
    return Inspection(
        gauge=gauge,
        gauge_number=gauge.number,
        gauge_marking="" if gauge.marking == gauge.limits.designation else gauge.marking,
        gauge_family=gauge.family,
        gauge_shop=gauge.location,
        gauge_maker=gauge.maker,
        was_due=gauge.due_date if all(day > last for last in inspected if last) else None,
        letterhead_id=laboratory.letterhead_id,
        limit_set_id=gauge.limit_set_id,
        date=day,
        kind=Kind(entry.kind).value,
        verdict=assessment.verdict.value,
        wear_used=assessment.wear_used,
        stored_readings=[reading.to_stored() for reading in assessment.readings],
        stored_worst={
            key: [number_text(worst.value), optional_number_text(worst.uncertainty)]
            for key, worst in most_worn(gauge.limits, assessment.readings).items()
        },
        stored_checks=[check.to_stored() for check in assessment.checks],
        stored_conditions=entry.conditions.to_stored(),
        stored_equipment=[item.to_stored() for item in equipment],
        stored_findings=[finding.to_stored() for finding in assessment.findings],
        decision_rule=laboratory.decision_rule,
        is_held=assessment.is_doubtful and laboratory.decision_rule == DecisionRule.GUARDED,
        damage=damage,
        note=checked_text(entry.note, field="note", limit=2000, multiline=True),
        inspector=user_of(actor),
        inspector_name=str(actor),
        entered_at=now,
        first_entered_at=now,
    )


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
        _void(actor, old, reason, field="void_reason")
    new.replaces, new.first_entered_at, new.was_due = old, old.first_entered_at, old.was_due


def _void(actor: Actor, record: Inspection, reason: str, *, field: str) -> None:
    require_may_void(actor, record)
    reason = checked_text(reason, field=field, limit=500)
    if not reason:
        raise Refusal(Phrase("Say why the record is void."), field=field, code="required")
    Void(inspection=record, reason=reason, user=user_of(actor), user_name=str(actor)).save()
    audit_log(actor=actor, action="inspection.void", subject=record, reason=reason)


def _first_with_key(key: str, digest: str) -> Inspection | None:
    first = record_with_key(key) if key else None
    if first is not None and first.request_digest != digest:
        message = Phrase(
            "This idempotency key already made record %(id)s, from a different request. Nothing was saved.",
            id=first.pk,
        )
        raise Conflict(message, code="key_reused")
    return first
