"""Twenty benches that save at the same instant, each a different gauge, over and over."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

from tests.benchmarks.plant.works import BENCH_ROUNDS, BENCHES, RECORD


def measure_benches(benches, gauges):
    """Each save's milliseconds. The first round, which opens the connections, is left out."""
    assert (len(benches), len(gauges)) == (BENCHES, BENCHES * (BENCH_ROUNDS + 1))
    together = threading.Barrier(BENCHES, timeout=60)

    def work(index):
        milliseconds = []
        with closing(benches[index].connection):
            for gauge in gauges[index::BENCHES]:
                together.wait()
                milliseconds.append(benches[index].timed(RECORD, gauge))
        return milliseconds[1:]

    with ThreadPoolExecutor(BENCHES) as pool:
        return [each for milliseconds in pool.map(work, range(BENCHES)) for each in milliseconds]
