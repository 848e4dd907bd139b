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
    return cache.get_or_set(CACHE_KEY, heartbeat, _CACHE_SECONDS)
