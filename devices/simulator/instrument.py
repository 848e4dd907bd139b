import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Self

from devices.hookup import check_channel
from devices.items import Unit
from devices.protocols import protocol_named
from devices.protocols.base import LONGEST_FRAME, Protocol
from devices.simulator.mischief import Mischief, check_mischief, spoil
from devices.simulator.wires import Wire, open_wire

_POLL_SECONDS = 0.02
_SEND_SECONDS = 2.0
_PIECE_SECONDS = 0.005


class Simulator:
    """An instrument on a real port, which pyserial opens by the name in `port`.

    A request is answered with the display's value: the last one pressed or shown.
    """

    port: str
    _wire: Wire

    def __init__(
        self,
        protocol: str | Protocol,
        *,
        channel: str = "",
        use_socket: bool = False,
        unit: Unit = Unit.MM,
        description: Mapping[str, str] | None = None,
    ) -> None:
        self._protocol = protocol_named(protocol, description) if isinstance(protocol, str) else protocol
        self._unit = unit
        self._mischief: Mischief | None = None
        check_channel(self._protocol, channel)
        self._channel = channel
        self._use_socket = use_socket
        self._answer = self._protocol.encode_no_data(channel)
        self._heard = b""
        self._opened_at: float | None = None
        self._lock = threading.RLock()
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="simulator", daemon=True)

    def __enter__(self) -> Self:
        self._wire = open_wire(use_socket=self._use_socket)
        self.port = self._wire.port
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._stopping.set()
        self._thread.join()
        with self._lock:
            self._wire.close()

    @property
    def seconds_open(self) -> float:
        """How long a program has had the port open; zero if none has."""
        opened_at = self._opened_at
        return 0.0 if opened_at is None else time.monotonic() - opened_at

    def misbehave(self, mischief: Mischief | None) -> None:
        """Spoil every press and answer from now on; None mends the instrument."""
        check_mischief(mischief, self._protocol)
        self._mischief = mischief

    def show(self, value: Decimal) -> None:
        """Move the spindle without pressing the button."""
        self._answer = self._protocol.encode(value, self._channel, self._unit)

    def press(self, value: Decimal) -> bool:
        """Show `value` and press the data button. False if nobody was listening, and it was lost."""
        with self._lock:
            self.show(value)
            return not self._stopping.is_set() and self._attend() and self._send_answer()

    def send(self, data: bytes) -> bool:
        """Put any bytes on the line."""
        with self._lock:
            return not self._stopping.is_set() and self._attend() and self._write(data)

    def _run(self) -> None:
        while not self._stopping.wait(_POLL_SECONDS):
            with self._lock:
                self._attend()

    def _attend(self) -> bool:
        """Answer any requests. False if no program has the port open."""
        data = self._wire.receive()
        if data is None:
            self._opened_at, self._heard = None, b""
            return False
        self._opened_at = self._opened_at or time.monotonic()
        if request := self._protocol.request_for(self._channel):
            *requests, rest = (self._heard + data).split(request)
            self._heard = rest[-LONGEST_FRAME:]
            for _ in requests:
                self._send_answer()
        return True

    def _send_answer(self) -> bool:
        for number, piece in enumerate(spoil(self._answer, self._mischief, self._protocol, self._channel)):
            if number:
                time.sleep(_PIECE_SECONDS)
            if not self._write(piece):
                return False
        return True

    def _write(self, data: bytes) -> bool:
        deadline = time.monotonic() + _SEND_SECONDS
        with suppress(OSError):  # The program closed the port meanwhile.
            while data and time.monotonic() < deadline:
                try:
                    data = data[self._wire.send(data) :]
                except BlockingIOError:
                    time.sleep(_POLL_SECONDS)
        return not data
