"""A gauge's records and loans, put into the form that the pure rules read."""

from bisect import bisect_left
from collections.abc import Sequence
from datetime import date, datetime, time
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple

from django.utils import timezone

from gaugetrack.common.verdict import Verdict
from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.registry.models import Gauge, Loan
from inspection.ledger.models import Inspection
from inspection.schedule.history import Count, History, Visit, Worst, wear_paths


class Spell(NamedTuple):
    issued_at: datetime
    returned_at: datetime | None
    gaugings: int | None
    shop: str
    returned_after: int | None = None

    def outlasts(self, record: Inspection) -> bool:
        """By the order of entry wherever that tells, so that no clock hides a loan from a limit."""
        if self.returned_at is None:
            return True
        if self.returned_after is not None:
            if self.returned_after >= record.pk:
                return True
            if record.date >= record.day_of_entry and record.replaces_id is None:
                return False
        return self.returned_at > moment_of(record)


_LOANS = Prepared(Loan.objects.filter(gauge=Slot()).order_by("pk").only(*Spell._fields))


def spells_since(gauge: Gauge, moment: datetime | None) -> list[Spell]:
    spells = [Spell(*(getattr(each, name) for name in Spell._fields)) for each in _LOANS.all(gauge.pk)]
    return spells if moment is None else _not_over_by(spells, moment)


def moment_of(record: Inspection) -> datetime:
    """A back-dated record counts from the end of its day."""
    day_end = datetime.combine(record.date, time.max, timezone.get_current_timezone())
    return min(record.first_entered_at, day_end)


def history_of(gauge: Gauge, records: Sequence[Inspection], spells: Sequence[Spell]) -> History:
    """`records` are those of one life, newest first."""
    oldest_first = records[::-1]
    moments = [moment_of(record) for record in oldest_first]
    in_life, since_last = ([each for each in spells if each.outlasts(records[end])] for end in (-1, 0))
    counts = _running_counts(in_life, moments)
    return History(
        paths=wear_paths(gauge.limits),
        visits=[_visit(record, count) for record, count in zip(oldest_first, counts, strict=True)],
        # A loan that spans the inspection counts against the limit in full.
        returns=[
            Count(timezone.localdate(spell.returned_at), spell.gaugings)
            for spell in since_last
            if spell.returned_at and spell.gaugings is not None
        ],
        first_issued_on=_first_day_out(in_life, oldest_first[0].date),
        issued_on=_first_day_out(since_last, records[0].date),
    )


def _not_over_by(spells: Sequence[Spell], moment: datetime) -> list[Spell]:
    return [spell for spell in spells if spell.returned_at is None or spell.returned_at > moment]


def _first_day_out(spells: Sequence[Spell], earliest: date) -> date | None:
    return max(earliest, timezone.localdate(spells[0].issued_at)) if spells else None


def _running_counts(spells: Sequence[Spell], moments: Sequence[datetime]) -> Sequence[int | None]:
    """Unknown if a loan came back uncounted, or if the gauge was inspected in the middle of one."""
    begun = [bisect_left(spells, moment, key=lambda spell: spell.issued_at) for moment in moments]
    if any(spell.returned_at and spell.gaugings is None for spell in spells) or any(
        count and _not_over_by([spells[count - 1]], moment)
        for count, moment in zip(begun, moments, strict=True)
    ):
        return [None] * len(moments)
    totals = [0, *accumulate(spell.gaugings or 0 for spell in spells)]
    return [totals[count] for count in begun]


def _visit(record: Inspection, gaugings: int | None) -> Visit:
    worst = {
        key: Worst(Decimal(value), None if uncertainty is None else Decimal(uncertainty))
        for key, (value, uncertainty) in record.stored_worst.items()
    }
    worn_out = record.verdict == Verdict.WORN_OUT
    return Visit(record.date, worst, record.passed, worn_out, record.wear_used or Decimal(0), gaugings)
