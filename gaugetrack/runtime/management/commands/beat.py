from typing import Any

from django.utils.translation import gettext as _

from gaugetrack.celery import app
from gaugetrack.runtime.plant import require_redis
from gaugetrack.web.commands import PlainCommand


class Command(PlainCommand):
    help = "Run Celery's beat, which wakes the worker on the timetable."

    def handle(self, *args: Any, **options: Any) -> None:
        require_redis()
        self.say(_("Beat is running (Ctrl+C stops it)."))
        app.Beat(loglevel="WARNING", quiet=True).run()
