"""Lets the services live through the past. They take no date for a move, since none may be back-dated."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from typing import Any
from unittest.mock import patch

from django.utils import timezone

_SHIFT_STARTS = time(8)
_ONE_STEP = timedelta(seconds=5)


class PastClock:
    """Never stands still or runs backwards, because the order of records and moves rests on it."""

    def __init__(self) -> None:
        self._moment = datetime.min.replace(tzinfo=UTC)

    def turn_to(self, day: date) -> None:
        self._moment = max(self._moment, timezone.make_aware(datetime.combine(day, _SHIFT_STARTS)))

    def read(self, zone: tzinfo | None) -> datetime:
        self._moment += _ONE_STEP
        return self._moment.astimezone(zone)


@contextmanager
def past_clock(start: date) -> Iterator[PastClock]:
    """It holds for the whole process, so use it only before the server starts."""
    clock = PastClock()
    clock.turn_to(start)

    class Past(datetime):
        @classmethod
        def now(cls, tz: tzinfo | None = None) -> Any:
            return clock.read(tz)

    # Not `timezone.now` itself: the models' defaults hold on to that function.
    with patch("django.utils.timezone.datetime", Past):
        yield clock
