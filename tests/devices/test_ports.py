import pytest

from devices.ports import check_port_name
from gaugetrack.common.errors import Refusal


def is_allowed(port):
    try:
        check_port_name(port)
    except Refusal:
        return False
    return True


@pytest.mark.parametrize(
    "port",
    [
        "COM3",
        r"\\.\COM12",
        "/dev/ttyUSB0",
        "/dev/ttyCH341USB0",
        "/dev/ttyCH9344USB12",
        "/dev/serial/by-id/usb-FTDI_A5-if00",
        "usb:A5",
        "socket://127.0.0.1:7000",
    ],
)
def test_serial_ports_and_loopback_sockets_are_allowed(port):
    assert is_allowed(port)


@pytest.mark.parametrize(
    "port",
    ["", "notes.txt", "/dev/null", "/dev/tty", "/dev/tty1",
     "loop://", "spy://COM3?file=log", "rfc2217://127.0.0.1:7000",
     "socket://bench.invalid:7000", "socket://127.0.0.1:7000?logging=debug", "socket://127.0.0.1:99999",
     "/dev/\0"],
)  # fmt: skip
def test_any_other_name_is_refused(port):
    assert not is_allowed(port)
