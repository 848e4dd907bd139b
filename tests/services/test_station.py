"""A real server and a real station, each killed while readings flow through a pseudo-terminal."""

import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import ExitStack, closing
from decimal import Decimal

from devices.simulator import Simulator
from tests.support import Server, missing, wait_until

SET_UP = """
from devices.web.services import instrument_add
from devices.web.stations import station_add
from gaugetrack.accounts.actors import COMMAND_LINE as actor
station, secret = station_add(actor=actor, name="Bench")
instrument_add(actor=actor, name="Micrometer", protocol="mitutoyo_mux10", port={port!r},
               station_id=station.pk)
print(secret)
"""


def value_of(number):
    return Decimal(number).scaleb(-3)


class StationProcess:
    def __init__(self, environment, home):
        self.home, self.folder, self._log = home, home / "station", home.with_suffix(".log")
        self._environment = {**environment, "GAUGETRACK_DATA_DIR": str(home)}

    def start(self, *arguments):
        with self._log.open("wb") as log:
            command = [sys.executable, "-m", "gaugetrack", "station", *arguments]
            self._process = subprocess.Popen(command, env=self._environment, stdout=log, stderr=log)
        wait_until(lambda: "Micrometer: connected" in self.output, what="the station")

    def kill(self):
        self._process.kill()
        self._process.wait()
        assert "Traceback" not in self.output

    @property
    def output(self):
        return self._log.read_text(encoding="utf-8")

    def spooled(self):
        """What a restart would find. It reads a copy, so that the station itself has to recover the file."""
        copy = self.home.with_suffix(".copy")
        shutil.rmtree(copy, ignore_errors=True)
        shutil.copytree(self.folder, copy)
        try:
            rows = query(copy / "spool.sqlite3", "SELECT reading FROM waiting ORDER BY sequence")
        except sqlite3.DatabaseError:  # Copied in mid-write.
            return []
        return [Decimal(json.loads(row)["value_mm"]) for row in rows]


def query(path, statement):
    with closing(sqlite3.connect(path)) as database:
        return [row[0] for row in database.execute(statement)]


def test_a_thousand_readings_arrive_once_and_in_order_through_kills_of_both_sides(
    command_env, run_command, tmp_path
):
    def arrived():
        rows = query(
            tmp_path / "data" / "gaugetrack.sqlite3", "SELECT value_mm FROM devices_inboxreading ORDER BY id"
        )
        return [Decimal(str(row)) for row in rows]

    def press(first, last):
        assert all(simulator.press(value_of(number)) for number in range(first, last + 1))

    def wait_for_spool(last):
        wait_until(lambda: value_of(last) in station.spooled(), what=f"reading {last} in the spool")

    with ExitStack() as running:
        simulator = running.enter_context(Simulator("mitutoyo_mux10"))
        if not simulator.port.startswith("/dev/"):
            missing("There are no pseudo-terminals")
        server = running.enter_context(Server(command_env, tmp_path / "server.log"))
        token = run_command("shell", "-c", SET_UP.format(port=simulator.port)).stdout.split()[-1]
        station = StationProcess(command_env, tmp_path / "bench")
        running.callback(station.kill)
        station.start("--server", server.url, "--token", token)

        # The server dies in mid-stream, and then the station, with a backlog.
        press(1, 150)
        wait_until(arrived)
        press(151, 300)
        server.kill()
        press(301, 450)
        wait_for_spool(450)
        station.kill()
        shutil.copytree(station.folder, tmp_path / "before-delivery")

        # With no server and no arguments it reads on, from what it remembers.
        station.start()
        press(451, 750)
        wait_for_spool(750)
        delivered = len(arrived())
        server.start()
        wait_until(lambda: len(arrived()) > delivered)
        station.kill()  # In mid-delivery.
        station.start()
        press(751, 900)
        wait_until(lambda: value_of(900) in arrived())

        # As if every receipt had been lost: the station sends again what the server already has.
        station.kill()
        shutil.rmtree(station.folder)
        shutil.copytree(tmp_path / "before-delivery", station.folder)
        assert value_of(450) in station.spooled()
        station.start()
        press(901, 1000)
        wait_until(lambda: value_of(1000) in arrived())

        assert arrived() == [value_of(number) for number in range(1, 1001)]
        assert [path.name for path in station.home.iterdir()] == ["station"]
        assert "Traceback" not in server.output
