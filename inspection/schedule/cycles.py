"""Due dates on a fixed cycle. Pure Python."""

from collections.abc import Sequence
from datetime import date, timedelta

from inspection.schedule.dates import add_months

# A pass within a sixth of the interval of a date of the cycle counts for that date.
_SLACK_DAYS_A_MONTH = 5


def due_in_cycle(passes: Sequence[date], months: int, first_due: date | None = None) -> tuple[date, date]:
    """The day that the cycle is counted from, and its next date. `passes` are oldest first.

    An earlier pass leaves the date as it is, and a later one starts the cycle anew.
    """
    slack = timedelta(days=_SLACK_DAYS_A_MONTH * months)
    start, turns = passes[0], 1
    if first_due and first_due <= add_months(passes[-1], months) + slack:
        start, turns = first_due, 0
    for day in passes:
        due = add_months(start, turns * months)
        if day > due + slack:
            start, turns = day, 1
        elif day >= due - slack:
            turns += 1
    return start, add_months(start, turns * months)
