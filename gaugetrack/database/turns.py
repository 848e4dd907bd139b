"""Sharing SQLite's one write lock, for which writers poll at growing intervals. PostgreSQL has a queue."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from django.db import connection, transaction

# Long work keeps the lock for at least this long between pauses, or until it ends.
STINT_SECONDS = 0.1
# A writer tries again every 25 ms until it has waited 128 ms, and later every 100 ms. A pause outlasts that.
_SHORT_WAIT_SECONDS, _SHORT_PAUSE_SECONDS, _LONG_PAUSE_SECONDS = 0.128, 0.03, 0.11
# After this the database's own lock decides, with its own time limit.
_MOST_QUEUING_SECONDS = 2


class _LongWork:
    """All of this process's together, since two jobs would fill each other's pauses."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._began = self._ended = 0.0

    @contextmanager
    def paced(self) -> Iterator[None]:
        with self._lock:
            self._pause_if_due()
            try:
                yield
            finally:
                self._ended = time.monotonic()

    def _pause_if_due(self) -> None:
        worked = self._ended - self._began
        pause = _SHORT_PAUSE_SECONDS if worked < _SHORT_WAIT_SECONDS else _LONG_PAUSE_SECONDS
        left = self._ended + pause - time.monotonic()
        if left <= 0 or worked >= STINT_SECONDS:
            time.sleep(max(left, 0))
            self._began = time.monotonic()


_turn = threading.Lock()
_long_work = _LongWork()


@contextmanager
def atomic_in_turn() -> Iterator[None]:
    """A transaction that starts the moment the one before it in this process ends."""
    has_turn = _takes_the_lock() and _turn.acquire(timeout=_MOST_QUEUING_SECONDS)
    try:
        with transaction.atomic():
            yield
    finally:
        if has_turn:
            _turn.release()


@contextmanager
def stint() -> Iterator[None]:
    """One of the many short transactions of a long job. The bench saves between them."""
    with _long_work.paced() if _takes_the_lock() else nullcontext(), transaction.atomic():
        yield


def _takes_the_lock() -> bool:
    return connection.vendor == "sqlite" and not connection.in_atomic_block
