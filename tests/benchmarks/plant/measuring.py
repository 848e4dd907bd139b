"""One client, one request at a time. Works and sizes take turns, so a busy moment slows them all alike."""

import json
import re
import time
from collections import defaultdict
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from http.client import HTTPConnection
from pathlib import Path

from tests.benchmarks.plant.benches import measure_benches
from tests.benchmarks.plant.bulk import measure_bulk
from tests.benchmarks.plant.works import (
    BASELINE,
    BENCHES,
    EVERY_LIST,
    EVERY_LIST_ROUNDS,
    EXPORTS,
    GAUGE_PAGE,
    RECORD,
    SEED_GAUGES,
    WORKS,
    Work,
)
from tests.support import Server

_WARMING_REQUESTS = 20
_WARMING_ROUNDS = 2


@dataclass
class Figures:
    sweep: dict
    milliseconds: dict = field(default_factory=lambda: defaultdict(list))
    megabytes: float = 0
    bulk_seconds: dict = field(default_factory=dict)
    slowest_save_ms: float = 0
    at_once_ms: list = field(default_factory=list)
    export_seconds: float | None = None
    export_megabytes: float | None = None


class Visitor:
    def __init__(self, server, ready):
        self.server, self.gauges, self.figures = server, ready["gauges"], Figures(ready["sweep"])
        self.connection = HTTPConnection("127.0.0.1", server.port, timeout=600)
        self._for_api = {"Authorization": f"Token {ready['token']}", "Content-Type": "application/json"}
        self._for_pages = {"Cookie": ready["cookie"]}

    def timed(self, work, gauge):
        milliseconds, answer = self.request(work.path.format(**gauge), work.body(gauge))
        assert work.shows in answer, (work.name, answer[:500])
        return milliseconds

    def request(self, path, body):
        headers = self._for_api if path.startswith("/api/") else self._for_pages
        content = body and json.dumps(body).encode()
        started = time.perf_counter()
        self.connection.request("POST" if body else "GET", path, content, headers)
        response = self.connection.getresponse()
        answer = response.read()
        elapsed = time.perf_counter() - started
        assert response.status in (200, 201), (path, response.status, answer[:500], self.server.output)
        return elapsed * 1000, answer.decode()

    def warm_up(self):
        """As after a morning's work: the tables have been used, and the limits read."""
        for work in (BASELINE, RECORD, GAUGE_PAGE):
            for gauge in self.gauges[-_WARMING_REQUESTS:]:
                self.timed(work, gauge)
        self.timed(Work("limits", f"/api/v1/gauges/?page_size={SEED_GAUGES}", "page=2"), {})

    def export_everything(self):
        started = time.perf_counter()
        for name in EXPORTS:
            self.connection.request("GET", f"/export/{name}", headers=self._for_pages)
            response = self.connection.getresponse()
            assert response.status == 200, (name, response.status)
            while response.read(1 << 20):
                pass
        self.figures.export_seconds = time.perf_counter() - started
        self.figures.export_megabytes = self.peak_megabytes()

    def peak_megabytes(self):
        """Linux only."""
        status = Path(f"/proc/{self.server.process.pid}/status").read_text()
        return int(re.search(r"VmHWM:\s*(\d+)", status)[1]) / 1024


def measure(plants, *, rounds, exports, every_list=False, only_bulk=False):
    """The figures for each size. Only the largest plant is exported."""
    samples = rounds + _WARMING_ROUNDS + _WARMING_REQUESTS
    ready = {size: plant.run(f"make_ready({samples})") for size, plant in plants.items()}
    with ExitStack() as running:
        visitors = {}
        for size, plant in plants.items():
            server = running.enter_context(Server(plant.environment, plant.folder / "server.log"))
            visitors[size] = visitor = Visitor(server, ready[size])
            running.enter_context(closing(visitor.connection))
            visitor.warm_up()
        for turn in range(0 if only_bulk else rounds + _WARMING_ROUNDS):
            for work in WORKS:
                for visitor in visitors.values():
                    elapsed = _after_a_write(visitor, work, visitor.gauges[turn])
                    if turn >= _WARMING_ROUNDS:
                        visitor.figures.milliseconds[work].append(elapsed)
        for work in EVERY_LIST * EVERY_LIST_ROUNDS if every_list else ():
            for visitor in visitors.values():
                visitor.figures.milliseconds[work].append(_after_a_write(visitor, work, visitor.gauges[0]))
        for size, visitor in visitors.items():
            benches = [Visitor(visitor.server, ready[size]) for _ in range(BENCHES)]
            visitor.figures.at_once_ms = measure_benches(benches, ready[size]["for_benches"])
            measure_bulk(visitor, Visitor(visitor.server, ready[size]), ready[size]["bulk"])
            visitor.figures.megabytes = visitor.peak_megabytes()
        if exports:
            visitors[max(visitors)].export_everything()
    return {size: visitor.figures for size, visitor in visitors.items()}


def _after_a_write(visitor, work, gauge):
    """So that no work, the baseline included, pays for waking a server that has been idle."""
    visitor.timed(BASELINE, gauge)
    return visitor.timed(work, gauge)
