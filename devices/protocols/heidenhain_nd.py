"""Heidenhain's ND 281 B display: 15 characters in fixed columns and CR LF.

From the ND 281 B and ND 261 manuals. Whether a positive value has a plus or a space is unconfirmed, so
both are taken. Untried on hardware.
"""

import re
from dataclasses import replace
from decimal import Decimal

from devices.items import Fault, Item, Mode, Unit
from devices.protocols.base import Frame, Line, Protocol
from devices.protocols.writing import digits_of, sign_of, unit_mark
from gaugetrack.common.phrases import Phrase

_WIDTH = 10
_UNITS = {" ": Unit.MM, '"': Unit.INCH}
_MODES = {" ": Mode.LIVE, "A": Mode.LIVE, "S": Mode.MIN, "G": Mode.MAX, "D": Mode.RUN_OUT}
# A `?` voids the value in the unit's column. In the sorting column it only means swapped limits.
_COLUMNS = re.compile(rf'(?P<number>[-+ ][ -~]{{{_WIDTH}}}) (?P<unit>[ "?])[<=>? ](?P<series>[SAGD ])')
_NUMBER = re.compile(r"[-+ ] *\d+\.\d+")
_REPLY = re.compile(r"\x02(?P<text>[ -~]+)")  # To a remote query: the display's number or its error text.
_COUNT = re.compile(r"[-+ ]? *\d+")  # Without a decimal point it has no known resolution.
_ACK, _NAK = 0x06, 0x15


class HeidenhainNd(Protocol):
    name = "heidenhain_nd"
    label = Phrase("Heidenhain ND 281 B display")
    line = Line(baud_rate=9600, data_bits=7, parity="E", stop_bits=2, xon_xoff=True)
    terminator = b"\r\n"
    signals = {_ACK: Fault.NOT_A_READING, _NAK: Fault.COMMAND}
    fixed_width = True  # Except a reply to a remote query.
    request = b"\x02"
    chatter = b"\x02+123456789\r\n"

    def parse(self, frame: Frame) -> list[Item]:
        if reply := _REPLY.fullmatch(frame.body):
            return _parse_reply(reply["text"], replace(frame, has_fixed_width=False))
        if not (match := _COLUMNS.fullmatch(frame.body)):
            return []
        if match["unit"] == "?":
            return [frame.fault(Fault.FAULT)]
        if not _NUMBER.fullmatch(match["number"]):
            return []
        return [frame.reading(match["number"], unit=_UNITS[match["unit"]], mode=_MODES[match["series"]])]

    def encode(self, value: Decimal, channel: str = "", unit: Unit = Unit.MM) -> bytes:
        number = sign_of(value) + digits_of(value, _WIDTH, fill=" ")
        return f"{number} {unit_mark(unit, _UNITS)}  \r\n".encode()

    def encode_error(self, channel: str = "") -> bytes:
        return b"+    0.0000 ?  \r\n"


def _parse_reply(text: str, frame: Frame) -> list[Item]:
    if _NUMBER.fullmatch(text):
        return [frame.reading(text)]
    if _COUNT.fullmatch(text):
        return [frame.fault(Fault.NOT_A_READING)]
    return [frame.fault(Fault.FAULT)] if any(map(str.isalpha, text)) else []
