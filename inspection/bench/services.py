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
from gaugetrack.database.turns import atomic_in_turn
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked
from inspection.bench.cells import Cell, group_key, next_empty
from inspection.bench.editing import draft_collect, draft_listen, editing, habits_locked, wait_for_handovers
from inspection.bench.lookback import Lookback
from inspection.bench.methods import measured_rings, starting_methods
from inspection.bench.models import BenchHabits, Draft
from inspection.bench.plans import Plan, planned_cells, with_required, with_results
from inspection.bench.plugs import with_fit_plugs
from inspection.bench.selectors import finish_key, habits_of
from inspection.judging.coverage import PITCH_DIAMETER, Aspect, full_incoming
from inspection.judging.readings import Reading
from inspection.ledger.models import Inspection, Kind
from inspection.methods.method import Method
from inspection.records.entry import Entry
from inspection.records.services import inspection_record, require_in_service, require_may_void
from inspection.standing.cases import Case, case_of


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
        draft = _fresh_draft(actor, gauge, habits)
    draft_listen(draft=draft, instrument=instrument)
    return draft


@transaction.atomic
def draft_open_replacement(*, actor: User, record: Inspection, reason: str) -> Draft:
    """A copy of a record to correct. The record is voided only when the copy is finished."""
    require(actor, Right.INSPECT)
    if not record.is_void:
        require_may_void(actor, record)
    if record.certificate:
        raise Refusal(Phrase("A certificate is corrected on its own page, not at the bench."))
    gauge = record.gauge
    readings = [judged.reading for judged in record.readings]
    measured = {reading.element for reading in readings if reading.feature == "pitch_diameter"}
    taken = [*map(Cell.of_reading, readings), *(Cell.of_check(judged.check) for judged in record.checks)]
    cells = with_results(
        planned_cells(gauge.limits, _plan(Laboratory.current()), measured_rings=measured), taken
    )
    methods = _one_method_each(readings)
    details = snapshot(record, ("date", "kind", "damage", "note", "stored_conditions"))
    details["verdict"] = "" if gauge.limits.elements else record.stated_verdict or ""
    details["stored_lookback"] = Lookback.of(case_of(gauge), replacing=record.pk).to_stored()
    return _new_draft(actor, gauge, cells, methods, replaces=record, void_reason=reason, **details)


def draft_finish(*, actor: User, draft: Draft) -> Inspection:
    draft_collect(draft=draft)  # Kept even if the finish is refused.
    with atomic_in_turn():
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
                verdict=draft.verdict,
                note=draft.note,
            )
            record, _ = inspection_record(
                actor=actor,
                gauge=gauge,
                entry=entry,
                replaces=draft.replaces,
                void_reason=draft.void_reason,
                idempotency_key=finish_key(draft.pk),
                release_reason=draft.release_reason if actor.may(Right.MANAGE) else "",
            )
        if draft.replaces is None:
            _carry_over(draft)
        draft.delete()
    return record


def draft_discard(*, draft: Draft) -> None:
    draft.delete()


def _plan(laboratory: Laboratory) -> Plan:
    return Plan(**snapshot(laboratory, (field.name for field in fields(Plan))))


def _fresh_draft(user: User, gauge: Gauge, habits: BenchHabits) -> Draft:
    """It opens on what failed last time."""
    laboratory, case = Laboratory.current(), case_of(gauge, excused=False)
    lookback, required = Lookback.of(case), set[Aspect]()
    if case.is_new and laboratory.requires_full_incoming:
        required |= full_incoming(gauge.limits)
    failed = _what_failed(case)
    measured = measured_rings(gauge, habits) | {
        each.element for each in failed if each.feature == PITCH_DIAMETER
    }
    cells = planned_cells(gauge.limits, _plan(laboratory), measured_rings=measured)
    cells = with_fit_plugs(with_required(cells, required | failed), gauge)
    return _new_draft(
        user,
        gauge,
        cells,
        starting_methods(gauge, habits),
        cursor=next((index for index, cell in enumerate(cells) if cell.aspect in failed), None),
        kind=Kind.INCOMING if case.is_new else Kind.PERIODIC,
        stored_conditions=habits.stored_conditions if habits.conditions_of == timezone.localdate() else {},
        stored_lookback=lookback.to_stored(),
    )


def _what_failed(case: Case) -> set[Aspect]:
    failed: set[Aspect] = set()
    for failure in case.standing.failures:
        checks = [each for each in case.rows[failure.record.id].checks if not each.verdict.passes]
        failed |= failure.record.coverage().faults
        failed |= {Aspect(each.check.element, plug=each.plug.code) for each in checks}
    return failed


def _new_draft(
    user: User,
    gauge: Gauge,
    cells: list[Cell],
    methods: dict[str, Method],
    cursor: int | None = None,
    **details: object,
) -> Draft:
    draft = Draft(user=user, gauge=gauge, limit_set_id=gauge.limit_set_id, **details)
    draft.cursor = (next_empty(cells) or 0) if cursor is None else cursor
    draft.put_cells([cell.in_the_unit_of(gauge.limits) for cell in cells])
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
