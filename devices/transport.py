"""An open serial port whose every failure is a sentence that says what to try."""

import errno
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

import serial

from devices.ports import current_device, is_pseudo_terminal
from devices.protocols.base import Line
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

# `serial.SerialException` is an OSError; `termios.error` is not.
if sys.platform == "win32":
    _PORT_ERRORS: tuple[type[Exception], ...] = (OSError, ValueError)
else:
    import termios

    _PORT_ERRORS = (OSError, ValueError, termios.error)

READ_SECONDS = 0.05
_WRITE_SECONDS = 2
_WINDOWS_ERROR = re.compile(r"(?:FileNotFound|Permission)Error(?=\()")


class PortError(Refusal):
    """The port cannot be opened, or has gone."""


class Transport:
    def __init__(self, port: str, line: Line) -> None:
        self._port = port
        try:
            device = current_device(port)
            self._serial = _open(device, line)
        except Refusal as refusal:
            raise PortError(refusal.message) from refusal
        except _PORT_ERRORS as error:
            raise PortError(opening_problem(port, error)) from error
        self.has_control_lines = not (is_pseudo_terminal(device) or device.startswith("socket://"))

    def read(self) -> bytes:
        """Whatever has arrived; empty after `READ_SECONDS` of quiet."""
        with self._watching_for_unplug():
            return self._serial.read(max(1, self._serial.in_waiting))

    def write(self, data: bytes) -> None:
        """A handshake that holds the data back shows as silence, not as a lost connection."""
        with self._watching_for_unplug(), suppress(serial.SerialTimeoutException):
            self._serial.write(data)

    def drop_unsent(self) -> None:
        """A request that a handshake held back must not go out later, to measure something else."""
        with self._watching_for_unplug():
            self._serial.reset_output_buffer()

    def pulse_dtr(self, seconds: float) -> None:
        with self._watching_for_unplug():
            self._serial.dtr = False
            time.sleep(seconds)
            self._serial.dtr = True

    def close(self) -> None:
        with suppress(*_PORT_ERRORS):
            self._serial.reset_output_buffer()  # Otherwise closing waits for a handshake that never comes.
        with suppress(*_PORT_ERRORS):
            self._serial.close()

    @contextmanager
    def _watching_for_unplug(self) -> Iterator[None]:
        try:
            yield
        except _PORT_ERRORS as error:
            # An adapter that is still held open comes back under another number.
            self.close()
            message = Phrase("The connection on %(port)s was lost. Check the cable.", port=self._port)
            raise PortError(message) from error


def _open(device: str, line: Line) -> serial.Serial:
    if is_pseudo_terminal(device):  # It has no framing, and refuses any other on reopening.
        line = replace(line, data_bits=8, parity="N")
    port = serial.serial_for_url(
        device,
        do_not_open=True,
        baudrate=line.baud_rate,
        bytesize=line.data_bits,
        parity=line.parity,
        stopbits=line.stop_bits,
        xonxoff=line.xon_xoff,
        rtscts=line.rts_cts,
        timeout=READ_SECONDS,
        write_timeout=_WRITE_SECONDS,
        exclusive=True,
    )
    # Set before opening, so that a port-powered cable gets the right supply from the start.
    port.dtr = line.dtr
    port.rts = line.rts
    port.open()
    return port


def opening_problem(port: str, error: Exception) -> Phrase:
    cause = error.__context__ or error
    number = getattr(error, "errno", None) or getattr(cause, "errno", None)
    # On Windows pyserial keeps the cause only as text, and "access denied" means that the port is taken.
    on_windows = match[0] if (match := _WINDOWS_ERROR.search(str(error))) else ""
    if number in (errno.EBUSY, errno.EAGAIN) or on_windows == "PermissionError":
        return Phrase("%(port)s is in use by another program. Close that program.", port=port)
    if number in (errno.EACCES, errno.EPERM):
        return Phrase(
            "There is no permission to open %(port)s. Add this user to the port's group "
            "(usually dialout) and sign in to the computer again.",
            port=port,
        )
    if isinstance(cause, ConnectionRefusedError):
        return Phrase("Nothing is listening on %(port)s. Start the simulator.", port=port)
    if (
        isinstance(error, FileNotFoundError)
        or number in (errno.ENOENT, errno.ENODEV, errno.ENXIO)
        or on_windows
    ):
        return Phrase(
            "%(port)s was not found. Plug the instrument in; “gaugetrack device ports” lists the ports.",
            port=port,
        )
    return Phrase("%(port)s cannot be opened as a serial port: %(cause)s", port=port, cause=str(error))
