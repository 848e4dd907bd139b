"""Celery's timetable, kept inside the server's process when there is no Redis."""

import logging
import threading
import time
from typing import Self

from django.db import connection

from gaugetrack.celery import SEND_TASK, app
from gaugetrack.runtime.agenda import TICK_SECONDS, Agenda
from inspection.delivery.wakeups import work_waiting

logger = logging.getLogger(__name__)

_STOP_SECONDS = 5


class Timetable:
    """Every task also runs once at the start. Each run has a thread, so a slow one holds up no other."""

    def __init__(self) -> None:
        self._agenda = Agenda()
        self._running: list[threading.Thread] = []
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="timetable", daemon=True)
        app.loader.import_default_modules()

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._stopping.set()
        work_waiting.set()
        self._thread.join()
        deadline = time.monotonic() + _STOP_SECONDS
        for thread in self._running:
            thread.join(max(0, deadline - time.monotonic()))

    def take_due(self) -> set[str]:
        """The tasks whose time has come."""
        return {app.conf.beat_schedule[name]["task"] for name in self._agenda.take_due()}

    def _run(self) -> None:
        while not self._stopping.is_set():
            due = self.take_due()
            if work_waiting.is_set():
                work_waiting.clear()
                due.add(SEND_TASK)
            self._running = [thread for thread in self._running if thread.is_alive()]
            # Sending may overlap itself: the earlier run is waiting for a slow receiver.
            for task in due - {thread.name for thread in self._running if thread.name != SEND_TASK}:
                self._running.append(threading.Thread(target=_perform, args=[task], name=task, daemon=True))
                self._running[-1].start()
            work_waiting.wait(TICK_SECONDS)


def _perform(task: str) -> None:
    try:
        app.tasks[task]()
    except Exception:
        logger.exception("The task %s failed and will run again at its next time", task)
    finally:
        connection.close()
