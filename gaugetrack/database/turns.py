"""Taking turns to write. SQLite has one write lock, for which writers poll at growing intervals."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from django.db import connection, transaction

# Long work keeps the lock for at least this long between pauses, or until it ends.
STINT_SECONDS = 0.1
# A writer tries again every 25 ms until it has waited 128 ms, every 50 ms until 228, and then every 100 ms.
# By the longest wait so far, a pause that it cannot sleep through.
_PAUSES = {0.128: 0.03, 0.228: 0.055, math.inf: 0.11}
# Who may save at once, and how long others queue before the database's own locks decide. On PostgreSQL one
# save runs Python while another waits for an answer; more only take the interpreter from one another.
_QUEUES = {"sqlite": (threading.Semaphore(1), 2), "postgresql": (threading.Semaphore(2), 0.5)}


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
        pause = next(seconds for wait, seconds in _PAUSES.items() if worked < wait)
        left = self._ended + pause - time.monotonic()
        if left <= 0 or worked >= STINT_SECONDS:
            time.sleep(max(left, 0))
            self._began = time.monotonic()


_long_work = _LongWork()


@contextmanager
def atomic_in_turn() -> Iterator[None]:
    """A save's transaction, which starts the moment one before it in this process ends."""
    queue, most_seconds = _QUEUES[connection.vendor]
    has_turn = not connection.in_atomic_block and queue.acquire(timeout=most_seconds)
    try:
        with transaction.atomic():
            yield
    finally:
        if has_turn:
            queue.release()


@contextmanager
def stint() -> Iterator[None]:
    """One of the many short transactions of a long job. The bench saves between them."""
    takes_the_lock = connection.vendor == "sqlite" and not connection.in_atomic_block
    with _long_work.paced() if takes_the_lock else nullcontext(), transaction.atomic():
        yield
