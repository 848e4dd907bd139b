"""The server's time, as known on a computer whose own clock may be wrong or may be reset at any moment."""

import sys
import time
from collections import deque

_SAMPLES = 4


def tick() -> float:
    """Seconds on a counter that nobody sets, and that runs on while the computer sleeps."""
    if sys.platform == "linux":
        return time.clock_gettime(time.CLOCK_BOOTTIME)
    return time.perf_counter()


class ServerClock:
    """It errs early, by the time that an answer takes to arrive: an old reading never passes for new."""

    def __init__(self) -> None:
        self._samples: deque[float] = deque(maxlen=_SAMPLES)
        self._offset: float | None = None

    @property
    def is_set(self) -> bool:
        return self._offset is not None

    def hear(self, server_time: float) -> None:
        self._samples.append(server_time - tick())
        self._offset = max(self._samples)  # From the answer that was least delayed.

    def at(self, moment: float) -> float:
        """The server's Unix time at a `tick()` of this process."""
        assert self._offset is not None
        return moment + self._offset
