"""Adapters with one serial number: the one that is left is never opened under the other's name."""

from unittest.mock import Mock

import pytest

from devices import ports
from devices.hookup import hookup_for
from devices.reader import Reader
from devices.simulator import Simulator
from devices.station.relay import Relay
from devices.station.spool import Spool
from gaugetrack.common.errors import Refusal
from tests.devices.station.test_relay import MUX10, FakeServer
from tests.support import wait_until


@pytest.fixture
def plugged(monkeypatch):
    """The devices by USB socket."""
    devices = {}

    def listed():
        return [
            Mock(device=device, description="", serial_number="0001", location=socket)
            for socket, device in devices.copy().items()
        ]

    monkeypatch.setattr(ports, "comports", listed)
    return devices


def test_a_shared_serial_number_is_not_offered_and_stays_refused_with_one_adapter_left(plugged):
    plugged.update({"1-1": "COM7", "1-2": "COM8"})
    assert [port.lasting_name for port in ports.find_ports()] == ["usb:1-1", "usb:1-2"]
    del plugged["1-1"]
    with pytest.raises(Refusal, match="Several ports"):
        ports.current_device("usb:0001")
    assert ports.current_device("usb:1-2") == "COM8"


def test_a_twin_that_came_while_the_port_was_open_is_not_opened(plugged):
    with Simulator(MUX10) as twin:
        own = Simulator(MUX10).__enter__()
        plugged["1-1"] = own.port
        with Reader(hookup_for(port="usb:0001", protocol=MUX10), lambda *_: None) as reader:
            wait_until(lambda: reader.state.connected)
            plugged["1-2"] = twin.port
            del plugged["1-1"]
            own.__exit__()
            wait_until(lambda: "Several ports" in str(reader.state.problem))
            assert not twin.seconds_open


def test_a_lone_adapter_may_move_to_another_socket(plugged):
    watch = ports.SocketWatch("usb:0001")
    for devices in ({"1-1": "COM7"}, {}, {"1-2": "COM8"}):
        plugged.clear()
        plugged.update(devices)
        watch.check()
    assert ports.current_device("usb:0001") == "COM8"


def test_a_station_remembers_twins_through_a_restart(plugged, tmp_path):
    plugged.update({"1-1": "COM7", "1-2": "COM8"})
    for _ in range(2):
        server = FakeServer({"port": "usb:0001"})
        with Spool(tmp_path) as spool, Relay(spool, server):
            assert "Several ports" in str(wait_until(lambda s=server: s.states and s.states[0]["problem"]))
        ports.shared_names.clear()
        plugged.pop("1-1", None)
