"""Having the system check parity, which pyserial leaves off. A damaged character is read as `DAMAGED`."""

import logging
import re
import sys

import serial

from devices.protocols.line import DAMAGED

logger = logging.getLogger(__name__)

# POSIX puts FF 00 before a damaged character, and doubles a sound FF.
_MARK = re.compile(rb"\xff(?:\xff|\x00.|(?P<unfinished>\x00?\Z))", re.DOTALL)


class ParityMarks:
    """The damaged character itself must go: one wrong bit turns a minus into the CR that ends a frame."""

    def __init__(self) -> None:
        self._unfinished = b""

    def replaced(self, data: bytes) -> bytes:
        data, self._unfinished = self._unfinished + data, b""
        return _MARK.sub(self._replacement, data)

    def _replacement(self, mark: re.Match[bytes]) -> bytes:
        if mark["unfinished"] is None:
            return DAMAGED
        self._unfinished = mark[0]
        return b""


if sys.platform == "win32":
    import ctypes

    from serial import win32

    def check_parity(port: serial.Serial) -> ParityMarks | None:
        """Windows makes the replacement itself. Untried: written from the description of its DCB."""
        handle, settings = port._port_handle, win32.DCB()  # pyserial has no public way to the handle.
        if win32.GetCommState(handle, ctypes.byref(settings)):
            settings.fParity, settings.fErrorChar, settings.ErrorChar = 1, 1, DAMAGED
            if win32.SetCommState(handle, ctypes.byref(settings)):
                return None
        logger.warning("The driver of %s does not check parity.", port.port)
        return None

else:
    import termios

    def check_parity(port: serial.Serial) -> ParityMarks | None:
        """Unmarked, a damaged character would be dropped, or read as the NUL that may pad a frame."""
        flags, *others = termios.tcgetattr(port.fileno())
        flags &= ~(termios.IGNPAR | termios.ISTRIP | termios.BRKINT)
        termios.tcsetattr(port.fileno(), termios.TCSANOW, [flags | termios.INPCK | termios.PARMRK, *others])
        return ParityMarks()
