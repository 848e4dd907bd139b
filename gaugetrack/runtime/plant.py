"""What the worker, beat and their health checks share."""

import socket

from django.conf import settings

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase


def worker_name() -> str:
    return f"gaugetrack@{socket.gethostname()}"


def require_redis() -> None:
    if not settings.REDIS_URL:
        raise Refusal(Phrase("Set REDIS_URL first. Without Redis, “gaugetrack serve” does this work itself."))
