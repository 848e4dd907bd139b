"""The one rule from a gauge's history to its standing. Pure Python.

A failure stands, whatever its date, until a repair and a pass, a manager's release after a pass, or a
manager's void clears it. Such a pass has looked again at what failed. An earlier register's history settles
its own failures. With none standing, the latest valid record decides. A history that is only partly
imported vouches for nothing.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto

from inspection.judging.coverage import Aspect
from inspection.standing.clearing import Clearing, Passes, looked_again
from inspection.standing.history import History, Record, Result, Turn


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
        return next((each for each in self.later_passes if looked_again(each, self.record)), None)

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
    awaits_import: bool = False

    @property
    def latest(self) -> Record | None:
        return self.life[0] if self.life else None

    @property
    def failure(self) -> Failure | None:
        """The one to show: the last entered, and a valid one before a void one."""
        return max(self.failures, key=lambda each: (not each.record.is_void, each.record.id), default=None)

    @property
    def is_barred(self) -> bool:
        return bool(self.failures or self.unfounded or self.awaits_import) or self.state == State.UNDECIDED


def standing_from(history: History) -> Standing:
    valid = _of_this_life(history)
    life = _latest_first(valid)
    latest = life[0] if life else None
    failures = tuple(_standing_failures(history, valid, latest))
    unfounded: frozenset[str] = frozenset()
    if latest is not None and latest.result != Result.FAILED and latest.id > history.excused_to:
        unfounded = rings_without_a_full_pass(history, latest.by_wear_plug_alone)
    state, awaits_import = _state(history, latest, failures, unfounded), _is_broken_off(history)
    if awaits_import and state == State.FIT:
        state = State.UNPROVEN
    return Standing(state, life, failures, unfounded, awaits_import)


def outranks(record: Record, latest: Record) -> bool:
    """Whether a record that was entered after the latest one takes its place."""
    return not record.is_back_dated or record.day >= latest.day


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
        if outranks(record, latest):
            latest = record
    kept = [each for each in in_order if each.day <= latest.day]
    return tuple(sorted(kept, key=lambda each: (each.day, each.place.order, each.id), reverse=True))


def _standing_failures(history: History, life: Sequence[Record], latest: Record | None) -> Iterator[Failure]:
    failures = [each for each in history.records if each.result == Result.FAILED]
    if not failures:
        return
    clearing, passes = Clearing(history), Passes([each for each in life if each.result != Result.FAILED])
    for record in failures:
        if record is latest or not clearing.is_cleared(record):
            later = sorted(passes.later_than(record), key=lambda each: each.id, reverse=True)
            is_repaired = record is not latest and clearing.repair_after(record) is not None
            yield Failure(record, is_repaired, tuple(later), clearing.upheld_after(record))


def _is_broken_off(history: History) -> bool:
    """Whether an import stopped short of its last day, with no inspection made here since."""
    stop, owed = None, date.min
    for record in history.records:
        if record.continues_to:
            stop, owed = Turn(record.id, record.place.entered_on), max(owed, record.continues_to)
        elif stop and (
            record.day >= owed if record.is_imported else not record.is_void and record.follows(stop)
        ):
            stop, owed = None, date.min
    return stop is not None
