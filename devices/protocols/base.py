"""What a protocol declares, and the framing that all of them share."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from devices.items import Fault, Item, Mode, Unit
from devices.protocols.line import Line
from gaugetrack.common.phrases import Phrase

__all__ = ["LONGEST_FRAME", "Decoder", "Frame", "Line", "Protocol"]

LONGEST_FRAME = 128
XON_XOFF = b"\x11\x13"


@dataclass(frozen=True)
class Frame:
    """A whole frame, from which a protocol makes items."""

    raw: bytes
    body: str  # Without the terminator, a character for each byte.
    unit: Unit  # Applies where the frame names none.
    has_fixed_width: bool = False

    def reading(
        self, number: str, *, unit: Unit | None = None, channel: str = "", mode: Mode = Mode.LIVE
    ) -> Item:
        """`number` has passed the protocol's grammar: `Decimal` alone would take NaN, 1E3 and 1_0."""
        unit = unit or self.unit
        value_mm = unit.to_mm(Decimal(number.replace(" ", ""))) + 0  # Adding zero turns -0 into 0.
        return Item(
            frame=self.raw,
            value_mm=value_mm,
            unit=unit,
            channel=channel,
            mode=mode,
            number=number,
            is_whole=self.has_fixed_width,
        )

    def fault(self, error: Fault, channel: str = "") -> Item:
        return Item(frame=self.raw, error=error, channel=channel)


class Protocol(ABC):
    name: str
    label: Phrase
    line: Line
    terminator: bytes
    padding = b"\x00\n" + XON_XOFF  # Bytes that may come between frames and mean nothing.
    signals: Mapping[int, Fault] = {}  # Bytes that are a message by themselves between frames.
    tail_can_pass = False  # True if the end of a frame can be a valid frame with another value.
    fixed_width = False  # True if the grammar alone notices any lost byte.
    pads_number = True  # False if a number's width may vary at one resolution.

    request: bytes  # Empty if the instrument cannot be asked.
    channels: tuple[str, ...] = ()
    cables: tuple[tuple[str, Phrase], ...] = ()  # The first is the default.
    warm_up_seconds = 0.0  # From opening the port to the first request.
    request_gap_seconds = 0.0
    answer_seconds = 2.0

    chatter = b""  # A message that is no reading, for the simulator.

    @abstractmethod
    def parse(self, frame: Frame) -> list[Item]:
        """The items of a whole frame, or none if it breaks the grammar."""

    @abstractmethod
    def encode(self, value: Decimal, channel: str = "", unit: Unit = Unit.MM) -> bytes:
        """The frame of an instrument whose display shows `value`. Refuses a value that does not fit."""

    def encode_no_data(self, channel: str = "") -> bytes:
        """The answer to a request when there is nothing to report; empty if that is silence."""
        return b""

    def encode_error(self, channel: str = "") -> bytes:
        """An error frame; empty if none is known."""
        return self.encode_no_data(channel)

    def has_channel(self, channel: str) -> bool:
        return channel in self.channels

    def line_for(self, cable: str) -> Line:
        return self.line

    def request_for(self, channel: str = "") -> bytes:
        return self.request

    def pulse_seconds_for(self, cable: str) -> float:
        """How long DTR is dropped to ask for a reading; zero if the request is written."""
        return 0.0

    def decoder(self, unit: Unit = Unit.MM) -> "Decoder":
        return Decoder(self, unit)


class Decoder:
    """Turns bytes into items. The result never depends on how the bytes were cut into chunks."""

    def __init__(self, protocol: Protocol, unit: Unit) -> None:
        self._protocol = protocol
        self._unit = unit
        self._buffer = bytearray()
        self._overlong = False
        self._distrusted = False

    @property
    def buffered(self) -> int:
        return len(self._buffer)

    def feed(self, data: bytes) -> list[Item]:
        return [item for byte in data for item in self._take(byte)]

    def settle(self) -> list[Item]:
        """The line has gone quiet, which completes a frame that has no terminator."""
        return []

    def flush(self) -> list[Item]:
        """Give up on an unfinished frame. It may look like a number, but is never taken for one."""
        items = self.settle()
        if self._buffer and not self._overlong:
            items.append(_malformed(bytes(self._buffer)))
        if self._buffer:
            self._distrusted = self._protocol.tail_can_pass  # The rest of it may yet come.
        self._buffer.clear()
        self._overlong = False
        return items

    def distrust_unfinished(self) -> None:
        """The frame under way, if there is one, must not become a value."""
        self._distrusted = self._distrusted or bool(self._buffer)

    def _take(self, byte: int) -> list[Item]:
        if self._protocol.line.xon_xoff and byte in XON_XOFF:  # Flow control may cut into a frame.
            return []
        if not self._buffer and byte in self._protocol.padding:
            return []
        if not self._buffer and byte in self._protocol.signals:
            return [Item(frame=bytes([byte]), error=self._protocol.signals[byte])]
        self._buffer.append(byte)
        if length := self._frame_length():
            return self._end_frame(length)
        if len(self._buffer) < LONGEST_FRAME:
            return []
        # Report it once and skip to the terminator: the tail of noise must not pass for a frame.
        items = [] if self._overlong else [_malformed(bytes(self._buffer))]
        self._overlong = True
        del self._buffer[: LONGEST_FRAME // 2]
        return items

    def _frame_length(self) -> int:
        """How many of the buffered bytes make a frame; zero while it is unfinished."""
        return len(self._buffer) if self._buffer.endswith(self._protocol.terminator) else 0

    def _end_frame(self, length: int) -> list[Item]:
        raw = bytes(self._buffer[:length])
        del self._buffer[:length]
        overlong, distrusted = self._overlong, self._distrusted
        self._overlong = self._distrusted = False
        body = raw.removesuffix(self._protocol.terminator).decode("latin-1")
        if overlong or not body:
            return []
        frame = Frame(raw, body, self._unit, self._protocol.fixed_width)
        items = [] if distrusted else self._protocol.parse(frame)
        return items or [_malformed(raw)]


def _malformed(frame: bytes) -> Item:
    return Item(frame=frame, error=Fault.MALFORMED)
