"""Settings of the serial line, and how wrong ones show in the bytes."""

import re
from dataclasses import dataclass, replace

from devices.items import Fault, Item
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

DAMAGED = b"\xff"  # Stands for a character with the wrong parity. No protocol takes it.

_FORMAT = re.compile(r"([78])([NEO])([12])")
_TEXT = frozenset(range(0x20, 0x7F)) | frozenset(b"\r\n\t\x02\x03")
_FEWEST_TELLING_BYTES = 4


@dataclass(frozen=True, kw_only=True)
class Line:
    """Many cables draw their power from DTR and RTS."""

    baud_rate: int
    data_bits: int = 8
    parity: str = "N"
    stop_bits: int = 1
    xon_xoff: bool = False
    rts_cts: bool = False
    dtr: bool = True
    rts: bool = True

    @property
    def character_format(self) -> str:
        return f"{self.data_bits}{self.parity}{self.stop_bits}"

    @property
    def character_seconds(self) -> float:
        return (1 + self.data_bits + (self.parity != "N") + self.stop_bits) / self.baud_rate

    def with_format(self, text: str) -> "Line":
        """The same line with a character format such as 7E2. Empty text changes nothing."""
        if not text.strip():
            return self
        if not (match := _FORMAT.fullmatch(text.strip().upper())):
            message = Phrase(
                "“%(text)s” is not a character format. Write the data bits (7 or 8), the parity "
                "(N, E or O) and the stop bits (1 or 2), such as 8N1 or 7E2.",
                text=text[:20],
            )
            raise Refusal(message, field="line")
        return replace(self, data_bits=int(match[1]), parity=match[2], stop_bits=int(match[3]))


def diagnosed(item: Item, line: Line | None = None) -> Item:
    """`item`, with `malformed` narrowed to a cause where its bytes point to one."""
    item = _with_wrong_setting(item)
    if item.error is Fault.MALFORMED and line and line.parity != "N" and DAMAGED in item.frame:
        return replace(item, error=Fault.DAMAGED)
    return item


def _with_wrong_setting(item: Item) -> Item:
    frame = item.frame
    if item.error is not Fault.MALFORMED or len(frame) < _FEWEST_TELLING_BYTES:
        return item
    strange = sum(byte not in _TEXT for byte in frame)
    same_parity = len({byte.bit_count() % 2 for byte in frame}) == 1
    if strange and same_parity and all(byte & 0x7F in _TEXT for byte in frame):
        return replace(item, error=Fault.WRONG_PARITY)
    if strange * 3 > len(frame):
        return replace(item, error=Fault.WRONG_BAUD_RATE)
    return item
