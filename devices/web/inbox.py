"""The inbox: what instruments have sent and whether they are connected, with a wake-up for long polls."""

import threading
from collections import Counter
from datetime import datetime

from django.db import transaction

from devices.items import Fault, Item
from devices.web.models import InboxReading, Instrument
from gaugetrack.common.numbers import WHOLE_DIGITS, to_storable
from gaugetrack.common.phrases import Phrase

_changed = threading.Condition()
_marks: Counter[int] = Counter()


def readings_after(instrument_id: int, last_id: int) -> list[InboxReading]:
    return list(InboxReading.objects.filter(instrument_id=instrument_id, id__gt=last_id))


def latest_readings(instrument_id: int, count: int) -> list[InboxReading]:
    """Newest first."""
    return list(InboxReading.objects.filter(instrument_id=instrument_id).reverse()[:count])


def latest_reading_id(instrument_id: int) -> int:
    """Zero if there is none."""
    return next((reading.pk for reading in latest_readings(instrument_id, 1)), 0)


def store_reading(instrument_id: int, item: Item, taken_at: datetime) -> InboxReading:
    value_mm, error = item.value_mm, item.error
    if value_mm is not None and abs(value_mm) >= 10**WHOLE_DIGITS:
        value_mm, error = None, Fault.OVERRANGE
    reading = InboxReading.objects.create(
        instrument_id=instrument_id,
        value_mm=None if value_mm is None else to_storable(value_mm),
        channel=item.channel,
        mode=item.mode.value,
        error=error.value if error else "",
        frame=item.frame_text,
        taken_at=taken_at,
    )
    announce_change(instrument_id)
    return reading


def store_state(instrument_id: int, *, connected: bool, problem: Phrase | None = None) -> None:
    stored = problem.to_stored() if problem else None
    Instrument.objects.filter(pk=instrument_id).update(connected=connected, problem=stored)
    announce_change(instrument_id)


def change_mark(instrument_id: int) -> int:
    """Take this before reading the database, so that a change in between is not slept through."""
    with _changed:
        return _marks[instrument_id]


def wait_for_change(instrument_id: int, mark: int, seconds: float) -> None:
    """Return once this process has announced a change since `mark`, or after `seconds`."""
    with _changed:
        _changed.wait_for(lambda: _marks[instrument_id] != mark, seconds)


def announce_change(instrument_id: int) -> None:
    """Wake the waiters: after the commit if a transaction is open, otherwise now."""

    def wake() -> None:
        with _changed:
            _marks[instrument_id] += 1
            _changed.notify_all()

    if transaction.get_connection().in_atomic_block:
        transaction.on_commit(wake)
    else:
        wake()
