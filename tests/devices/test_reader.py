import errno
import os
import sys
from contextlib import ExitStack, closing
from dataclasses import replace
from decimal import Decimal
from unittest.mock import Mock

import pytest
import serial

from devices import ports
from devices.hookup import hookup_for
from devices.protocols import protocol_named
from devices.protocols.base import Line
from devices.reader import Reader
from devices.simulator import Simulator
from devices.transport import PortError, Transport, opening_problem
from gaugetrack.common.errors import Refusal
from tests.support import wait_until

MUX10 = "mitutoyo_mux10"
LINE = Line(baud_rate=9600)
needs_pty = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no pseudo-terminals")


@pytest.fixture(autouse=True)
def short_waits(monkeypatch):
    monkeypatch.setattr("devices.reader.RECONNECT_SECONDS", 0.02)
    for name in ("warm_up_seconds", "request_gap_seconds"):
        monkeypatch.setattr(protocol_named(MUX10), name, 0)


@pytest.fixture(params=[False, True], ids=["default", "socket"])
def simulator(request):
    with Simulator(MUX10, use_socket=request.param) as running:
        yield running


@pytest.fixture
def listen(simulator):
    with ExitStack() as readers:

        def start(**settings):
            heard = []
            hookup = hookup_for(port=simulator.port, protocol=MUX10, **settings)
            reader = readers.enter_context(
                Reader(hookup, lambda item, _: heard.append(item.error or item.value_mm))
            )
            wait_until(lambda: reader.state.connected)
            return reader, heard

        yield start


def test_presses_arrive_once_and_in_order(simulator, listen):
    _, heard = listen()
    values = [Decimal("24.9969") + Decimal("0.0001") * step for step in range(500)]
    assert all(simulator.press(value) for value in values)
    wait_until(lambda: len(heard) >= len(values))
    assert heard == values


def test_a_press_before_the_port_was_opened_never_arrives(simulator, listen):
    assert not simulator.press(Decimal(1))
    _, heard = listen()
    simulator.press(Decimal(2))
    assert wait_until(lambda: heard) == [2]


def test_a_request_is_answered_with_the_display_of_that_moment(simulator, listen):
    reader, heard = listen()
    reader.request()
    wait_until(lambda: heard)
    simulator.show(Decimal("25.003"))
    reader.request()
    wait_until(lambda: len(heard) == 2)
    assert heard == ["no_data", Decimal("25.003")]


def test_an_unanswered_request_is_reported(listen, monkeypatch):
    monkeypatch.setattr(protocol_named(MUX10), "answer_seconds", 0.1)
    reader, heard = listen(channel="2")  # The simulator is on channel 1.
    reader.request()
    assert wait_until(lambda: heard) == ["no_answer"]


def test_each_channel_of_a_shared_port_is_asked_in_turn(simulator, monkeypatch):
    monkeypatch.setattr(protocol_named(MUX10), "answer_seconds", 0.5)
    heard = []
    hookup = hookup_for(port=simulator.port, protocol=MUX10)
    reader = Reader(hookup, lambda item, _: heard.append((item.channel, item.error)))
    for channel in "221":
        reader.request(channel)
    with reader:
        wait_until(lambda: len(heard) > 1)
    assert heard == [("2", "no_answer"), ("1", "no_data")]


def test_other_channels_are_ignored(simulator, listen):
    _, heard = listen(channel="3")
    simulator.send(b"01A+0001.000\r03A+0003.000\r")
    assert wait_until(lambda: heard) == [3]


def test_an_abandoned_fragment_is_an_error_and_spoils_nothing(simulator, listen, monkeypatch):
    monkeypatch.setattr("devices.reader.FRAGMENT_SECONDS", 0.3)
    _, heard = listen()
    simulator.send(b"01A+0012.3")
    wait_until(lambda: heard)
    simulator.press(Decimal(7))
    wait_until(lambda: len(heard) > 1)
    assert heard == ["malformed", 7]


def test_waiting_data_is_dropped_at_opening_and_drained_before_a_request(monkeypatch):
    script = [b"01A+0001.000\r", b"", b"", b"01A+0002.000\r"]
    events = []
    monkeypatch.setattr("devices.backlog.QUIET_SECONDS", 0)
    monkeypatch.setattr("devices.reader._QUIET_CHARACTERS", 0)  # This port's reads take no time.
    port = Mock(read=lambda: script.pop(0) if script else b"", write=events.append)
    monkeypatch.setattr("devices.reader.Transport", lambda *_: port)
    reader = Reader(hookup_for(port="COM3", protocol=MUX10), lambda item, _: events.append(item.value_mm))
    reader.request()
    with reader:
        wait_until(lambda: len(events) >= 2)
    assert events[:2] == [2, b"1\r"]


@needs_pty
def test_the_reader_survives_unplugging_and_return(tmp_path):
    plug, heard = tmp_path / "adapter", []
    with Reader(
        hookup_for(port=str(plug), protocol=MUX10), lambda item, _: heard.append(item.value_mm)
    ) as reader:
        for value in (1, 2):
            wait_until(lambda: "was not found" in str(reader.state.problem))
            with Simulator(MUX10) as simulator:
                plug.symlink_to(simulator.port)
                wait_until(lambda: reader.state.connected)
                simulator.send(b"01A+000%d.000\r01A+00" % value)
                wait_until(lambda value=value: value in heard)
                plug.unlink()
    assert heard == [1, 2]


@pytest.mark.parametrize("use_socket", [False, True])
def test_a_port_that_goes_away_says_so(use_socket):
    with Simulator(MUX10, use_socket=use_socket) as simulator:
        transport = Transport(simulator.port, LINE)
    with pytest.raises(PortError, match="was lost"):
        wait_until(transport.read)


@needs_pty
def test_a_second_reader_is_told_that_the_port_is_busy():
    with (
        Simulator(MUX10) as simulator,
        closing(Transport(simulator.port, LINE)),
        pytest.raises(PortError, match="in use by another program"),
    ):
        Transport(simulator.port, LINE)


@needs_pty
def test_a_pseudo_terminal_reopens_with_seven_bit_settings():
    with Simulator(MUX10) as simulator:
        for _ in range(2):
            with closing(
                Transport(simulator.port, replace(LINE, data_bits=7, parity="E", stop_bits=2))
            ) as port:
                simulator.send(b"x")
                assert wait_until(port.read) == b"x"


@needs_pty
def test_the_simulator_falls_back_to_a_socket(monkeypatch):
    monkeypatch.setattr(os, "openpty", Mock(side_effect=OSError))
    with Simulator(MUX10) as simulator:
        assert simulator.port.startswith("socket://127.0.0.1:")


@pytest.mark.parametrize(
    ("error", "advice"),
    [
        (serial.SerialException(errno.EACCES, "could not open port"), "no permission"),
        (
            serial.SerialException("could not open port 'COM3': PermissionError(13, 'Denied', None, 5)"),
            "in use",
        ),
        (
            serial.SerialException("could not open port 'COM3': FileNotFoundError(2, 'No', None, 2)"),
            "not found",
        ),
        (
            serial.SerialException(
                "Cannot configure port, something went wrong. Original message: "
                "PermissionError(13, 'A device attached to the system is not functioning.', None, 31)"
            ),
            "device is not working",
        ),
        (
            serial.SerialException(
                "Cannot configure port, something went wrong. Original message: "
                "OSError(22, 'The parameter is incorrect.', None, 87)"
            ),
            "refuses the parity",
        ),
        (serial.SerialException("Could not configure port"), "cannot be opened as a serial port"),
    ],
)
def test_a_failure_to_open_names_its_cause(error, advice):
    assert advice in str(opening_problem("COM3", error))


def test_an_adapter_is_found_by_serial_number_under_any_port_number(monkeypatch):
    def plug_in(*devices):
        found = [Mock(device=name, description="", serial_number="A5", location=name[-1]) for name in devices]
        monkeypatch.setattr(ports, "comports", lambda: found)

    plug_in("COM7")
    assert ports.current_device("usb:A5") == "COM7"
    plug_in("COM7", "COM8")
    assert ports.current_device("usb:8") == "COM8"
    with pytest.raises(Refusal, match="Several ports"):
        ports.current_device("usb:A5")
    plug_in()
    with pytest.raises(PortError, match="was not found"):
        Transport("usb:A5", LINE)
