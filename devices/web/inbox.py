"""The inbox: what instruments have sent and whether they are connected, with a wake-up for long polls."""

import threading
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from devices.items import Fault, Item
from devices.web.models import InboxReading, Instrument
from gaugetrack.common.numbers import WHOLE_DIGITS, to_storable
from gaugetrack.common.phrases import Phrase

KEPT_FOR = timedelta(days=30)
ORDERS = -1  # In place of an instrument's id: something has changed that the stations act on.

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
    reading = new_reading(instrument_id, item, taken_at)
    with transaction.atomic():
        lock_instruments(Instrument.objects.filter(pk=instrument_id))
        add_readings([reading])
    return reading


def lock_instruments(instruments: QuerySet[Instrument]) -> list[int]:
    """Do this before adding readings. On PostgreSQL a later id could otherwise be seen, and passed, first."""
    return [each.pk for each in instruments.select_for_update(no_key=True).order_by("pk")]


def within_range(item: Item) -> Item:
    if item.value_mm is not None and abs(item.value_mm) >= 10**WHOLE_DIGITS - 1:
        return replace(item, value_mm=None, error=Fault.OVERRANGE)
    return item


def new_reading(instrument_id: int, item: Item, taken_at: datetime) -> InboxReading:
    """An unsaved row."""
    item = within_range(item)
    value_mm, error = item.value_mm, item.error
    return InboxReading(
        instrument_id=instrument_id,
        value_mm=None if value_mm is None else to_storable(value_mm),
        channel=item.channel,
        mode=item.mode.value,
        error=error.value if error else "",
        frame=item.frame_text,
        taken_at=taken_at,
    )


def add_readings(readings: Sequence[InboxReading]) -> None:
    InboxReading.objects.bulk_create(readings)
    for instrument_id in {reading.instrument_id for reading in readings}:
        announce_change(instrument_id)


def inbox_prune() -> int:
    """Forget old readings, and say how many. Records keep their own values and frames."""
    return InboxReading.objects.filter(received_at__lt=timezone.now() - KEPT_FOR).delete()[0]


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
