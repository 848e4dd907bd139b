"""The web server's threads, started as requests need them."""

from threading import Lock
from typing import Any

from waitress.task import ThreadedTaskDispatcher


class GrowingPool(ThreadedTaskDispatcher):
    """Waitress starts all its threads and uses them in turn, and each one opens and fills a connection."""

    def __init__(self, most: int) -> None:
        super().__init__()
        self._most, self._growing = most, Lock()

    def add_task(self, task: Any) -> None:
        with self._growing:
            with self.lock:
                self.queue.append(task)
                self.queue_cv.notify()
                running, needed = len(self.threads), self.active_count + len(self.queue)
            if running < min(needed, self._most):
                self.set_thread_count(min(needed, self._most))
        if needed > self._most:
            self.queue_logger.warning("All %d threads are busy, so a request has to wait.", self._most)
