"""A gauge's past, as the rule of its standing reads it. Pure Python.

Order is that of entry, told by records' ids. Days are compared only for a record that was entered with an
earlier date than its day of entry, or that came from an earlier register.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from enum import Enum, StrEnum, auto
from typing import NamedTuple

from inspection.judging.coverage import Coverage


class Result(Enum):
    PASSED = auto()
    HELD = auto()  # A pass that awaits a manager's decision.
    FAILED = auto()  # Also a pass that a manager rejected.


class Turn(NamedTuple):
    """A move made by hand, such as a repair or a recall."""

    after_record: int
    day: date


class Place(NamedTuple):
    """Where a record stands among the others: the id that it is ordered by, and the day of that entry."""

    order: int
    entered_on: date


@dataclass(frozen=True, slots=True)
class Record:
    """`coverage` is asked for only around a failure, so most records' readings need not be loaded."""

    id: int
    day: date
    place: Place
    result: Result
    coverage: Callable[[], Coverage] = Coverage
    is_void: bool = False
    is_imported: bool = False
    is_disputed: bool = False  # A failure by a certificate that disagrees with its own values.
    by_wear_plug_alone: frozenset[str] = frozenset()
    continues_to: date | None = None  # The last day of the imported history, of which more was to follow.

    @property
    def is_back_dated(self) -> bool:
        return self.day < self.place.entered_on

    def follows(self, turn: Turn | None) -> bool:
        if turn is None:
            return True
        return self.place.order > turn.after_record and (not self.is_back_dated or self.day >= turn.day)


def place_of(record_id: int, day: date, entered_on: date, replaced: Place | None = None) -> Place:
    """A correction keeps its original's place, unless its date makes it a later inspection."""
    if replaced is not None and day <= replaced.entered_on:
        return replaced
    return Place(record_id, entered_on)


class Outcome(StrEnum):
    RELEASED = "released"
    VOIDED = "voided"
    UPHELD = "upheld"


class Ruled(NamedTuple):
    """A manager's word on a failure. A release names the pass that it rests on."""

    failure: int
    outcome: Outcome
    after_record: int
    rests_on: int | None = None


@dataclass(frozen=True)
class History:
    """Each sequence is in the order of entry, and `records` includes the void ones.

    Records up to `excused_to` are judged as release 0.1.0 judged them: the latest one decides.
    """

    records: Sequence[Record] = ()
    repairs: Sequence[Turn] = ()
    recall: Turn | None = None
    rulings: Sequence[Ruled] = ()
    has_carried_dates: bool = False
    excused_to: int = 0
