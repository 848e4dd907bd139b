import time
from typing import Any

from django.core.cache import cache
from django.http import HttpRequest

from inspection.delivery.models import Heartbeat
from inspection.delivery.selectors import heartbeat

CACHE_KEY = "heartbeat"
_CACHE_SECONDS = 10


def template_context(request: HttpRequest) -> dict[str, Any]:
    """A function, so that only a page that shows the banner asks."""
    return {"last_heartbeat": _recent_heartbeat}


def _recent_heartbeat() -> Heartbeat | None:
    beat: Heartbeat | None
    read_at, beat = cache.get(CACHE_KEY, (None, None))
    # The cache expires by the clock, so it would keep this for as long as the clock was put back.
    if read_at is None or read_at > time.time():
        beat = heartbeat()
        cache.set(CACHE_KEY, (time.time(), beat), _CACHE_SECONDS)
    return beat
