"""The one rule from a gauge's history to its standing. Pure Python.

A failure stands, whatever its date, until a repair and a pass, a manager's release after a pass, or a
manager's void clears it. Such a pass has looked again at what failed. An earlier register's history settles
its own failures. With none standing, the latest valid record decides.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from inspection.judging.coverage import Aspect
from inspection.standing.history import History, Outcome, Record, Result, Turn


class State(Enum):
    FIT = auto()  # Its due date is another matter.
    FAILED = auto()
    UNDECIDED = auto()  # It waits for a manager.
    UNPROVEN = auto()  # It waits for an inspection.


@dataclass(frozen=True)
class Failure:
    """A failure that stands. `later_passes` are those of this life, held or not, the latest first."""

    record: Record
    is_repaired: bool
    later_passes: tuple[Record, ...]
    upheld_after: int | None

    @property
    def witness(self) -> Record | None:
        """The pass on which a release can rest."""
        return next((each for each in self.later_passes if _looked_again(each, self.record)), None)

    @property
    def unseen(self) -> frozenset[Aspect]:
        """What the next pass must look at, for there to be a witness."""
        return frozenset() if self.witness else self.record.coverage().faults

    @property
    def is_withdrawn(self) -> bool:
        """Voided by somebody who is no manager, and no manager has had a say."""
        return self.record.is_void and self.upheld_after is None

    @property
    def is_contested(self) -> bool:
        has_new_pass = any(each.id > (self.upheld_after or 0) for each in self.later_passes)
        is_in_question = self.upheld_after is None and (self.record.is_void or self.record.is_disputed)
        return has_new_pass or (is_in_question and not self.is_repaired)


@dataclass(frozen=True)
class Standing:
    """`life` is the valid records since the last repair, the latest first.

    `unfounded` is the rings that the latest record passed by the wear plug alone, with no full pass before.
    """

    state: State
    life: tuple[Record, ...]
    failures: tuple[Failure, ...]
    unfounded: frozenset[str]

    @property
    def latest(self) -> Record | None:
        return self.life[0] if self.life else None

    @property
    def failure(self) -> Failure | None:
        """The one to show: the last entered, and a valid one before a void one."""
        return max(self.failures, key=lambda each: (not each.record.is_void, each.record.id), default=None)

    @property
    def is_barred(self) -> bool:
        return bool(self.failures or self.unfounded) or self.state == State.UNDECIDED


def standing_from(history: History) -> Standing:
    valid = _of_this_life(history)
    life = _latest_first(valid)
    latest = life[0] if life else None
    failures = tuple(_standing_failures(history, valid, latest))
    unfounded: frozenset[str] = frozenset()
    if latest is not None and latest.result != Result.FAILED and latest.id > history.excused_to:
        unfounded = rings_without_a_full_pass(history, latest.by_wear_plug_alone)
    return Standing(_state(history, latest, failures, unfounded), life, failures, unfounded)


def rings_without_a_full_pass(history: History, rings: frozenset[str]) -> frozenset[str]:
    """Those of `rings` for which the wear plug alone will not serve."""
    if not rings or history.has_carried_dates:
        return frozenset()
    passes = (each for each in _of_this_life(history) if each.result == Result.PASSED)
    return rings.intersection(*(each.by_wear_plug_alone for each in passes))


def _of_this_life(history: History) -> list[Record]:
    repair = history.repairs[-1] if history.repairs else None
    return [each for each in history.records if not each.is_void and each.follows(repair)]


def _state(
    history: History, latest: Record | None, failures: Sequence[Failure], unfounded: frozenset[str]
) -> State:
    if any(not (each.is_repaired or each.is_contested) for each in failures):
        return State.FAILED
    if failures:
        return State.UNDECIDED if any(each.is_contested for each in failures) else State.UNPROVEN
    if latest is None:
        return State.FIT if history.has_carried_dates and history.recall is None else State.UNPROVEN
    if not latest.follows(history.recall):
        return State.UNPROVEN
    if latest.result == Result.HELD:
        return State.UNDECIDED
    return State.UNPROVEN if unfounded else State.FIT


def _latest_first(records: Sequence[Record]) -> tuple[Record, ...]:
    """By date. But one made on its own day ends all before it, so those that a wrong clock dated later go."""
    in_order = sorted(records, key=lambda each: (each.place.order, each.id))
    if not in_order:
        return ()
    latest = in_order[0]
    for record in in_order[1:]:
        if not record.is_back_dated or record.day >= latest.day:
            latest = record
    kept = [each for each in in_order if each.day <= latest.day]
    return tuple(sorted(kept, key=lambda each: (each.day, each.place.order, each.id), reverse=True))


def _standing_failures(history: History, life: Sequence[Record], latest: Record | None) -> Iterator[Failure]:
    for record in history.records:
        if record.result != Result.FAILED or (record is not latest and _is_cleared(record, history)):
            continue
        passes = [each for each in life if each.result != Result.FAILED and _is_later(each, record)]
        upheld = [
            each.after_record
            for each in history.rulings
            if each.failure == record.id and each.outcome == Outcome.UPHELD
        ]
        is_repaired = record is not latest and _repair_after(record, history) is not None
        yield Failure(record, is_repaired, tuple(reversed(passes)), max(upheld, default=None))


def _is_cleared(failure: Record, history: History) -> bool:
    if failure.id <= history.excused_to:
        return True
    passes = [each for each in history.records if not each.is_void and each.result != Result.FAILED]
    for ruling in history.rulings:
        rests = ruling.outcome == Outcome.RELEASED and any(each.id == ruling.rests_on for each in passes)
        if ruling.failure == failure.id and (rests or ruling.outcome == Outcome.VOIDED):
            return True
    accepted = [each for each in passes if each.result == Result.PASSED]
    if failure.is_imported and any(each.is_imported and _is_later(each, failure) for each in accepted):
        return True
    repair = _repair_after(failure, history)
    return repair is not None and any(
        each.follows(repair) and not each.is_imported and _looked_again(each, failure) for each in accepted
    )


def _is_later(record: Record, failure: Record) -> bool:
    if failure.is_imported and failure.is_back_dated:  # It may be loaded long after what came next.
        return (record.day, record.id) > (failure.day, failure.id)
    entered_later = record.id > failure.id and record.place.order >= failure.place.order
    return entered_later and (not record.is_back_dated or record.day >= failure.day)


def _repair_after(failure: Record, history: History) -> Turn | None:
    later = (
        repair
        for repair in history.repairs
        if repair.after_record >= failure.id
        or (failure.is_imported and failure.is_back_dated and repair.day > failure.day)
    )
    return next(later, None)


def _looked_again(record: Record, failure: Record) -> bool:
    return failure.coverage().faults <= record.coverage().looked_at
