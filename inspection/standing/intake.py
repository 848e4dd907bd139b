"""A history that grows by an earlier register's records, oldest first. Pure Python.

It answers for each new record what `rule` would, without reading the whole history again. It decides only
what is written with the record, its holds and its review: the gauge's standing always comes from the rule.
"""

from dataclasses import replace

from inspection.standing.clearing import Clearing, is_later, settles
from inspection.standing.history import History, Record, Result
from inspection.standing.rule import outranks


class Intake:
    """Since the last failure, the gauge `has_passed` at all, or `has_served` after a pass made on its day."""

    def __init__(self, history: History, latest: Record | None) -> None:
        self.latest = latest
        self._clearing = Clearing(replace(history, excused_to=0))
        self._repair = history.repairs[-1] if history.repairs else None
        self._made_here: list[Record] = []
        self._imported: list[Record] = []
        # The rings that every pass of this life tried by the wear plug alone; None before the first.
        self._never_in_full: frozenset[str] | None = frozenset() if history.has_carried_dates else None
        self.has_passed, self.has_served = False, history.has_carried_dates
        for record in history.records:
            self._note(record)

    @property
    def has_failed(self) -> bool:
        """Whether any failure stands."""
        return bool(
            self._made_here or self._imported or (self.latest and self.latest.result == Result.FAILED)
        )

    def stands(self, failure: Record) -> bool:
        """Of a failure that is about to be added."""
        return self._becomes_latest(failure) or not self._clearing.is_cleared(failure)

    def has_failure_besides(self, failure: Record) -> bool:
        """Whether another will stand once this one is added."""
        return bool(self._made_here or self._imported) if self._becomes_latest(failure) else self.has_failed

    def failures_before(self, record: Record) -> list[Record]:
        """Those for which a pass must wait. It settles the earlier register's own by itself."""
        if not record.follows(self._repair):
            return []
        return [failure for failure in self._made_here if is_later(record, failure)]

    def unfounded(self, record: Record) -> frozenset[str]:
        """The rings that a pass tried by the wear plug alone, with no full pass before."""
        return self._still_never_in_full(record) if self._becomes_latest(record) else frozenset()

    def add(self, record: Record) -> None:
        if self._becomes_latest(record):
            self.latest = record
        if record.result == Result.PASSED:
            self._imported = [failure for failure in self._imported if not settles(record, failure)]
        self._note(record)

    def _note(self, record: Record) -> None:
        if record.result == Result.FAILED:
            stands = not self._clearing.is_cleared(record)
            if stands:
                (self._imported if record.is_imported else self._made_here).append(record)
            if stands or not record.is_void:
                self.has_passed = self.has_served = False
        elif record.result == Result.PASSED and not record.is_void:
            self.has_passed = True
            self.has_served |= not record.is_back_dated
            if record.follows(self._repair):
                self._never_in_full = self._still_never_in_full(record)

    def _still_never_in_full(self, record: Record) -> frozenset[str]:
        rings = record.by_wear_plug_alone
        return rings if self._never_in_full is None else rings & self._never_in_full

    def _becomes_latest(self, record: Record) -> bool:
        return record.follows(self._repair) and (self.latest is None or outranks(record, self.latest))
