"""Loading a gauge's history, and asking the rule about it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from django.db.models import F
from django.utils import timezone

from gaugetrack.common.verdict import Verdict
from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.registry.choices import Action
from gaugetrack.registry.models import Gauge
from inspection.judging.coverage import Aspect, Coverage, aspects_of, by_wear_plug_alone
from inspection.ledger.models import Decision, Inspection, Kind
from inspection.standing.history import History, Outcome, Place, Record, Result, Ruled, Turn, place_of
from inspection.standing.models import Excuse, Ruling
from inspection.standing.rule import Standing, standing_from

_FAILING = [verdict.value for verdict in Verdict if not verdict.passes]
_FEW_FAILURES = 10
_NEEDED = (
    *("gauge", "limit_set", "date", "kind", "verdict", "wear_used", "is_held", "is_imported", "replaces"),
    *("entered_at", "entered_on", "first_entered_at", "stored_worst", "stored_checks"),
    *("stated_verdict", "stored_certificate", "continues_to"),
)
_ROWS = Prepared(
    Inspection.objects.filter(gauge=Slot())
    .order_by("pk")
    .only(*_NEEDED)
    .annotate(void_key=F("void"), was_accepted=F("decision__accepted"))
)


@dataclass(frozen=True)
class Case:
    """A gauge's standing, with the rows behind it. Those lack their readings until asked for them."""

    gauge: Gauge
    rows: dict[int, Inspection]
    history: History
    standing: Standing

    @property
    def life(self) -> list[Inspection]:
        return [self.rows[record.id] for record in self.standing.life]

    @property
    def latest(self) -> Inspection | None:
        return self.rows[self.standing.life[0].id] if self.standing.life else None

    @property
    def failure(self) -> Inspection | None:
        shown = self.standing.failure
        return None if shown is None else self.rows[shown.record.id]

    @property
    def is_new(self) -> bool:
        """Whether the gauge has yet to get through its incoming inspection."""
        if self.gauge.carried_inspected_on or self.gauge.carried_due_date or self.gauge.noted_inspected_on:
            return False
        return all(leaves_it_new(each, self.rows[each.id]) for each in self.history.records)

    @property
    def has_ever_failed(self) -> bool:
        return any(record.result == Result.FAILED for record in self.history.records)

    def holds_against(self, row: Inspection) -> bool:
        return any(failure.record.id == row.pk for failure in self.standing.failures)

    def with_record(self, row: Inspection, *, as_accepted: bool = False) -> "Case":
        """As it will be once `row` is saved. One without an id is tried as the next."""
        record_id = row.pk or max(self.rows, default=0) + 1
        places = {each.id: each.place for each in self.history.records if each.id == row.replaces_id}
        record = _record(self.gauge, record_id, row, places, is_void=False, accepted=as_accepted or None)
        history = replace(self.history, records=[*self.history.records, record], excused_to=0)
        return Case(self.gauge, {**self.rows, record_id: row}, history, standing_from(history))

    def with_records(self, rows: Sequence[Inspection]) -> "Case":
        """With rows that have just been saved, none of which replaces another."""
        records = [*self.history.records, *(new_record(self.gauge, row.pk, row) for row in rows)]
        history = replace(self.history, records=records, excused_to=0)
        return Case(self.gauge, self.rows | {row.pk: row for row in rows}, history, standing_from(history))


def new_record(gauge: Gauge, record_id: int, row: Inspection) -> Record:
    return _record(gauge, record_id, row, {}, is_void=False, accepted=None)


def leaves_it_new(record: Record, row: Inspection) -> bool:
    """Whether a gauge that had yet to get through its incoming inspection still has, after this record."""
    return (
        record.is_void
        or record.result == Result.HELD
        or (record.result == Result.FAILED and row.kind == Kind.INCOMING)
    )


def case_of(gauge: Gauge, *, excused: bool = True) -> Case:
    """A gauge that never failed and was never repaired costs one query."""
    rows: Sequence[Any] = _ROWS.all(gauge.pk)
    _read_decisions(gauge, [row for row in rows if row.is_held])
    _read_many_failures(gauge, rows)
    places: dict[int, Place] = {}
    records = []
    for row in rows:
        record = _record(
            gauge, row.pk, row, places, is_void=row.void_key is not None, accepted=row.was_accepted
        )
        places[row.pk] = record.place
        records.append(record)
    recalled = gauge.recalled_at
    recall = None if recalled is None else Turn(gauge.recalled_after or 0, timezone.localdate(recalled))
    has_failed = any(record.result == Result.FAILED for record in records)
    history = History(
        records, repairs_of(gauge), recall, _rulings(gauge) if has_failed else (), gauge.has_carried_dates
    )
    standing = standing_from(history)
    if excused and (standing.failures or standing.unfounded) and _is_excused(gauge, rows[-1].pk):
        history = replace(history, excused_to=rows[-1].pk)
        standing = standing_from(history)
    return Case(gauge, {row.pk: row for row in rows}, history, standing)


def repairs_of(gauge: Gauge) -> list[Turn]:
    if gauge.repaired_at is None:
        return []
    moves = gauge.moves.filter(action=Action.REPAIRED).order_by("pk").values_list("made_after", "at")
    return [Turn(after or 0, timezone.localdate(at)) for after, at in moves]


def _read_decisions(gauge: Gauge, held: Sequence[Any]) -> None:
    """In one query at most, however many records were held."""
    is_any_decided = any(row.was_accepted is not None for row in held)
    decisions = Decision.objects.filter(inspection__gauge=gauge).in_bulk() if is_any_decided else {}
    for row in held:
        row.mark_as_decided(None if row.was_accepted is None else decisions[row.pk])


def _read_many_failures(gauge: Gauge, rows: Sequence[Inspection]) -> None:
    """A few are left to fetch their readings if asked, which they seldom are."""
    failed = {row.pk: row for row in rows if row.verdict in _FAILING}
    if len(failed) > _FEW_FAILURES:
        stored = gauge.inspections.filter(verdict__in=_FAILING).values_list("pk", "stored_readings")
        for pk, readings in stored.filter(pk__lte=rows[-1].pk):
            failed[pk].stored_readings = readings


def _rulings(gauge: Gauge) -> list[Ruled]:
    rows = Ruling.objects.filter(gauge=gauge).values_list("failure", "outcome", "made_after", "rests_on")
    return [Ruled(failure, Outcome(outcome), after, rests_on) for failure, outcome, after, rests_on in rows]


def _is_excused(gauge: Gauge, last_record: int) -> bool:
    return Excuse.objects.filter(gauge=gauge, last_record=last_record).exists()


def _record(
    gauge: Gauge,
    record_id: int,
    row: Inspection,
    places: dict[int, Place],
    *,
    is_void: bool,
    accepted: bool | None,
) -> Record:
    if accepted is False or not Verdict(row.verdict).passes:
        result = Result.FAILED
    else:
        result = Result.HELD if row.is_held and accepted is None else Result.PASSED
    return Record(
        id=record_id,
        day=row.date,
        place=place_of(record_id, row.date, row.day_of_entry, places.get(row.replaces_id or 0)),
        result=result,
        coverage=partial(_coverage, gauge, row),
        is_void=is_void,
        # A manager's rejection was made here, wherever the readings came from.
        is_imported=row.is_imported and accepted is not False,
        is_disputed=result == Result.FAILED and row.is_disputed,
        by_wear_plug_alone=_by_wear_plug_alone(row) if row.stored_checks else frozenset(),
        continues_to=row.continues_to,
    )


def _coverage(gauge: Gauge, row: Inspection) -> Coverage:
    """A repaired gauge may be marked anew, and nobody can look again at what it no longer has."""
    coverage = row.coverage
    if row.limit_set_id == gauge.limit_set_id:
        return coverage
    return coverage._replace(faults=coverage.faults.intersection(aspects_of(gauge.limits)))


def _by_wear_plug_alone(row: Inspection) -> frozenset[str]:
    tried = [Aspect(each.check.element, plug=each.plug.code) for each in row.checks]
    measured = [Aspect(*key.rsplit("/", 1)) for key in row.stored_worst]
    return by_wear_plug_alone(row.limits, {*tried, *measured})
