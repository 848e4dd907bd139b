from collections import Counter
from datetime import date, timedelta

from hypothesis import given
from hypothesis import strategies as st

from inspection.planning.levelling import Shift, level

MONDAY = date(2026, 9, 7)


def day(number):
    return date(2026, 9, number)


def test_only_the_excess_moves_and_to_the_nearest_free_working_day():
    levelled = level({day(11): 1, day(14): 5, day(15): 2}, today=MONDAY, capacity=2)
    assert levelled.shifts == [Shift(day(14), day(10), 2), Shift(day(14), day(11), 1)]
    assert (levelled.peak_before, levelled.peak_after, levelled.unplaced) == (5, 2, 0)


def test_a_gauge_due_at_a_weekend_comes_in_on_friday():
    assert level({day(13): 1}, today=MONDAY, capacity=9).shifts == [Shift(day(13), day(11), 1)]


def test_it_says_what_does_not_fit_and_what_capacity_would_do():
    # Tuesday and Wednesday are the only days left for the seven.
    levelled = level({day(9): 7}, today=MONDAY, capacity=2)
    assert (levelled.unplaced, levelled.short_until, levelled.capacity_needed) == (3, day(9), 4)
    assert levelled.shifts == [Shift(day(9), day(8), 2)]


def test_overdue_gauges_take_the_first_places():
    levelled = level({day(1): 5, day(10): 4}, today=MONDAY, capacity=2)
    assert (levelled.overdue, levelled.unplaced, levelled.capacity_needed) == (5, 1, 3)
    assert levelled.shifts == [Shift(day(10), day(9), 1)]


@given(
    st.dictionaries(st.integers(-3, 30), st.integers(1, 12), max_size=12),
    st.integers(1, 8),
    st.integers(0, 6),
)
def test_no_date_moves_later_and_the_capacity_named_is_the_least(counts, capacity, weekday):
    today = MONDAY + timedelta(days=weekday)
    due = {today + timedelta(days=step): count for step, count in counts.items()}
    levelled = level(due, today=today, capacity=capacity)
    taken = Counter()
    for shift in levelled.shifts:
        assert today < shift.to < shift.due
        assert shift.to.weekday() < 5
        taken[shift.due] += shift.gauges
    assert all(taken[each] <= due[each] for each in taken)
    assert levelled.after.total() + levelled.overdue == sum(due.values())
    assert (levelled.unplaced == 0) == (capacity >= levelled.capacity_needed)
    assert levelled.unplaced or levelled.peak_after <= capacity
