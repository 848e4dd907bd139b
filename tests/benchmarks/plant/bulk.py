"""One action on a thousand gauges, while a second client saves inspections of gauges among them."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import cycle

from tests.benchmarks.plant.works import BULK_GAUGES, BULK_WORKS, RECORD

_BETWEEN_SAVES_SECONDS = 0.25


def measure_bulk(visitor, bench, numbers):
    """`bench` is another visitor of the same server. The terms are put back, for a plant that is kept."""
    assert len(numbers) == BULK_GAUGES
    done = threading.Event()
    with closing(bench.connection), ThreadPoolExecutor(1) as pool:
        saves = pool.submit(_keep_saving, bench, done)
        try:
            for name, request in BULK_WORKS.items():
                visitor.figures.bulk_seconds[name] = _timed(visitor, {**request, "gauges": numbers})
        finally:
            done.set()
        visitor.figures.slowest_save_ms = max(saves.result())
    _timed(visitor, {"action": "set-terms", "interval_months": None, "gauges": numbers})


def _timed(visitor, request):
    milliseconds, answer = visitor.request("/api/v1/bulk/", request)
    assert json.loads(answer)["changed"] == BULK_GAUGES, answer[:500]
    return milliseconds / 1000


def _keep_saving(bench, done):
    gauges, milliseconds = cycle(bench.gauges), []
    while not done.wait(_BETWEEN_SAVES_SECONDS):
        milliseconds.append(bench.timed(RECORD, next(gauges)))
    return milliseconds
