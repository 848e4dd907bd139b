from datetime import timedelta
from typing import Any

from django.utils.translation import gettext as _

from gaugetrack.celery import app
from gaugetrack.runtime.plant import require_redis
from gaugetrack.web.commands import PlainCommand


class Command(PlainCommand):
    help = "Run Celery's beat, which wakes the worker on the timetable."

    def handle(self, *args: Any, **options: Any) -> None:
        require_redis()
        for entry in app.conf.beat_schedule.values():
            entry["last_run_at"] = app.now() - timedelta(days=2)  # Everything is due at the start.
        self.say(_("Beat is running (Ctrl+C stops it)."))
        # This scheduler keeps no file: the database knows which days are done.
        app.Beat(scheduler="celery.beat:Scheduler", loglevel="WARNING", quiet=True).run()
