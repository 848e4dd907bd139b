"""A real server and a real station, each killed while readings flow through a pseudo-terminal."""

import json
import shutil
import sqlite3
from contextlib import ExitStack, closing
from decimal import Decimal

import pytest

from tests.services.station import ADD_STATION, StationProcess, serial_micrometer
from tests.support import Server, wait_until

pytestmark = pytest.mark.services


def value_of(number):
    return Decimal(number).scaleb(-3)


def spooled(station):
    """What a restart would find. It reads a copy, so that the station itself has to recover the file."""
    copy = station.home.with_suffix(".copy")
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(station.folder, copy)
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
        wait_until(lambda: value_of(last) in spooled(station), what=f"reading {last} in the spool")

    with ExitStack() as running:
        simulator = running.enter_context(serial_micrometer())
        server = running.enter_context(Server(command_env, tmp_path / "server.log"))
        token = run_command("shell", "-c", ADD_STATION.format(port=simulator.port)).stdout.split()[-1]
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
        assert value_of(450) in spooled(station)
        station.start()
        press(901, 1000)
        wait_until(lambda: value_of(1000) in arrived())

        assert arrived() == [value_of(number) for number in range(1, 1001)]
        assert [path.name for path in station.home.iterdir()] == ["station"]
        assert "Traceback" not in server.output
