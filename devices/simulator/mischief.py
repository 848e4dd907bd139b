"""The ways in which a simulated instrument can misbehave."""

from enum import StrEnum

from devices.protocols.base import Protocol
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

_NOISE = b"\xf8\x80"


class Mischief(StrEnum):
    ERROR = "error"  # An error frame in place of the value.
    CHATTER = "chatter"  # A message that is no reading, then the value.
    FRAGMENT = "fragment"  # The frame breaks off.
    NOISE = "noise"  # Stray bytes run into the frame.
    WRONG_PARITY = "wrong_parity"  # Seven bits and even parity, as a port set to 8N1 sees them.
    WRONG_BAUD_RATE = "wrong_baud_rate"  # As a port set to twice the rate sees it.
    SILENCE = "silence"
    SPLIT = "split"  # A sound frame, a byte at a time.


def check_mischief(mischief: Mischief | None, protocol: Protocol) -> None:
    if mischief is Mischief.ERROR and not protocol.encode_error():
        raise Refusal(Phrase("No error frame is known for this protocol."), field="mischief")
    if mischief is Mischief.CHATTER and not protocol.chatter:
        raise Refusal(Phrase("No other messages are known for this protocol."), field="mischief")


def spoil(frame: bytes, mischief: Mischief | None, protocol: Protocol, channel: str = "") -> list[bytes]:
    """What is sent in place of `frame`, in pieces with a pause between them."""
    match mischief:
        case Mischief.ERROR:
            return [protocol.encode_error(channel)]
        case Mischief.CHATTER:
            return [protocol.chatter + frame]
        case Mischief.FRAGMENT:
            return [frame.rstrip(b"\r\n")[:-1]]
        case Mischief.NOISE:
            return [_NOISE + frame]
        case Mischief.WRONG_PARITY:
            return [bytes(byte | byte.bit_count() % 2 << 7 for byte in frame)]
        case Mischief.WRONG_BAUD_RATE:
            return [_at_double_rate(frame)]
        case Mischief.SILENCE:
            return []
        case Mischief.SPLIT:
            return [bytes([byte]) for byte in frame]
    return [frame]


def _at_double_rate(frame: bytes) -> bytes:
    """Each bit on the wire is sampled twice, and a character starts wherever the line falls."""
    characters = "".join("0" + f"{byte:08b}"[::-1] + "1" for byte in frame)
    samples = "".join(bit * 2 for bit in characters) + "1" * 10
    seen, start = bytearray(), samples.find("0")
    while start >= 0:
        seen.append(int(samples[start + 1 : start + 9][::-1], 2))
        fall = samples.find("10", start + 9)
        start = fall + 1 if fall >= 0 else -1
    return bytes(seen)
