"""Mitutoyo's 13-nibble Digimatic word, as a bridge forwards it in hexadecimal: `FFFF801234530`.

From the LSM-6200, measuring projector and QM-Height manuals. The baud rate and the line end, if there is
one, are the bridge's choice. Digimatic 2 words start with `8F`; their details are unconfirmed, so they
are refused. Untried on hardware.
"""

import re
from decimal import Decimal

from devices.items import Item, Unit
from devices.protocols.base import Decoder, Frame, Line, Protocol
from devices.protocols.writing import digits_of, unit_mark
from gaugetrack.common.phrases import Phrase

_LENGTH = 13
_HEADER = b"FFFF"
_LINE_ENDS = b"\r\n"
_WORD = re.compile(r"[Ff]{4}(?P<sign>[08])(?P<digits>\d{6})(?P<places>[0-5])(?P<unit>[0-7])[\r\n]?")
# The laser micrometer adds its judgement to the unit.
_UNITS = dict.fromkeys("0234", Unit.MM) | dict.fromkeys("1567", Unit.INCH)
# 13 characters are a word once something other than a 14th digit follows them.
_WORD_THEN_OTHER = re.compile(rb"FFFF.{9}(?:\D|8F)", re.DOTALL)
# A header after a broken word, or after the tail of one, starts afresh. `8F` is never cut in two.
_BROKEN_THEN_HEADER = re.compile(rb"(?:[0-9A-F]*|.*FFFF.*)[0-79A-E]FFFF", re.DOTALL)


class DigimaticRaw(Protocol):
    name = "digimatic_raw"
    label = Phrase("Digimatic word in hexadecimal, through a bridge")
    line = Line(baud_rate=9600)
    terminator = b""
    padding = Protocol.padding + b"\r "
    fixed_width = True
    pads_number = False  # The word is padded, but not the number made from it.
    request = b""

    def parse(self, frame: Frame) -> list[Item]:
        if not (match := _WORD.fullmatch(frame.body)):
            return []
        number = Decimal(match["digits"]).scaleb(-int(match["places"]))
        sign = "-" if match["sign"] == "8" else "+"
        return [frame.reading(f"{sign}{number:f}", unit=_UNITS[match["unit"]])]

    def encode(self, value: Decimal, channel: str = "", unit: Unit = Unit.MM) -> bytes:
        whole, decimals = digits_of(value, 7, most_places=5).split(".")
        sign = 8 if value < 0 else 0
        return f"FFFF{sign}{whole}{decimals}{len(decimals)}{unit_mark(unit, _UNITS)}\r\n".encode()

    def decoder(self, unit: Unit = Unit.MM) -> Decoder:
        return _WordDecoder(self, unit)


class _WordDecoder(Decoder):
    """A word ends at a line end, at the next word, or when the line goes quiet."""

    def settle(self) -> list[Item]:
        whole = len(self._buffer) == _LENGTH and self._buffer.upper().startswith(_HEADER)
        return self._end_frame(_LENGTH) if whole else []

    def _frame_length(self) -> int:
        text = self._buffer.upper()
        if text[-1] in _LINE_ENDS:
            return len(text)
        if _WORD_THEN_OTHER.fullmatch(text) and _WORD.fullmatch(text[:_LENGTH].decode("latin-1")):
            return _LENGTH
        if text.endswith(_HEADER) and _BROKEN_THEN_HEADER.fullmatch(text):
            return len(text) - len(_HEADER)
        return 0

    def _end_frame(self, length: int) -> list[Item]:
        items = super()._end_frame(length)
        self._buffer = self._buffer.lstrip(self._protocol.padding)
        return items
