"""Naming serial ports: which exist, which names are allowed, and where an adapter is now."""

import os
import re
from dataclasses import dataclass

from serial.tools.list_ports import comports

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

_USB = "usb:"
_DEVICE = re.compile(
    r"(?i:(\\\\\.\\)?COM[1-9]\d{0,2})"
    r"|/dev/(tty[A-Za-z]+\d+|(tty|cu)\.[\w.-]+|rfcomm\d+|pts/\d+|serial/by-(id|path)/[^/\s]+)"
    r"|usb:[!-~]+",
    re.ASCII,
)
_LOOPBACK = re.compile(r"socket://(127\.0\.0\.1|localhost|\[::1\]):(?P<number>\d{1,5})", re.ASCII)
_PSEUDO_TERMINAL = re.compile(r"/dev/(pts/|ttys)\d+")


@dataclass(frozen=True)
class FoundPort:
    device: str
    description: str
    usb_names: tuple[str, ...]  # By serial number, then by socket. These outlast a renumbering.

    @property
    def lasting_name(self) -> str:
        return self.usb_names[0] if self.usb_names else self.device


def find_ports() -> list[FoundPort]:
    return [
        FoundPort(
            port.device,
            "" if port.description == "n/a" else port.description,
            tuple(_USB + mark for mark in (port.serial_number, port.location) if mark),
        )
        for port in sorted(comports(), key=lambda port: port.device)
    ]


def check_port_name(port: str) -> None:
    """pyserial's other URLs reach any host or write to any file, which a page must not be able to ask."""
    if not port:
        raise Refusal(Phrase("Name the port, such as COM3 or /dev/ttyUSB0."), field="port")
    if port.isprintable():
        loopback = _LOOPBACK.fullmatch(port)
        if loopback and 0 < int(loopback["number"]) < 2**16:
            return
        if _DEVICE.fullmatch(port) or (port.startswith("/") and _DEVICE.fullmatch(os.path.realpath(port))):
            return
    message = Phrase(
        "“%(port)s” is not a serial port. Use a name such as COM3 or /dev/ttyUSB0, "
        "or socket://127.0.0.1:7000 for a simulator on this computer.",
        port=port,
    )
    raise Refusal(message, field="port")


def current_device(port: str) -> str:
    """What to open for `port`: a `usb:` name is looked up afresh, and any other is itself."""
    if not port.startswith(_USB):
        return port
    devices = [found.device for found in find_ports() if port in found.usb_names]
    if len(devices) > 1:
        message = Phrase(
            "Several ports answer to %(port)s. Choose one by its USB socket or its own name.", port=port
        )
        raise Refusal(message, field="port")
    if not devices:
        raise FileNotFoundError(port)
    return devices[0]


def is_pseudo_terminal(device: str) -> bool:
    return device.startswith("/") and bool(_PSEUDO_TERMINAL.fullmatch(os.path.realpath(device)))
