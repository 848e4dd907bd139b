"""Telling the sender that there is work. A lost wake-up costs only the wait for its next round."""

import logging
import threading

from django.conf import settings

from gaugetrack.celery import SEND_TASK, app

logger = logging.getLogger(__name__)

# Without Redis, the server's timetable waits on this.
work_waiting = threading.Event()

_starting = threading.Lock()
_relay: threading.Thread | None = None


def wake_sender() -> None:
    """Never touches the network, so a save is as quick when Redis is down or hangs."""
    global _relay
    work_waiting.set()
    if settings.REDIS_URL:
        with _starting:
            if _relay is None or not _relay.is_alive():
                _relay = threading.Thread(target=_pass_on_to_redis, name="wake-ups", daemon=True)
                _relay.start()


def _pass_on_to_redis() -> None:
    while work_waiting.wait():
        work_waiting.clear()
        try:
            app.send_task(SEND_TASK, retry=False, ignore_result=True, expires=60)
        except Exception as error:  # noqa: BLE001
            logger.warning("Redis did not take a wake-up, so deliveries wait until it is back: %s", error)
