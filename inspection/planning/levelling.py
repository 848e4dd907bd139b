"""Fitting inspections into the laboratory's working days by bringing them forward. Pure Python."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

_SATURDAY = 5


class Shift(NamedTuple):
    due: date
    to: date
    gauges: int


@dataclass(frozen=True)
class Levelling:
    """`before` and `after` count inspections by working day. `unplaced` of them fit on no day in time.

    `short_until` is the last day whose inspections do not all fit; with `capacity_needed` a day they would.
    """

    capacity: int
    shifts: list[Shift]
    before: Counter[date]
    after: Counter[date]
    overdue: int
    unplaced: int
    short_until: date | None
    capacity_needed: int

    @property
    def can_be_met(self) -> bool:
        return not self.unplaced

    @property
    def moved(self) -> int:
        return sum(shift.gauges for shift in self.shifts)

    @property
    def longest_shift_days(self) -> int:
        return max(((shift.due - shift.to).days for shift in self.shifts), default=0)

    @property
    def peak_before(self) -> int:
        return max(self.before.values(), default=0)

    @property
    def peak_after(self) -> int:
        return max(self.after.values(), default=0)


def working_days(first: date, last: date) -> list[date]:
    days = (first + timedelta(days=step) for step in range((last - first).days + 1))
    return [day for day in days if day.weekday() < _SATURDAY]


def level(due: Mapping[date, int], *, today: date, capacity: int) -> Levelling:
    """As few gauges move as can be, and the days lost add up to the least.

    Those overdue take the first days' places. None is brought to today, which would leave it no notice.
    """
    days = working_days(today, max([today, *due]) + timedelta(days=7))
    overdue = sum(count for day, count in due.items() if day < days[0])
    # By the last working day on which they are in time. A weekend's come last, as they move anyway.
    wanted: dict[date, list[tuple[date, int]]] = {day: [] for day in days}
    for day, count in sorted(due.items()):
        if day >= days[0] and count:
            wanted[days[bisect_right(days, day) - 1]].append((day, count))

    def sweep(places: int) -> tuple[list[Shift], list[Shift]]:
        return _sweep(wanted, today, _free_places(days, places, overdue))

    placed, left = sweep(capacity)
    before = Counter({day: sum(count for _, count in each) for day, each in wanted.items() if each})
    after: Counter[date] = Counter()
    for shift in (*placed, *left):
        after[shift.to] += shift.gauges
    enough = range(1, overdue + max(before.values(), default=0) + 1)
    return Levelling(
        capacity=capacity,
        shifts=sorted(shift for shift in placed if today < shift.to < shift.due),
        before=before,
        after=after,
        overdue=overdue,
        unplaced=sum(shift.gauges for shift in left),
        short_until=max((shift.due for shift in left), default=None),
        capacity_needed=1 + bisect_left(enough, True, key=lambda places: not sweep(places)[1]),
    )


def _free_places(days: list[date], capacity: int, overdue: int) -> dict[date, int]:
    return {day: min(capacity, max(0, capacity * count - overdue)) for count, day in enumerate(days, 1)}


def _sweep(
    wanted: Mapping[date, list[tuple[date, int]]], today: date, free: Mapping[date, int]
) -> tuple[list[Shift], list[Shift]]:
    """From the last day back. Each day takes its own first, then the nearest of those still without a day.

    Returns those placed, and those left, with the working day on which they stay.
    """
    placed: list[Shift] = []
    waiting: list[Shift] = []
    left: list[Shift] = []
    for day in sorted(wanted, reverse=True):
        if day == today:
            left, waiting = waiting, []
        waiting += [Shift(due, day, count) for due, count in reversed(wanted[day])]
        places = free[day]
        while places and waiting:
            nearest = waiting.pop()
            taken = min(places, nearest.gauges)
            placed.append(Shift(nearest.due, day, taken))
            places -= taken
            if taken < nearest.gauges:
                waiting.append(nearest._replace(gauges=nearest.gauges - taken))
    return placed, left + waiting
