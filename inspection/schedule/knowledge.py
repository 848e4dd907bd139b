"""Keeping each gauge's lesson true to its records, and asking what the other gauges say of it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from gaugetrack.registry.choices import Action
from gaugetrack.registry.models import Gauge
from inspection.ledger.models import Inspection
from inspection.schedule.evidence import Subject, evidence_about, evidence_delete, evidence_save
from inspection.schedule.history import History
from inspection.schedule.learning import Prior, Tally, prior_of, tally_of
from inspection.schedule.lessons import Lesson, lesson_of, speaks_for_itself
from inspection.schedule.service_lives import last_shop, records_by_life
from inspection.schedule.usage import Spell, history_of

_KEY = "learned"


@dataclass
class Learned:
    """It is kept on the gauge, so that an issue or a return neither asks again nor shifts the due date.

    `records` and `workplace` tell whether it still applies. `is_news` says that only other gauges changed it.
    """

    prior: Prior = field(default_factory=Prior)
    records: str = ""
    workplace: str = ""
    has_taught: bool = False
    not_before: date = date.min
    is_news: bool = False

    def to_stored(self) -> dict[str, Any]:
        if not self.records:
            return {}
        prior = list(self.prior)
        return {_KEY: [prior, self.records, self.workplace, self.has_taught, self.not_before.toordinal()]}


def has_learned(gauge: Gauge) -> bool:
    return _KEY in gauge.stored_schedule


def forget_prior(gauge: Gauge) -> None:
    """Make the refresh that follows ask again what the other gauges say."""
    if stored := _stored(gauge):
        stored.workplace = ""
        gauge.stored_schedule = gauge.stored_schedule | stored.to_stored()


def learn(
    gauge: Gauge, records: Sequence[Inspection], history: History | None, spells: Sequence[Spell]
) -> Learned:
    """`history` is made of `records`. A new record costs one query to read and at most one to write."""
    stored, life = _stored(gauge), 0
    if gauge.repaired_at is not None:
        life = _earlier_lives_follow(gauge, records, spells)
    # Of a gauge last seen by an earlier release, only the table can tell.
    has_taught = stored.has_taught if stored else bool(gauge.verdict)
    if history is None:
        if has_taught:
            evidence_delete(gauge, [life])
        return Learned()
    marks, workplace = _marks(gauge, records, history), f"{gauge.designation}|{gauge.location}"
    is_same = stored is not None and stored.records == marks
    if stored and is_same and stored.workplace == workplace:
        return stored
    subject = Subject(gauge.pk, life, gauge.designation, gauge.location, history.element)
    lesson = lesson_of(history)
    if stored and stored.workplace == workplace and speaks_for_itself(history, lesson):
        fleet, prior = Tally(), stored.prior
    else:
        fleet, prior = _asked(subject, history)
    # Its records are an earlier release's, and it may have gone to the scrap store since.
    is_upgraded = stored is None and gauge.inspected_on == records[0].date
    if not is_same:
        if lesson:
            evidence_save(subject, lesson, _tally(lesson, history, fleet, prior), moves=not is_upgraded)
        elif has_taught:
            evidence_delete(gauge, [life])
        has_taught = lesson is not None
    return Learned(prior, marks, workplace, has_taught, is_news=is_same or is_upgraded)


def _stored(gauge: Gauge) -> Learned | None:
    if not has_learned(gauge):
        return None
    prior, records, workplace, has_taught, not_before = gauge.stored_schedule[_KEY]
    return Learned(Prior(*prior), records, workplace, has_taught, date.fromordinal(not_before))


def _marks(gauge: Gauge, records: Sequence[Inspection], history: History) -> str:
    """Differs after anything that changes the gauge's lesson: a record, a void, a decision, new limits."""
    passes = sum(visit.passed for visit in history.visits)
    newest = max(record.pk for record in records)
    return f"{newest} {len(records)} {passes} {history.first_issued_on or ''} {gauge.limit_set_id[:8]}"


def _asked(subject: Subject, history: History) -> tuple[Tally, Prior]:
    """The prior is rounded, to keep what is stored and audited short."""
    fleet, others = evidence_about(subject)
    fleet = fleet if history.wears_like_the_fleet else Tally()
    prior = prior_of(fleet, others)
    return fleet, Prior._make(round(each, 4) if isinstance(each, float) else each for each in prior)


def _tally(lesson: Lesson, history: History, fleet: Tally, prior: Prior) -> Tally:
    return tally_of(lesson, fleet, prior.others_at_workplace) if history.wears_like_the_fleet else Tally()


def _earlier_lives_follow(gauge: Gauge, records: Sequence[Inspection], spells: Sequence[Spell]) -> int:
    """Of a repaired gauge. Returns the number of its present life."""
    present = gauge.moves.filter(action=Action.REPAIRED).count()
    untaught = set(range(present))
    for life, of_life in records_by_life(gauge, records).items():
        # Readings under an earlier marking cannot be set against today's limits, so their lesson stands.
        if life == present or of_life[0].limit_set_id != gauge.limit_set_id:
            untaught.discard(life)
        elif lesson := lesson_of(history := history_of(gauge, of_life, spells)):
            untaught.discard(life)
            shop = last_shop(spells, of_life[0].date) or gauge.location
            subject = Subject(gauge.pk, life, gauge.designation, shop, history.element)
            evidence_save(subject, lesson, _tally(lesson, history, *_asked(subject, history)), moves=False)
    if untaught:
        evidence_delete(gauge, untaught)
    return present
