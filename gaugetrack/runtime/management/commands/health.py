from http.client import HTTPConnection, HTTPException
from typing import Any

from django.core.management.base import CommandParser

from gaugetrack.celery import app
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.database.schema import applied_migrations
from gaugetrack.runtime.plant import require_redis, worker_name
from gaugetrack.runtime.server import LOOPBACK, add_port_argument
from gaugetrack.web.commands import PlainCommand
from inspection.delivery.selectors import heartbeat

_SECONDS = 5


class Command(PlainCommand):
    help = "Exit with 0 if this computer's server or worker answers, or if beat's tasks are being run."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("part", choices=["web", "worker", "beat"])
        add_port_argument(parser)

    def handle(self, *args: Any, part: str, port: int, **options: Any) -> None:
        if part == "web":
            _check_web(port)
        elif part == "worker":
            _check_worker()
        else:
            _check_beat()
        self.stdout.write("ok")


def _check_web(port: int) -> None:
    try:
        server = HTTPConnection(LOOPBACK, port, timeout=_SECONDS)
        server.request("GET", "/healthz")
        status = server.getresponse().status
    except (OSError, OverflowError, HTTPException) as error:
        raise Refusal(Phrase("The server does not answer: %(cause)s", cause=str(error))) from error
    if status != 200:
        raise Refusal(Phrase("It answered with status %(status)s.", status=status))


def _check_beat() -> None:
    if not applied_migrations() or (beat := heartbeat()) is None or beat.beat_at is None or beat.is_stalled:
        raise Refusal(Phrase("The scheduler is not beating."))


def _check_worker() -> None:
    require_redis()
    try:
        answers = app.control.ping([worker_name()], timeout=_SECONDS)
    except Exception as error:
        raise Refusal(Phrase("Redis does not answer: %(cause)s", cause=str(error))) from error
    if not answers:
        raise Refusal(Phrase("The worker does not answer."))
