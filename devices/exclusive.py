"""Keeping a port to ourselves. Windows does that unasked; elsewhere two readers steal each other's bytes."""

import os
import sys
from contextlib import suppress
from pathlib import Path

import serial

from devices.ports import is_pseudo_terminal

_PROCESSES = Path("/proc")


def other_holder(device: str) -> str | None:
    """The name of a program that has `device` open. Linux shows another user's programs only to root."""
    if sys.platform != "linux" or not Path(device).exists():
        return None
    path = Path(device).resolve()
    for process in _PROCESSES.glob("[0-9]*"):
        with suppress(OSError):  # It has ended, or is not ours to see.
            if int(process.name) != os.getpid() and _competes_for(process, path):
                return (process / "comm").read_text(errors="replace").strip()
    return None


def _competes_for(process: Path, path: Path) -> bool:
    targets = {}
    for descriptor in (process / "fd").iterdir():
        with suppress(OSError):
            targets[descriptor] = descriptor.readlink()
    # A container may have another device under the same name.
    if not any(target == path and descriptor.samefile(path) for descriptor, target in targets.items()):
        return False
    # Whoever makes a pseudo-terminal, as socat does, keeps both ends open and reads only its own.
    own_end = f"tty-index:\t{path.name}\n"
    return not any(
        target.name == "ptmx" and own_end in (process / "fdinfo" / descriptor.name).read_text()
        for descriptor, target in targets.items()
    )


if sys.platform == "win32":

    def bar_others(port: serial.Serial) -> None:
        """Windows has done it."""

    def admit_others(port: serial.Serial) -> None:
        """Closing does it."""

else:
    import fcntl
    import termios

    def bar_others(port: serial.Serial) -> None:
        """From now on only root can open the port. pyserial's lock stops just those who ask for it too."""
        with suppress(OSError):  # Not every driver knows the request.
            fcntl.ioctl(port.fileno(), termios.TIOCEXCL)
        # A pseudo-terminal stays barred after its reader is killed, which must not shut out the next run.
        if port.port and is_pseudo_terminal(port.port):
            try:
                os.close(os.open(port.port, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK))
            except OSError:
                admit_others(port)

    def admit_others(port: serial.Serial) -> None:
        with suppress(OSError):
            fcntl.ioctl(port.fileno(), termios.TIOCNXCL)
