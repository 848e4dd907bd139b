"""Calendar arithmetic of due dates. Pure Python."""

import calendar
from datetime import date


def add_months(start: date, months: int) -> date:
    """The same day of the month, or the month's last day if it is shorter."""
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    return date(year, month + 1, min(start.day, calendar.monthrange(year, month + 1)[1]))


def month_end(day: date) -> date:
    return day.replace(day=calendar.monthrange(day.year, day.month)[1])
