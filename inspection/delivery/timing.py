"""When a delivery's time has come, also after the clock was put back."""

from datetime import datetime, timedelta

from django.db.models import Q
from django.utils import timezone

FIRST_PAUSE = timedelta(seconds=5)
LONGEST_PAUSE = timedelta(hours=1)
# Two computers' clocks differ, and a query may wait for the database. Beyond this, a clock was put back.
CLOCK_SLACK = timedelta(minutes=1)


def pause_after(attempts: int, *, first: timedelta = FIRST_PAUSE) -> timedelta:
    return min(first * 3 ** min(attempts - 1, 10), LONGEST_PAUSE)


def due_in(pause: timedelta = timedelta()) -> dict[str, datetime]:
    """The fields of a pause or a lease that starts now."""
    now = timezone.now()
    return {"timed_at": now, "due_at": now + pause}


def is_due() -> Q:
    """A pause that starts in the future, or ends later than any can, was set under another clock."""
    now = timezone.now()
    return Q(due_at__lte=now) | Q(timed_at__gt=now + CLOCK_SLACK) | Q(due_at__gt=now + 2 * LONGEST_PAUSE)
