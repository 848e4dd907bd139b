"""Opening, finishing and discarding an inspection at the bench."""

from django.db import transaction

from devices.web.models import Instrument
from gaugetrack.accounts.actors import require
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Conflict
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked
from inspection.bench.cells import Cell
from inspection.bench.editing import draft_collect, draft_listen, editing
from inspection.bench.models import BenchHabits, Draft
from inspection.bench.plans import planned_cells
from inspection.records.entry import Entry
from inspection.records.models import Inspection
from inspection.records.services import inspection_record, require_may_void


@transaction.atomic
def draft_open(*, actor: User, gauge: Gauge) -> Draft:
    """Start an inspection, or go back to the user's unfinished one of this gauge."""
    require(actor, Right.INSPECT)
    gauge = gauge_locked(gauge)
    own = Draft.objects.filter(user=actor, gauge=gauge, limit_set=gauge.limit_set_id, replaces=None)
    draft = own.first() or _new_draft(actor, gauge, planned_cells(gauge.limits))
    draft_listen(draft=draft, instrument=_usual_instrument(actor))
    return draft


@transaction.atomic
def draft_open_replacement(*, actor: User, record: Inspection, reason: str) -> Draft:
    """A copy of a record to correct. The record is voided only when the copy is finished."""
    require(actor, Right.INSPECT)
    if not record.is_void:
        require_may_void(actor, record)
    gauge = record.gauge
    cells = planned_cells(gauge.limits)
    if record.limit_set_id == gauge.limit_set_id:
        cells = _with_readings(cells, [Cell.of(judged.reading) for judged in record.readings])
    details = {name: getattr(record, name) for name in ("date", "kind", "damage", "note")}
    return _new_draft(actor, gauge, cells, replaces=record, void_reason=reason, **details)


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
                readings=[cell.reading() for cell in draft.cells if cell.text],
                date=draft.date,
                kind=draft.kind,
                damage=draft.damage,
                note=draft.note,
            )
            record, _ = inspection_record(
                actor=actor, gauge=gauge, entry=entry, replaces=draft.replaces, void_reason=draft.void_reason
            )
        draft.delete()
    return record


def draft_discard(*, draft: Draft) -> None:
    draft.delete()


def _new_draft(user: User, gauge: Gauge, cells: list[Cell], **details: object) -> Draft:
    draft = Draft(user=user, gauge=gauge, limit_set_id=gauge.limit_set_id, **details)
    draft.put_cells(cells)
    draft.save()
    return draft


def _with_readings(plan: list[Cell], taken: list[Cell]) -> list[Cell]:
    """The cells that were filled, and the plan for each feature that was not measured."""
    measured = {(cell.element, cell.feature) for cell in taken}
    return [*taken, *(cell for cell in plan if (cell.element, cell.feature) not in measured)]


def _usual_instrument(user: User) -> Instrument | None:
    habits = BenchHabits.objects.filter(user=user).select_related("instrument").first()
    if habits is not None:
        return habits.instrument if habits.instrument and habits.instrument.is_active else None
    active = list(Instrument.objects.filter(is_active=True)[:2])
    return active[0] if len(active) == 1 else None
