"""Multiplexers that send `1 MW+00013.67 mm` and CR LF: MUX-2, MUX-4, Mitutoyo DMX-8/2.

MUX-2/4 is from a supplier's support article, DMX-8/2 from a third party's driver. Untried on hardware.
"""

import re
from decimal import Decimal

from devices.items import Fault, Item, Unit
from devices.protocols.base import Frame, Line, Protocol
from devices.protocols.writing import digits_of, sign_of, unit_mark
from gaugetrack.common.phrases import Phrase

_UNITS = {"mm": Unit.MM, "inch": Unit.INCH, "in": Unit.INCH}
# Spacing and width differ between models, so the frame is read by fields.
_READING = re.compile(r"(?P<channel>\d) +MW *(?P<number>[+-]\d+\.\d+) +(?P<unit>mm|inch|in) *")
_TIMED_OUT = re.compile(r"(?P<channel>\d) +TO(?:[ +-][ -~]*)?")  # A dummy value follows.
_VERSION_OR_GROUP = re.compile(r"MUX[ -~]{0,8}V ?[\d.]+ *|\d{1,8} *")


class MuxMw(Protocol):
    name = "mux_mw"
    label = Phrase("Multiplexer with MW frames (MUX-2, MUX-4)")
    line = Line(baud_rate=9600)
    terminator = b"\r\n"
    request = b"1"
    channels = tuple("012345678")
    chatter = b"MUX2 V1.10\r\n"

    def parse(self, frame: Frame) -> list[Item]:
        if match := _READING.fullmatch(frame.body):
            return [frame.reading(match["number"], unit=_UNITS[match["unit"]], channel=match["channel"])]
        if match := _TIMED_OUT.fullmatch(frame.body):
            return [frame.fault(Fault.NO_DATA, match["channel"])]
        return [frame.fault(Fault.NOT_A_READING)] if _VERSION_OR_GROUP.fullmatch(frame.body) else []

    def request_for(self, channel: str = "") -> bytes:
        return channel.encode() or self.request

    def encode(self, value: Decimal, channel: str = "", unit: Unit = Unit.MM) -> bytes:
        number = sign_of(value) + digits_of(value, 9)
        return f"{channel or 1} MW{number} {unit_mark(unit, _UNITS)}\r\n".encode()

    def encode_no_data(self, channel: str = "") -> bytes:
        return f"{channel or 1} TO 999999.99 mm\r\n".encode()


class MuxMwDmx8(MuxMw):
    """The same frames, asked for by another command."""

    name = "mux_mw_dmx8"
    label = Phrase("Multiplexer with MW frames (Mitutoyo DMX-8/2)")
    request = b"C1\r\n"

    def request_for(self, channel: str = "") -> bytes:
        return f"C{channel}\r\n".encode() if channel else self.request
