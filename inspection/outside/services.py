from collections.abc import Sequence
from datetime import date

from django.db import transaction
from django.utils import timezone

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, save_changes, snapshot
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.common.verdict import Verdict
from gaugetrack.registry.choices import Action
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.moves import MOVES
from gaugetrack.registry.selectors import gauge_locked
from inspection.judging.readings import Reading
from inspection.ledger.certificate import Certificate
from inspection.ledger.models import Inspection
from inspection.lifecycle.services import gauge_move, gauge_return
from inspection.outside.models import Batch, Dispatch
from inspection.outside.selectors import dispatch_of
from inspection.records.entry import Entry
from inspection.records.services import inspection_record, require_in_service


@transaction.atomic
def batch_open(*, actor: Actor, laboratory: str, due_back: date, note: str = "") -> Batch:
    require(actor, Right.ISSUE)
    batch = Batch(
        laboratory=checked_text(laboratory, field="laboratory", limit=200),
        due_back=_checked_due_back(due_back),
        note=checked_text(note, field="note", limit=500),
        sent_by=str(actor),
    )
    if not batch.laboratory:
        raise Refusal(Phrase("Name the laboratory."), field="laboratory", code="required")
    batch.save()
    after = snapshot(batch, ("laboratory", "due_back", "note"))
    audit_log(actor=actor, action="batch.open", subject=batch, after=after)
    return batch


@transaction.atomic
def batch_put_off(*, actor: Actor, batch: Batch, due_back: date) -> Batch:
    require(actor, Right.ISSUE)
    save_changes(
        actor=actor, action="batch.update", subject=batch, changes={"due_back": _checked_due_back(due_back)}
    )
    return batch


@transaction.atomic
def batch_send(
    *, actor: Actor, gauges: Sequence[Gauge], laboratory: str, due_back: date, note: str = ""
) -> Batch:
    """All of them, or none."""
    if not gauges:
        raise Refusal(Phrase("Name at least one gauge."), field="gauges", code="required")
    batch = batch_open(actor=actor, laboratory=laboratory, due_back=due_back, note=note)
    for gauge in sorted(set(gauges), key=lambda gauge: gauge.pk):
        gauge_send_outside(actor=actor, gauge=gauge, batch=batch)
    return batch


@transaction.atomic
def gauge_send_outside(*, actor: Actor, gauge: Gauge, batch: Batch) -> Dispatch:
    """It leaves its holder. One that is blocked, or awaits a decision, keeps that status."""
    require(actor, Right.ISSUE)
    gauge = gauge_locked(gauge)
    require_in_service(gauge)
    if away := dispatch_of(gauge):
        message = Phrase(
            "Gauge %(number)s is already at %(name)s.", number=gauge.number, name=away.batch.laboratory
        )
        raise Conflict(message, code="already_away")
    if gauge.status in MOVES[Action.TO_LABORATORY].sources:
        gauge_move(actor=actor, gauge=gauge, action=Action.TO_LABORATORY, reason=batch.laboratory)
    elif gauge.holder:
        gauge_return(actor=actor, gauge=gauge)
    audit_log(actor=actor, action="gauge.send-outside", subject=gauge, reason=str(batch))
    return Dispatch.objects.create(batch=batch, gauge=gauge)


@transaction.atomic
def certificate_enter(
    *,
    actor: Actor,
    gauge: Gauge,
    number: str,
    day: date,
    verdict: Verdict,
    laboratory: str = "",
    readings: Sequence[Reading] = (),
    note: str = "",
    replaces: Inspection | None = None,
    void_reason: str = "",
) -> Inspection:
    """Record another laboratory's result, and take the gauge back if it was sent there.

    A gauge that was not sent from here, such as a new one with its maker's certificate, needs `laboratory`.
    """
    require(actor, Right.INSPECT)
    gauge = gauge_locked(gauge)
    away = None if replaces else dispatch_of(gauge)
    if away and day < away.batch.sent_on:
        message = Phrase(
            "The gauge was sent on %(sent)s, so a certificate of %(day)s is not from that visit.",
            sent=away.batch.sent_on,
            day=day,
        )
        raise Refusal(message, field="date")
    certificate = Certificate(laboratory or (away.batch.laboratory if away else ""), number, verdict)
    entry = Entry(readings, day, note=note, certificate=certificate)
    record, _ = inspection_record(
        actor=actor, gauge=gauge, entry=entry, replaces=replaces, void_reason=void_reason
    )
    if replaces:
        Dispatch.objects.filter(record=replaces).update(record=record)
    if away:
        _came_back(actor, away, record, "")
    return record


@transaction.atomic
def gauge_back_without_certificate(*, actor: Actor, gauge: Gauge, reason: str) -> Dispatch:
    """Nothing vouches for it until it is inspected."""
    require(actor, Right.ISSUE)
    away = dispatch_of(gauge_locked(gauge))
    if away is None:
        raise Conflict(
            Phrase("Gauge %(number)s is not at an outside laboratory.", number=gauge.number), code="not_away"
        )
    if not (reason := checked_text(reason, field="reason", limit=500)):
        raise Refusal(Phrase("Give the reason."), field="reason", code="required")
    _came_back(actor, away, None, reason)
    return away


def _came_back(actor: Actor, away: Dispatch, record: Inspection | None, reason: str) -> None:
    away.returned_on, away.record = timezone.localdate(), record
    away.save()
    audit_log(
        actor=actor, action="gauge.back-from-outside", subject=away.gauge, reason=reason or str(away.batch)
    )


def _checked_due_back(day: date) -> date:
    if day < timezone.localdate():
        raise Refusal(Phrase("The day of return cannot be in the past."), field="due_back")
    return day
