"""A plant brings ten years of history. Alone: `python -m tests.benchmarks.plant.history`. Needs Linux."""

import argparse
import json
import random
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, nullcontext
from datetime import date, timedelta
from itertools import cycle
from math import prod
from pathlib import Path
from statistics import median

import psycopg

from tests.benchmarks.plant.installations import Installation
from tests.benchmarks.plant.measuring import Visitor
from tests.services.servers import Postgres
from tests.support import Server

MOST_SHARE_OF_A_SAVE = 0.1
MOST_GROWTH = 5
MOST_WAIT_MS = 1000
MOST_PAGE_KILOBYTES = 150

_INSIDE = "tests.benchmarks.plant.history_inside"
_BETWEEN_SAVES_SECONDS = 0.25
_READINGS = [{"element": "GO", "value_mm": "24.999"}, {"element": "NOGO", "value_mm": "25.021"}]
# The name of each file, its gauges, and the inspections of each.
_FILES = {
    "yearly": (400, 10),
    "quarterly": (100, 40),
    "short": (1, 1000),
    "long": (1, 4000),
    "shown": (1, 2000),
    "busy": (200, 10),
    "busy-long": (1, 4000),
}


def numbers_in(name):
    return [f"{name}-{serial}" for serial in range(_FILES[name][0])]


def rows_of(name):
    """25H7 plugs that wear slowly until yesterday. One inspection in fifty fails, but never the last."""
    chance, count = random.Random(name), _FILES[name][1]
    for number in numbers_in(name):
        for at in range(count):
            day = date.today() - timedelta(days=2 + (count - 1 - at) * max(1, 3650 // count))  # noqa: DTZ011
            fails = chance.random() < 0.02 and at < count - 1
            go = 24.99 if fails else 25.005 - 0.005 * at / count - chance.uniform(0, 0.0005)
            yield f"{number},{day},GO,{go:.4f}"
            yield f"{number},{day},NOGO,{chance.uniform(25.0205, 25.0215):.4f}"


class Plant:
    def __init__(self, folder, postgres):
        self.installation = Installation(folder, postgres)
        folder.mkdir()
        if postgres:
            with psycopg.connect(postgres.url, autocommit=True) as server:
                server.execute(f"CREATE DATABASE {folder.name}")
        register = [f"{number},25H7" for name in _FILES for number in numbers_in(name)]
        self.ready = self._run(f"make_ready({self._written('number,designation', register)!r})")

    def seconds_to_import(self, name):
        return self._run(f"timed_import({self._readings(name)!r})")

    def import_by_page(self, server, *names):
        return self._run(
            f"import_by_page({self._readings(*names)!r}, {server.port}, {self.ready['cookie']!r})"
        )

    def _readings(self, *names):
        return self._written("number,date,element,value_mm", [row for name in names for row in rows_of(name)])

    def _written(self, headings, rows):
        file = self.installation.folder / "import.csv"
        file.write_text("\n".join([headings, *rows]), encoding="utf-8")
        return str(file)

    def _run(self, call):
        code = f"import json, {_INSIDE} as inside; print(json.dumps(inside.{call}))"
        command = [sys.executable, "-m", "gaugetrack", "shell", "--no-imports", "-c", code]
        return json.loads(subprocess.check_output(command, env=self.installation.environment))


def history_table(database):
    """The figures as a Markdown table, from an installation of its own."""
    postgres = Postgres(durable=True) if database == "postgresql" else nullcontext()
    with tempfile.TemporaryDirectory() as place, postgres as running:
        plant = Plant(Path(place, "history"), running)
        seconds = {name: plant.seconds_to_import(name) for name in _FILES if not name.startswith("busy")}
        with Server(plant.installation.environment, Path(place, "server.log")) as server:
            visitor = Visitor(server, plant.ready)
            with closing(visitor.connection):
                rows = [*_speeds(visitor, seconds), _meanwhile(visitor, plant), *_long_gauge(visitor)]
    return "\n".join(
        f"| {name} | {figure} |" for name, figure in [("History", database), ("---", "---"), *rows]
    )


def _save(visitor, number):
    return visitor.request("/api/v1/inspections/", {"gauge": number, "readings": _READINGS})[0]


def _speeds(visitor, seconds):
    save_ms = median([_save(visitor, number) for number in numbers_in("yearly")[:100]][20:])
    yield "one API save of two readings", f"{save_ms:.1f} ms"
    for name in ("yearly", "quarterly", "long"):
        gauges, each = _FILES[name]
        milliseconds = seconds[name] * 1000 / (gauges * each)
        share = _against(milliseconds / save_ms, "{:.2f} of a save", MOST_SHARE_OF_A_SAVE)
        yield f"import an inspection, {each:,} to a gauge", f"{milliseconds:.2f} ms, {share}"
    growth = _against(seconds["long"] / seconds["short"], "{:.1f} ×", MOST_GROWTH)
    yield "import 4,000 records of one gauge, against 1,000", growth


def _meanwhile(visitor, plant):
    """The bench takes by turns the file's long history and its other gauges."""
    numbers = cycle(each for number in numbers_in("busy") for each in ("busy-long-0", number))
    milliseconds = []
    with ThreadPoolExecutor(1) as pool:
        importing = pool.submit(plant.import_by_page, visitor.server, "busy", "busy-long")
        while not importing.done():
            milliseconds.append(_save(visitor, next(numbers)))
            time.sleep(_BETWEEN_SAVES_SECONDS)
        assert importing.result() == sum(prod(_FILES[name]) for name in ("busy", "busy-long"))
    return "the bench's slowest save meanwhile", _against(max(milliseconds), "{:.0f} ms", MOST_WAIT_MS)


def _long_gauge(visitor):
    number = "shown-0"
    (gauge,) = json.loads(visitor.request(f"/api/v1/gauges/?number={number}", None)[1])["results"]
    page = f"/gauges/{gauge['id']}/"
    kilobytes = len(visitor.request(page, None)[1].encode()) / 1000
    yield "2,000 records: the page's size", _against(kilobytes, "{:.0f} kB", MOST_PAGE_KILOBYTES)
    requests = {
        "the page": (page, None),
        "a save": ("/api/v1/inspections/", {"gauge": number, "readings": _READINGS}),
        "an issue": ("/api/v1/loans/", {"gauge": number, "holder": "A setter"}),
        "a return": ("/api/v1/loans/return/", {"gauge": number}),
        "the API's list of them": (f"/api/v1/inspections/?gauge={number}", None),
    }
    rounds = [[visitor.request(*request)[0] for request in requests.values()] for _ in range(5)]
    for name, milliseconds in zip(requests, zip(*rounds, strict=True), strict=True):
        yield f"2,000 records: {name}", _against(median(milliseconds), "{:.0f} ms", MOST_WAIT_MS)


def _against(value, form, most):
    return f"**{form.format(value)}, a miss**" if value > most else form.format(value)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.plant.history")
    parser.add_argument("--database", choices=["sqlite", "postgresql"], help="both by default")
    chosen = parser.parse_args().database
    for each in [chosen] if chosen else ["sqlite", "postgresql"]:
        print(f"\n{history_table(each)}", flush=True)
