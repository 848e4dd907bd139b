import time
from contextlib import contextmanager
from decimal import Decimal

import pytest

from devices import ports
from devices.simulator import Simulator
from devices.station.messages import UplinkError
from devices.station.relay import Relay
from devices.station.spool import Spool
from gaugetrack.common.phrases import Phrase
from tests.support import wait_until

MUX10 = "mitutoyo_mux10"
YEAR = 365 * 86_400


class FakeServer:
    """Its clock is a year away from this computer's."""

    def __init__(self, *instruments):
        self.instruments = [{"id": pk, "protocol": MUX10, **each} for pk, each in enumerate(instruments, 1)]
        self.requests, self.readings, self.states = [], [], []
        self.is_up = True
        self._offset = time.time() - YEAR - time.perf_counter()

    def now(self):
        return time.perf_counter() + self._offset

    def orders(self, known_version):
        time.sleep(0.01)
        self._answer()
        return {"version": "", "now": self.now(), "instruments": self.instruments, "requests": self.requests}

    def report(self, report):
        self._answer()
        self.states = report["states"]
        self.readings += report["readings"]
        unwanted = [index for index, each in enumerate(report["readings"]) if each["value_mm"] == "13"]
        return {"refused": [{"index": index, "reason": "Unlucky."} for index in unwanted]}

    def release(self):
        pass

    def received(self, count):
        wait_until(lambda: len(self.readings) >= count)
        return [(each["instrument"], each["error"] or Decimal(each["value_mm"])) for each in self.readings]

    def _answer(self):
        if not self.is_up:
            raise UplinkError(Phrase.verbatim("The server is away."))


@pytest.fixture
def simulator():
    with Simulator(MUX10) as running:
        yield running


@pytest.fixture
def station(tmp_path):
    @contextmanager
    def run(server):
        with Spool(tmp_path) as spool, Relay(spool, server) as relay:
            wait_until(lambda: (link := relay.rack.links().get(1)) and link.state.connected)
            yield spool

    return run


@pytest.mark.parametrize("started_offline", [False, True])
def test_a_reading_spooled_in_an_outage_arrives_after_a_restart_with_the_servers_time(
    station, simulator, started_offline
):
    server = FakeServer({"port": simulator.port})
    with station(server):
        pass
    server.is_up = not started_offline
    with station(server) as spool:
        wait_until(lambda: started_offline or server.states)
        server.is_up, before = False, server.now()
        simulator.press(Decimal("25.003"))
        wait_until(lambda: spool.waiting(1))
        after = server.now()
    time.sleep(0.3)  # So that the time of delivery cannot pass for the time of the reading.
    server.is_up = True
    with station(server):
        assert server.received(1) == [(1, Decimal("25.003"))]
    assert before - 0.2 < server.readings[0]["taken_at"] <= after + 0.01


def test_setting_the_computers_clock_does_not_move_a_reading(station, simulator, time_machine):
    server = FakeServer({"port": simulator.port})
    with station(server):
        time_machine.move_to(time.time() + 3600)
        simulator.press(Decimal(1))
        server.received(1)
    assert server.now() - 600 < server.readings[0]["taken_at"] <= server.now()


def test_a_refused_reading_is_set_aside_and_those_behind_it_go_on(station, simulator):
    server = FakeServer({"port": simulator.port})
    with station(server) as spool:
        spool.append({"instrument": 1, "value_mm": "13", "error": None, "tick": 0})
        simulator.press(Decimal(2))
        wait_until(lambda: (1, 2) in server.received(1) and not spool.waiting(1))
    assert spool.refused_path.read_text().count("Unlucky.") == 1


def test_instruments_on_one_multiplexer_each_get_their_own_channel(station, simulator):
    server = FakeServer({"port": simulator.port, "channel": "1"}, {"port": simulator.port, "channel": "2"})
    with station(server):
        simulator.send(b"02A+0002.000\r03A+0003.000\r01A+0001.000\r")
        assert server.received(2) == [(2, 2), (1, 1)]


def test_a_request_on_a_shared_port_asks_that_instruments_channel(station):
    with Simulator("mux_mw", channel="2") as simulator:
        shared = {"port": simulator.port, "protocol": "mux_mw"}
        server = FakeServer({**shared, "channel": "1"}, {**shared, "channel": "2"})
        simulator.show(Decimal("7.5"))
        with station(server):
            server.requests = [[1, server.now()], [2, server.now()]]
            (first, error), second = server.received(2)
    assert (first, error) in [(1, "no_answer"), (1, "no_data")]
    assert second == (2, Decimal("7.5"))


def test_a_request_is_carried_out_once_and_one_from_before_the_start_never(station):
    with Simulator("mux_mw") as simulator:
        server = FakeServer({"port": simulator.port, "protocol": "mux_mw"})
        server.requests = [[1, server.now() - 1]]
        simulator.show(Decimal(1))
        with station(server):
            server.requests = [[1, server.now() - 2]]
            time.sleep(0.3)
            simulator.show(Decimal(2))
            server.requests = [[1, server.now()]]
            server.received(1)
            time.sleep(0.3)
    assert server.received(1) == [(1, 2)]


def test_an_unplugged_adapter_is_found_again_under_its_new_number(station, monkeypatch):
    plugged = []
    monkeypatch.setattr(
        ports, "find_ports", lambda: [ports.FoundPort(name, "", ("usb:A1",)) for name in plugged]
    )
    server = FakeServer({"port": "usb:A1"})
    with Simulator(MUX10) as second:
        first = Simulator(MUX10).__enter__()
        plugged.append(first.port)
        with station(server):
            first.press(Decimal(1))
            server.received(1)
            plugged.clear()
            first.__exit__()
            wait_until(lambda: server.states[0]["problem"])
            plugged.append(second.port)
            wait_until(lambda: server.states[0]["connected"])
            second.press(Decimal(2))
            assert server.received(2) == [(1, 1), (1, 2)]


def test_a_port_name_from_the_server_is_checked_on_the_station(station, simulator):
    server = FakeServer({"port": simulator.port}, {"port": "loop://"})
    with station(server):
        wait_until(lambda: "not a serial port" in str(server.states))
