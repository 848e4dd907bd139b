"""What clears a failure, and which passes came after it. Pure Python.

A history is sorted once, so that asking about each of its failures does not read all of it again.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import takewhile

from inspection.standing.history import History, Outcome, Record, Result, Ruled, Turn


def is_later(record: Record, failure: Record) -> bool:
    if _goes_by_date(failure):
        return _by_date(record) > _by_date(failure)
    entered_later = record.id > failure.id and record.place.order >= failure.place.order
    return entered_later and (not record.is_back_dated or record.day >= failure.day)


def settles(record: Record, failure: Record) -> bool:
    """Of an accepted pass. An earlier register's history settles its own failures, and no others."""
    return failure.is_imported and record.is_imported and is_later(record, failure)


def looked_again(record: Record, failure: Record) -> bool:
    return failure.coverage().faults <= record.coverage().looked_at


class Passes:
    """Some of a gauge's passes, given in the order of entry."""

    def __init__(self, records: Sequence[Record]) -> None:
        self._as_entered, self._as_dated = records, sorted(records, key=_by_date)

    def entered_after(self, record_id: int) -> Iterator[Record]:
        """The last entered first."""
        return takewhile(lambda each: each.id > record_id, reversed(self._as_entered))

    def later_than(self, failure: Record) -> Iterator[Record]:
        if not _goes_by_date(failure):
            return (each for each in self.entered_after(failure.id) if is_later(each, failure))
        first = bisect_right(self._as_dated, _by_date(failure), key=_by_date)
        return (self._as_dated[at] for at in range(first, len(self._as_dated)))


class Clearing:
    def __init__(self, history: History) -> None:
        self._history = history
        passes = [each for each in history.records if not each.is_void and each.result != Result.FAILED]
        accepted = [each for each in passes if each.result == Result.PASSED]
        self._pass_ids = {each.id for each in passes}
        self._imported = Passes([each for each in accepted if each.is_imported])
        self._made_here = Passes([each for each in accepted if not each.is_imported])
        self._rulings: dict[int, list[Ruled]] = {}
        for ruling in history.rulings:
            self._rulings.setdefault(ruling.failure, []).append(ruling)

    def is_cleared(self, failure: Record) -> bool:
        if failure.id <= self._history.excused_to:
            return True
        for ruling in self._rulings.get(failure.id, ()):
            rests = ruling.outcome == Outcome.RELEASED and ruling.rests_on in self._pass_ids
            if rests or ruling.outcome == Outcome.VOIDED:
                return True
        if failure.is_imported and any(settles(each, failure) for each in self._imported.later_than(failure)):
            return True
        repair = self.repair_after(failure)
        return repair is not None and any(
            each.follows(repair) and looked_again(each, failure)
            for each in self._made_here.entered_after(repair.after_record)
        )

    def repair_after(self, failure: Record) -> Turn | None:
        later = (
            repair
            for repair in self._history.repairs
            if repair.after_record >= failure.id or (_goes_by_date(failure) and repair.day > failure.day)
        )
        return next(later, None)

    def upheld_after(self, failure: Record) -> int | None:
        rulings = self._rulings.get(failure.id, ())
        return max((each.after_record for each in rulings if each.outcome == Outcome.UPHELD), default=None)


def _goes_by_date(failure: Record) -> bool:
    """It may be loaded long after what came next."""
    return failure.is_imported and failure.is_back_dated


def _by_date(record: Record) -> tuple[date, int]:
    return record.day, record.id
