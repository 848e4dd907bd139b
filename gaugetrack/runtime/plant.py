"""What the worker, beat and their health checks share."""

import socket

from django.conf import settings

from gaugetrack.celery import app
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase


def worker_name() -> str:
    return f"gaugetrack@{socket.gethostname()}"


def require_redis() -> None:
    if not settings.REDIS_URL:
        raise Refusal(Phrase("Set REDIS_URL first. Without Redis, “gaugetrack serve” does this work itself."))
    if not _is_broker_address(settings.REDIS_URL):
        message = Phrase(
            "REDIS_URL must read redis://host:6379/0, or redis://:password@host:6379/0 with any "
            "/, ? or # in the password percent-encoded."
        )
        raise Refusal(message)


def _is_broker_address(address: str) -> bool:
    """Without a scheme, Celery would wait for RabbitMQ there for ever."""
    try:
        app.connection_for_write(address).get_transport_cls()
    except (KeyError, ValueError, ImportError):
        return False
    return "://" in address
