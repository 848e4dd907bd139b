"""SQLite's writers poll for its lock at growing intervals, so a server's threads queue here instead."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

# After this the database's own lock decides, with its own time limit.
_MOST_SECONDS = 2
_turn = threading.Lock()


@contextmanager
def atomic_in_turn() -> Iterator[None]:
    """A transaction that starts the moment the one before it ends. PostgreSQL has its own queue."""
    queues = connection.vendor == "sqlite" and not connection.in_atomic_block
    has_turn = queues and _turn.acquire(timeout=_MOST_SECONDS)
    try:
        with transaction.atomic():
            yield
    finally:
        if has_turn:
            _turn.release()
