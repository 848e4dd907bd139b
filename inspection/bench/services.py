"""Opening, finishing and discarding an inspection at the bench."""

from dataclasses import fields

from django.db import transaction
from django.utils import timezone

from devices.web.models import Instrument
from gaugetrack.accounts.actors import require
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import snapshot
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked
from inspection.bench.cells import Cell, group_key, next_empty
from inspection.bench.editing import draft_collect, draft_listen, editing, habits_locked, wait_for_handovers
from inspection.bench.methods import measured_rings, starting_methods
from inspection.bench.models import Draft
from inspection.bench.plans import Plan, planned_cells, with_results
from inspection.bench.selectors import finish_key, habits_of
from inspection.judging.readings import Reading
from inspection.methods.method import Method
from inspection.records.entry import Entry
from inspection.records.models import Inspection
from inspection.records.services import inspection_record, require_in_service, require_may_void


@transaction.atomic
def draft_open(*, actor: User, gauge: Gauge, instrument: Instrument | None = None) -> Draft:
    """Start an inspection, or go back to the user's unfinished one of this gauge."""
    require(actor, Right.INSPECT)
    gauge = gauge_locked(gauge)
    require_in_service(gauge)
    if instrument is not None:
        wait_for_handovers()  # Before a blank draft is deleted, which locks it.
    own = Draft.objects.filter(user=actor, gauge=gauge, limit_set=gauge.limit_set_id, replaces=None)
    habits = habits_of(actor)
    draft = own.first()
    if draft is not None and draft.is_blank:
        draft.delete()  # It may hold yesterday's temperature and methods.
        draft = None
    if draft is None:
        cells = planned_cells(gauge.limits, _plan(), measured_rings=measured_rings(gauge, habits))
        conditions = habits.stored_conditions if habits.conditions_of == timezone.localdate() else {}
        draft = _new_draft(actor, gauge, cells, starting_methods(gauge, habits), stored_conditions=conditions)
    draft_listen(draft=draft, instrument=instrument)
    return draft


@transaction.atomic
def draft_open_replacement(*, actor: User, record: Inspection, reason: str) -> Draft:
    """A copy of a record to correct. The record is voided only when the copy is finished."""
    require(actor, Right.INSPECT)
    if not record.is_void:
        require_may_void(actor, record)
    gauge = record.gauge
    readings = [judged.reading for judged in record.readings]
    measured = {reading.element for reading in readings if reading.feature == "pitch_diameter"}
    taken = [*map(Cell.of_reading, readings), *(Cell.of_check(judged.check) for judged in record.checks)]
    cells = with_results(planned_cells(gauge.limits, _plan(), measured_rings=measured), taken)
    methods = _one_method_each(readings)
    details = snapshot(record, ("date", "kind", "damage", "note", "stored_conditions"))
    return _new_draft(actor, gauge, cells, methods, replaces=record, void_reason=reason, **details)


def draft_finish(*, actor: User, draft: Draft) -> Inspection:
    draft_collect(draft=draft)  # Kept even if the finish is refused.
    with transaction.atomic():
        gauge = gauge_locked(draft.gauge)
        with editing(draft):
            if gauge.limit_set_id != draft.limit_set_id:
                message = Phrase(
                    "The gauge's limits have changed. Discard this inspection and open it again."
                )
                raise Conflict(message)
            entry = Entry(
                readings=[cell.reading(draft.methods) for cell in draft.cells if cell.text and not cell.plug],
                checks=[cell.check() for cell in draft.cells if cell.text and cell.plug],
                conditions=draft.conditions,
                date=draft.date,
                kind=draft.kind,
                damage=draft.damage,
                note=draft.note,
            )
            record, _ = inspection_record(
                actor=actor,
                gauge=gauge,
                entry=entry,
                replaces=draft.replaces,
                void_reason=draft.void_reason,
                idempotency_key=finish_key(draft.pk),
            )
        if draft.replaces is None:
            _carry_over(draft)
        draft.delete()
    return record


def draft_discard(*, draft: Draft) -> None:
    draft.delete()


def _plan() -> Plan:
    return Plan(**snapshot(Laboratory.current(), (field.name for field in fields(Plan))))


def _new_draft(
    user: User, gauge: Gauge, cells: list[Cell], methods: dict[str, Method], **details: object
) -> Draft:
    draft = Draft(
        user=user, gauge=gauge, limit_set_id=gauge.limit_set_id, cursor=next_empty(cells) or 0, **details
    )
    draft.put_cells(cells)
    draft.put_methods(methods)
    draft.save()
    return draft


def _one_method_each(readings: list[Reading]) -> dict[str, Method]:
    methods: dict[str, Method] = {}
    for reading in readings:
        if methods.setdefault(group_key(reading.element, reading.feature), reading.method) != reading.method:
            raise Refusal(
                Phrase("This record mixes methods within a feature. Void it and inspect the gauge anew.")
            )
    return methods


def _carry_over(draft: Draft) -> None:
    habits = habits_locked(draft)
    habits.last_limits, habits.last_methods = draft.limit_set_id, draft.stored_methods
    habits.stored_conditions, habits.conditions_of = draft.stored_conditions, timezone.localdate()
    habits.save()
