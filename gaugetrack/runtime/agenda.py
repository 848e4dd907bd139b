"""Which entries of the timetable are due, whatever is done to the clock. Beat and `serve` both ask here."""

from datetime import UTC, datetime
from typing import Any

from celery.beat import Scheduler
from celery.schedules import schedule

from gaugetrack.celery import app

TICK_SECONDS = 1


class Agenda:
    """Everything is due at the start, and again when the clock is put back past its last run."""

    def __init__(self) -> None:
        self._last_run: dict[str, datetime] = {}

    def take_due(self) -> list[str]:
        """The names of the entries whose time has come."""
        now = datetime.now(UTC)
        due = [
            name
            for name, entry in app.conf.beat_schedule.items()
            if _is_due(entry["schedule"], self._last_run.get(name), now)
        ]
        self._last_run |= dict.fromkeys(due, now)
        return due


class AgendaScheduler(Scheduler):
    """Celery's own scheduler waits for a time on the clock, however far that is put back.

    This one keeps no file: the database knows which days are done.
    """

    def setup_schedule(self) -> None:
        super().setup_schedule()
        self._agenda = Agenda()

    def tick(self, *args: Any, **options: Any) -> float:
        for name in self._agenda.take_due():
            self.apply_entry(self.schedule[name], producer=self.producer)
        return TICK_SECONDS


def _is_due(pace: Any, last: datetime | None, now: datetime) -> bool:
    if last is None or last > now:
        return True
    if isinstance(pace, schedule):  # Counted in UTC, where no hour comes twice.
        return bool(now - last >= pace.run_every)
    return bool(pace.is_due(last.astimezone(app.timezone)).is_due)
