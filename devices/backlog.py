"""Waiting out what an adapter kept from before its port was opened."""

import time
from collections import deque
from collections.abc import Callable

QUIET_SECONDS = 0.6  # An adapter may take some tenths of a second to start handing old data over.
STREAM_SECONDS = 4.0  # A line that is busy for this long is taken for an instrument that streams.
LONGEST_SECONDS = 8.0  # A USB instrument may stream faster than its nominal baud rate.
_PACE_SECONDS = 1.0
_PACE_MARGIN = 1.5


def outwait_backlog(
    discard: Callable[[], int], character_seconds: float, stopped: Callable[[], bool]
) -> bool:
    """`discard` reads once and says how many bytes came. True if the line fell quiet."""
    opened_at = last_byte_at = time.monotonic()
    recent: deque[tuple[float, int]] = deque()
    while not stopped():
        count, now = discard(), time.monotonic()
        if not count:
            if now - last_byte_at >= QUIET_SECONDS:
                return True
            continue
        last_byte_at = now
        recent.append((now, count))
        while now - recent[0][0] > _PACE_SECONDS:
            recent.popleft()
        # What comes faster than the wire could carry it has been waiting somewhere.
        outruns_wire = sum(size for _, size in recent) * character_seconds > _PACE_SECONDS * _PACE_MARGIN
        if now - opened_at >= (LONGEST_SECONDS if outruns_wire else STREAM_SECONDS):
            break
    return False
