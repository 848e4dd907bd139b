"""Long work in short transactions, so that the bench saves meanwhile."""

import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.db import connection, transaction

from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked

# A writer that has waited this long for SQLite tries again every 25 ms, so it cannot miss the pause.
_STINT_SECONDS = 0.1
_SQLITE_PAUSE_SECONDS = 0.03
_MOST_IN_A_STINT = 50

# Two actions at once would fill each other's pauses.
_sqlite_turn = threading.Lock()


@contextmanager
def stint() -> Iterator[None]:
    """One transaction. PostgreSQL locks only its gauges, and queues whoever waits for one."""
    if connection.vendor != "sqlite" or connection.in_atomic_block:
        with transaction.atomic():
            yield
        return
    with _sqlite_turn:
        with transaction.atomic():
            yield
        time.sleep(_SQLITE_PAUSE_SECONDS)


def gauges_for_a_stint(ids: Sequence[int]) -> Iterator[Gauge]:
    """The first of the ascending `ids`, locked, and as many more as there is time for."""
    deadline = time.monotonic() + _STINT_SECONDS
    for pk in ids[:_MOST_IN_A_STINT]:
        yield gauge_locked(Gauge(pk=pk))
        if time.monotonic() > deadline:
            return
