from typing import Any

from django.db import connection

from gaugetrack.celery import app
from gaugetrack.runtime.plant import require_redis, worker_name
from gaugetrack.web.commands import DatabaseCommand

# The tasks wait on the network and the database, so threads suit them, and those work on Windows too.
_OPTIONS = "--pool threads --concurrency 16 --without-gossip --without-mingle --without-heartbeat"


class Command(DatabaseCommand):
    help = "Run Celery's worker, which sweeps due dates and sends emails and webhooks."

    def prepare(self) -> None:
        require_redis()
        super().prepare()

    def handle(self, *args: Any, **options: Any) -> None:
        connection.close()
        app.worker_main(["worker", "--hostname", worker_name(), "--loglevel", "WARNING", *_OPTIONS.split()])
