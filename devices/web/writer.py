"""Writing to the database for the readers, so that they never wait for it and nothing is dropped."""

import logging
import queue
import threading
import time
from collections.abc import Callable
from typing import Self

from django.db import InterfaceError, OperationalError, connection

logger = logging.getLogger(__name__)

RETRY_SECONDS = 0.2
SHUTDOWN_SECONDS = 10.0

Write = Callable[[], object]


class PatientWriter:
    """Runs writes in order on one thread, repeating each for as long as the database is busy or away."""

    def __init__(self) -> None:
        self._writes: queue.SimpleQueue[Write | None] = queue.SimpleQueue()
        self._give_up_at = float("inf")
        self._thread = threading.Thread(target=self._run, name="inbox writer", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._give_up_at = time.monotonic() + SHUTDOWN_SECONDS
        self._writes.put(None)
        self._thread.join()

    def submit(self, write: Write) -> None:
        self._writes.put(write)

    def _run(self) -> None:
        while write := self._writes.get():
            try:
                self._persist(write)
            except Exception:
                # The write's arguments, with the frame, are then at least in the log.
                logger.exception("Could not store %r", write)
        connection.close()

    def _persist(self, write: Write) -> None:
        warned = False
        while True:
            try:
                write()
                return
            except (OperationalError, InterfaceError) as error:
                if time.monotonic() > self._give_up_at:
                    raise
                if not warned:
                    logger.warning("Readings are waiting for the database: %s", error)
                    warned = True
                connection.close()
                time.sleep(RETRY_SECONDS)
