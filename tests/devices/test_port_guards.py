"""Parity, exclusive use and old data, on real pseudo-terminals."""

import errno
import os
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from decimal import Decimal
from unittest.mock import Mock

import pytest
import serial

from devices.hookup import hookup_for
from devices.parity import ParityMarks
from devices.protocols import PROTOCOLS
from devices.protocols.line import diagnosed
from devices.reader import Reader
from devices.simulator import Simulator
from devices.transport import PortError, Transport
from tests.devices.decoding import cuts, decode
from tests.support import wait_until

termios = pytest.importorskip("termios")
needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux lists who has a port open")
SEVEN_EVEN = PROTOCOLS["mahr_c1208"].line


@pytest.fixture
def terminal():
    """The instrument's end, the computer's end and its name."""
    near, far = os.openpty()
    yield near, far, os.ttyname(far)
    os.close(far)
    os.close(near)


@contextmanager
def program(code, *arguments, **options):
    """Another process that runs `code` and then waits."""
    command = [
        sys.executable,
        "-c",
        f"import os, sys; {code}; print(flush=True); sys.stdin.read()",
        *arguments,
    ]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **options) as process:
        process.stdout.readline()
        yield


def test_parity_is_checked_and_damage_is_marked_whatever_the_last_program_left(terminal):
    _, far, name = terminal
    flags, *others = termios.tcgetattr(far)
    termios.tcsetattr(far, termios.TCSANOW, [flags | termios.IGNPAR, *others])
    with closing(Transport(name, SEVEN_EVEN)):
        flags = termios.tcgetattr(far)[0]
    assert flags & (termios.INPCK | termios.PARMRK | termios.IGNPAR) == termios.INPCK | termios.PARMRK


def test_a_minus_damaged_into_a_line_end_does_not_leave_a_positive_size():
    for chunks in cuts(b"\xff\x00\r12.345mm\r\n-12.345mm\r\n"):
        items = decode("mahr_c1208", *map(ParityMarks().replaced, chunks))
        heard = [diagnosed(item, SEVEN_EVEN).error or item.value_mm for item in items]
        assert heard == ["damaged", Decimal("-12.345")]


def test_a_driver_that_refuses_parity_is_named(monkeypatch):
    monkeypatch.setattr(
        serial.Serial, "open", Mock(side_effect=termios.error(errno.EINVAL, "Invalid argument"))
    )
    with pytest.raises(PortError, match="driver of COM3 refuses the parity"):
        Transport("COM3", SEVEN_EVEN)


@needs_linux
def test_a_port_that_a_program_holds_without_a_lock_is_in_use_until_it_lets_go(terminal):
    *_, name = terminal
    with (
        program("os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY)", name),
        pytest.raises(PortError, match=r"in use by another program \(python"),
    ):
        Transport(name, SEVEN_EVEN)
    with closing(Transport(name, SEVEN_EVEN)) as transport:
        assert transport.read() == b""


@needs_linux
def test_the_maker_of_a_pseudo_terminal_is_no_rival(terminal):
    near, far, name = terminal
    with program("pass", pass_fds=(near, far)), closing(Transport(name, SEVEN_EVEN)) as transport:
        os.write(near, b"x")
        assert wait_until(transport.read) == b"x"


@needs_linux
def test_an_open_port_is_barred_to_others_and_a_closed_one_is_not(terminal, monkeypatch):
    import fcntl

    def is_barred():
        tiocgexcl = 0x80045440
        return any(fcntl.ioctl(far, tiocgexcl, bytes(4)))

    _, far, name = terminal
    monkeypatch.setattr("devices.exclusive.is_pseudo_terminal", lambda _: False)
    with closing(Transport(name, SEVEN_EVEN)):
        assert is_barred()
    assert not is_barred()


def test_a_frame_handed_over_late_after_opening_is_not_fresh(monkeypatch):
    monkeypatch.setattr("devices.backlog.QUIET_SECONDS", 2)  # Room for a busy machine.
    heard = []
    with Simulator("mitutoyo_mux10") as simulator:
        hookup = hookup_for(port=simulator.port, protocol="mitutoyo_mux10")
        with Reader(hookup, lambda item, _: heard.append(item.value_mm)) as reader:
            wait_until(lambda: simulator.seconds_open)
            time.sleep(0.4)
            assert simulator.press(Decimal(1))
            wait_until(lambda: reader.state.connected)
            simulator.press(Decimal(2))
            assert wait_until(lambda: heard) == [2]
