"""Saving many records of an earlier register on one gauge, with its standing worked out once.

Each record is made by the code that makes a single one, and gets the same holds, audit row and review.
"""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from django.db.models import Count

from gaugetrack.accounts.actors import Actor
from gaugetrack.common.verdict import Verdict
from gaugetrack.database.inserting import insert_many
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked, last_record_id
from inspection.ledger.models import Inspection
from inspection.lifecycle.refresh import standing_refresh
from inspection.lifecycle.reviews import review_open_after_service
from inspection.records.entry import Entry
from inspection.records.judged import Judgement, holds_for_less_than_full_incoming, record_judged
from inspection.records.services import audit_entry_of, require_in_service
from inspection.schedule.selectors import terms_of
from inspection.schedule.standing import carried_plan
from inspection.standing.cases import Case, case_of, leaves_it_new, new_record
from inspection.standing.history import Record, Result
from inspection.standing.intake import Intake
from inspection.standing.plugs import Plugs
from inspection.standing.wording import holds_for

# So many records keep a gauge locked for about a tenth of a second.
STEP = 250


class PastInspection(NamedTuple):
    """Its entry names no equipment. `judgement` is used if the limits and the rules are still the same."""

    actor: Actor
    entry: Entry
    judgement: Judgement


class _Doubt(NamedTuple):
    """A failure that stood when it was entered, with what its review depends on."""

    actor: Actor
    failure: Inspection
    has_served: bool
    is_first: bool


class HistoryLoad:
    """One gauge's past inspections, oldest first. A long history is saved in steps.

    Each step but the last marks its final record as having a sequel, which keeps the gauge out of use.
    """

    def __init__(self, gauge_id: int, inspections: Sequence[PastInspection]) -> None:
        self.gauge_id, self._inspections, self._saved = gauge_id, inspections, 0
        self._left_at: tuple[object, ...] | None = None

    @property
    def is_done(self) -> bool:
        return self._saved == len(self._inspections)

    def save_step(self, laboratory: Laboratory) -> int:
        """In the caller's transaction. Returns how many it saved."""
        gauge, step = gauge_locked(Gauge(pk=self.gauge_id)), self._next_step()
        # What the last step knew still holds, unless somebody has worked on the gauge since.
        case = None if self._left_at and self._left_at == _mark_of(gauge) else case_of(gauge)
        if case is not None:
            self._entering = _Entering(case, laboratory)
        last_id = max(case.rows, default=0) if case else last_record_id(gauge)
        rows, doubts = self._entering.made(gauge, step, laboratory, after=last_id)
        self._saved += len(step)
        if not self.is_done:
            rows[-1].continues_to = self._inspections[-1].entry.date
        _insert(rows, after=last_id)
        insert_many([audit_entry_of(each.actor, row) for each, row in zip(step, rows, strict=True)])
        for actor, failure, has_served, is_first in doubts:
            review_open_after_service(actor=actor, failure=failure, has_served=has_served, is_first=is_first)
        if case is not None or self.is_done:
            case = case.with_records(rows) if case else None
            standing_refresh(actor=step[-1].actor, gauge=gauge, laboratory=laboratory, case=case)
        self._left_at = None if self.is_done else _mark_of(gauge)
        return len(step)

    def _next_step(self) -> Sequence[PastInspection]:
        """It ends on a pass if it can, lest the bench meet a failure that is about to be settled."""
        step = self._inspections[self._saved : self._saved + STEP]
        if self._saved + len(step) == len(self._inspections):
            return step
        passes = (at for at, each in enumerate(step, 1) if each.judgement.assessment.verdict.passes)
        return step[: max(passes, default=STEP)]


class _Entering:
    """Makes each record as the gauge's history, with those made before it, asks."""

    def __init__(self, case: Case, laboratory: Laboratory) -> None:
        self._intake = Intake(case.history, case.standing.latest)
        self._is_new = case.is_new
        self._terms = terms_of(case.gauge, laboratory)
        self._stored_latest = case.standing.latest
        self._stored_due = None if case.standing.awaits_import else case.gauge.due_date

    def made(
        self, gauge: Gauge, step: Sequence[PastInspection], laboratory: Laboratory, *, after: int
    ) -> tuple[list[Inspection], list[_Doubt]]:
        rows, doubts, intake, plugs = [], [], self._intake, Plugs(gauge)
        # Until they are saved, records need only ids that come after the gauge's others.
        for record_id, (actor, entry, judgement) in enumerate(step, after + 1):
            row = record_judged(
                actor, gauge, entry, laboratory, imported=True, judgement=judgement, plugs=plugs
            )
            row.mark_as_new()
            if not gauge.is_in_service and row.follows(gauge.status_since):
                require_in_service(gauge)
            row.was_due = self._due_answered(gauge, row.date)
            record = new_record(gauge, record_id, row)
            if Verdict(row.verdict).passes:
                if laboratory.requires_full_incoming:
                    row.hold(holds_for_less_than_full_incoming(row, is_new=self._is_new))
                row.hold(holds_for(gauge.limits, intake.failures_before(record), intake.unfounded(record)))
                record = new_record(gauge, record_id, row) if row.is_held else record
            elif intake.stands(record):
                is_first = not intake.has_failure_besides(record)
                doubts.append(
                    _Doubt(actor, row, intake.has_served or (is_first and intake.has_passed), is_first)
                )
            intake.add(record)
            self._is_new = self._is_new and leaves_it_new(record, row)
            rows.append(row)
        return rows, doubts

    def _due_answered(self, gauge: Gauge, day: date) -> date | None:
        latest, carried = self._intake.latest, gauge.carried_inspected_on
        last = latest.day if latest else None if gauge.has_carried_dates else gauge.noted_inspected_on
        if any(day <= each for each in (last, carried) if each):
            return None
        if latest is self._stored_latest and self._stored_due:
            return None if self._intake.has_failed else self._stored_due
        return self._due_after(gauge, latest) if latest else None

    def _due_after(self, gauge: Gauge, latest: Record) -> date | None:
        """By the interval alone: nobody had a forecast at the time."""
        if self._intake.has_failed or latest.result != Result.PASSED or not gauge.is_in_service:
            return None
        carried = gauge.carried_inspected_on
        if gauge.has_carried_dates and carried and latest.day < carried:
            return carried_plan(carried, gauge.carried_due_date, self._terms).due_date
        return None if self._terms.from_first_issue else carried_plan(latest.day, None, self._terms).due_date


def _insert(rows: Sequence[Inspection], *, after: int) -> None:
    """Under the gauge's lock, its records with ids above `after` are these, in this order."""
    insert_many(rows)
    saved = Inspection.objects.filter(gauge=rows[0].gauge_id, pk__gt=after).order_by("pk")
    for row, pk in zip(rows, saved.values_list("pk", flat=True), strict=True):
        row.pk = pk


def _mark_of(gauge: Gauge) -> tuple[object, ...]:
    """Changes with each record, void, decision, ruling and repair of the gauge, and with its limits."""
    counts = gauge.inspections.aggregate(Count("pk"), Count("void"), Count("decision"))
    return counts, gauge.rulings.count(), gauge.repaired_at, gauge.limit_set_id, gauge.has_carried_dates
