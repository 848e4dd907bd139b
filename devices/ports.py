"""Naming serial ports: which exist, which names are allowed, and where an adapter is now."""

import os
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from serial.tools.list_ports import comports

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

_USB = "usb:"
_BY_ID = "/dev/serial/by-id/"
_UNLISTED = "ttyCH*USB*"  # The chip maker's own drivers, which pyserial does not look for.
_DEVICE = re.compile(
    r"(?i:(\\\\\.\\)?COM[1-9]\d{0,2})"
    r"|/dev/(tty[A-Za-z_]\w*\d[a-f]?|(tty|cu)\.[\w.-]+|rfcomm\d+|pts/\d+|serial/by-(id|path)/[^/\s]+)"
    r"|usb:[!-~]+",
    re.ASCII,
)
_LOOPBACK = re.compile(r"socket://(127\.0\.0\.1|localhost|\[::1\]):(?P<number>\d{1,5})", re.ASCII)
_PSEUDO_TERMINAL = re.compile(r"/dev/(pts/|ttys)\d+")

# Cheap adapters share a serial number. Once one of them is unplugged, nothing says which is left.
shared_names: set[str] = set()


@dataclass(frozen=True)
class FoundPort:
    device: str
    description: str
    usb_names: tuple[str, ...]  # By serial number, then by socket. These outlast a renumbering.

    @property
    def lasting_name(self) -> str:
        return self.usb_names[0] if self.usb_names else self.device


def find_ports() -> list[FoundPort]:
    """A name that two adapters share is left out, and remembered in `shared_names`."""
    listed = {port.device: port for port in comports()}
    names = {
        device: [_USB + mark for mark in (port.serial_number, port.location) if mark]
        for device, port in listed.items()
    }
    counts = Counter(name for each in names.values() for name in set(each))
    shared_names.update([name for name, count in counts.items() if count > 1])
    found = [
        FoundPort(
            device,
            "" if port.description == "n/a" else port.description,
            tuple(name for name in names[device] if name not in shared_names),
        )
        for device, port in listed.items()
    ]
    found += [
        FoundPort(device, "", ()) for device in map(str, Path("/dev").glob(_UNLISTED)) if device not in listed
    ]
    return sorted(found, key=lambda port: port.device)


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
    if not port.startswith((_USB, _BY_ID)):
        return port
    ports = find_ports()
    devices = [found.device for found in ports if port in found.usb_names]
    if len(devices) > 1 or (ports and port in shared_names):
        message = Phrase(
            "Several ports answer to %(port)s. Choose one by its USB socket or its own name.", port=port
        )
        raise Refusal(message, field="port")
    if port.startswith(_BY_ID):
        return port
    if not devices:
        raise FileNotFoundError(port)
    return devices[0]


class SocketWatch:
    """Notices a twin that was never listed beside the adapter: the name moves without ever being absent."""

    def __init__(self, port: str) -> None:
        self._port = port
        self._socket: str | None = None

    def check(self) -> None:
        """Call before each attempt to open the port."""
        if not self._port.startswith((_USB, _BY_ID)):
            return
        device = os.path.realpath(self._port)
        answering = [
            found for found in find_ports() if self._port in found.usb_names or found.device == device
        ]
        socket = answering[0].usb_names[-1] if answering and answering[0].usb_names else None
        if socket and self._socket and socket != self._socket:
            shared_names.add(self._port)
        self._socket = socket


def is_pseudo_terminal(device: str) -> bool:
    return device.startswith("/") and bool(_PSEUDO_TERMINAL.fullmatch(os.path.realpath(device)))
