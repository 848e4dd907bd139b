"""What a protocol declares, and the framing that all of them share."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from decimal import Decimal

from devices.items import Fault, Item, Unit
from gaugetrack.common.phrases import Phrase

LONGEST_FRAME = 128


@dataclass(frozen=True, kw_only=True)
class Line:
    """Settings of the serial line. Many cables draw their power from DTR and RTS."""

    baud_rate: int
    data_bits: int = 8
    parity: str = "N"
    stop_bits: int = 1
    xon_xoff: bool = False
    rts_cts: bool = False
    dtr: bool = True
    rts: bool = True


class Protocol(ABC):
    name: str
    label: Phrase
    line: Line
    terminator: bytes
    padding = b"\x00\n"  # Bytes that may come between frames and mean nothing.
    request: bytes
    channels: tuple[str, ...] = ()
    warm_up_seconds = 0.0  # From opening the port to the first request.
    request_gap_seconds = 0.0
    answer_seconds = 2.0

    @abstractmethod
    def parse(self, body: bytes, *, frame: bytes, unit: Unit) -> list[Item]:
        """The items of a whole frame, or none if it breaks the grammar.

        `body` is `frame` without its terminator; `unit` applies where the frame names none.
        """

    @abstractmethod
    def encode(self, value: Decimal, channel: str = "") -> bytes:
        """The frame of an instrument whose display shows `value`. Refuses a value that does not fit."""

    @abstractmethod
    def encode_no_data(self, channel: str = "") -> bytes:
        """The answer to a request when there is nothing to report; empty if that is silence."""

    def request_for(self, channel: str = "") -> bytes:
        return self.request

    def decoder(self, unit: Unit = Unit.MM) -> "Decoder":
        return Decoder(self, unit)


class Decoder:
    """Turns bytes into items. The result never depends on how the bytes were cut into chunks."""

    def __init__(self, protocol: Protocol, unit: Unit) -> None:
        self._protocol = protocol
        self._unit = unit
        self._buffer = bytearray()
        self._overlong = False

    @property
    def buffered(self) -> int:
        return len(self._buffer)

    def feed(self, data: bytes) -> list[Item]:
        return [item for byte in data for item in self._take(byte)]

    def flush(self) -> list[Item]:
        """Give up on an unfinished frame. It may look like a number, but is never taken for one."""
        fragment = b"" if self._overlong else bytes(self._buffer)
        self._reset()
        return [_malformed(fragment)] if fragment else []

    def _take(self, byte: int) -> list[Item]:
        if not self._buffer and byte in self._protocol.padding:
            return []
        self._buffer.append(byte)
        if self._buffer.endswith(self._protocol.terminator):
            return self._end_frame()
        if len(self._buffer) < LONGEST_FRAME:
            return []
        # Report it once and skip to the terminator: the tail of noise must not pass for a frame.
        items = [] if self._overlong else [_malformed(bytes(self._buffer))]
        self._overlong = True
        del self._buffer[: LONGEST_FRAME // 2]
        return items

    def _end_frame(self) -> list[Item]:
        frame = bytes(self._buffer)
        body = b"" if self._overlong else frame.removesuffix(self._protocol.terminator)
        self._reset()
        if not body:
            return []
        return self._protocol.parse(body, frame=frame, unit=self._unit) or [_malformed(frame)]

    def _reset(self) -> None:
        self._buffer.clear()
        self._overlong = False


def _malformed(frame: bytes) -> Item:
    return Item(frame=frame, error=Fault.MALFORMED)
