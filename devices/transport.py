"""An open serial port whose every failure is a sentence that says what to try."""

import errno
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

import serial

from devices.exclusive import admit_others, bar_others, other_holder
from devices.parity import ParityMarks, check_parity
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
_SYSTEM_PORT = serial.Serial  # As opposed to a socket.
_WINDOWS_ERROR = re.compile(r"(?:FileNotFound|Permission)Error(?=\()")
_WINDOWS_CODE = re.compile(r"Error\(\d+, .*, None, (\d+)\)")
_WINDOWS_NOT_FUNCTIONING, _WINDOWS_BAD_PARAMETER = 31, 87


class PortError(Refusal):
    """The port cannot be opened, or has gone."""


class Transport:
    def __init__(self, port: str, line: Line) -> None:
        self._port = port
        try:
            device = current_device(port)
            _refuse_if_held(port, device)
            self._serial = _open(device, line)
            self._parity_marks = self._guard(line)
        except Refusal as refusal:
            raise PortError(refusal.message) from refusal
        except _PORT_ERRORS as error:
            raise PortError(opening_problem(port, error)) from error
        self.has_control_lines = not (is_pseudo_terminal(device) or device.startswith("socket://"))

    def read(self) -> bytes:
        """Whatever has arrived; empty after `READ_SECONDS` of quiet."""
        with self._watching_for_unplug():
            data = self._serial.read(max(1, self._serial.in_waiting))
        return self._parity_marks.replaced(data) if self._parity_marks else data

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
        if isinstance(self._serial, _SYSTEM_PORT):
            admit_others(self._serial)
        with suppress(*_PORT_ERRORS):
            self._serial.close()

    def _guard(self, line: Line) -> ParityMarks | None:
        if not isinstance(self._serial, _SYSTEM_PORT):
            return None
        try:
            bar_others(self._serial)
            return check_parity(self._serial) if line.parity != "N" else None
        except _PORT_ERRORS:
            self.close()
            raise

    @contextmanager
    def _watching_for_unplug(self) -> Iterator[None]:
        try:
            yield
        except _PORT_ERRORS as error:
            # An adapter that is still held open comes back under another number.
            self.close()
            message = Phrase("The connection on %(port)s was lost. Check the cable.", port=self._port)
            raise PortError(message) from error


def _refuse_if_held(port: str, device: str) -> None:
    """Before opening, which would change the other program's settings and discard its data."""
    if program := other_holder(device):
        message = Phrase(
            "%(port)s is in use by another program (%(program)s). Close that program.",
            port=port,
            program=program,
        )
        raise Refusal(message)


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
    number = _number_of(error) or _number_of(cause)
    windows_code = int(code[1]) if (code := _WINDOWS_CODE.search(str(error))) else None
    if windows_code == _WINDOWS_NOT_FUNCTIONING:  # Python calls it a PermissionError too.
        return Phrase(
            "The driver of %(port)s reports that the device is not working (Windows error 31). "
            "Plug the adapter in again; if that does not help, install another version of its driver.",
            port=port,
        )
    if number == errno.EINVAL or windows_code == _WINDOWS_BAD_PARAMETER:
        return Phrase(
            "The driver of %(port)s refuses the parity, the data bits or the baud rate. Use another "
            "adapter or driver, or set both the instrument and GaugeTrack to 8N1.",
            port=port,
        )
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


def _number_of(error: BaseException) -> int | None:
    """`termios.error` has no `errno`, only its arguments."""
    first = error.args[0] if error.args else None
    return getattr(error, "errno", None) or (first if isinstance(first, int) else None)
