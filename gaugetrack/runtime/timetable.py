"""Celery's timetable, kept inside the server's process when there is no Redis."""

import logging
import threading
from datetime import datetime
from typing import Self

from django.db import close_old_connections, connection

from gaugetrack.celery import app

logger = logging.getLogger(__name__)

_TICK_SECONDS = 5


class Timetable:
    """Every task also runs once at the start, which makes up for the days that the computer was off."""

    def __init__(self) -> None:
        self._last_run: dict[str, datetime] = {}
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="timetable", daemon=True)
        app.loader.import_default_modules()

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._stopping.set()
        self._thread.join(timeout=10)

    def run_due(self) -> None:
        for name, entry in app.conf.beat_schedule.items():
            if name in self._last_run and not entry["schedule"].is_due(self._last_run[name]).is_due:
                continue
            started = app.now()
            try:
                app.tasks[entry["task"]]()
            except Exception:
                logger.exception("The task “%s” failed and will be tried again", name)
            else:
                self._last_run[name] = started

    def _run(self) -> None:
        while not self._stopping.is_set():
            self.run_due()
            close_old_connections()
            self._stopping.wait(_TICK_SECONDS)
        connection.close()
