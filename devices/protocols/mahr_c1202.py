"""Mahr's Millimar C 1202: up to three features such as `1 +012.345 mm`, joined by `;`, and CR.

From the templates in its manual. The control lines, the button and error codes other than 6 are
unconfirmed. Untried on hardware.
"""

import re
from decimal import Decimal

from devices.items import Fault, Item, Unit
from devices.protocols.base import Frame, Line, Protocol
from devices.protocols.writing import digits_of, sign_of
from gaugetrack.common.phrases import Phrase

_MARKS = r"(?: [=<>]){0,2} *"  # Against the instrument's own tolerance and warning limits.
_LENGTH = re.compile(r"(?P<number>[+-]\d+(?:\.\d+|(?= um))) (?P<unit>mm|um|inch)" + _MARKS)
_ANGLE = re.compile(r"[+-]\d[\d.:]* (?:deg|rad|dms)" + _MARKS)
_ERROR = re.compile(r"ERR(?P<code>\d{1,2}) *")
_FEATURE = re.compile(r" ?(?P<channel>[1-3]) (?P<text>.+)")


class MahrC1202(Protocol):
    name = "mahr_c1202"
    label = Phrase("Mahr Millimar C 1202")
    line = Line(baud_rate=9600, data_bits=7, parity="E", stop_bits=2)
    terminator = b"\r"
    request = b"?\r"
    channels = tuple("123")
    chatter = b"1 +010:30:00 dms\r"

    def parse(self, frame: Frame) -> list[Item]:
        if _ERROR.fullmatch(frame.body):
            return [frame.fault(Fault.FAULT)]
        parts = frame.body.split(";")
        items = [item for part in parts if (item := _parse_feature(part, frame))]
        # One garbled or repeated feature casts doubt on the whole line.
        return items if len({item.channel for item in items}) == len(parts) else []

    def request_for(self, channel: str = "") -> bytes:
        return f"M{channel}?\r".encode() if channel else self.request

    def encode(self, value: Decimal, channel: str = "", unit: Unit = Unit.MM) -> bytes:
        return f"{channel or 1} {sign_of(value)}{digits_of(value, 9)} {unit}\r".encode()

    def encode_error(self, channel: str = "") -> bytes:
        return f"{channel or 1} ERR6\r".encode()


def _parse_feature(part: str, frame: Frame) -> Item | None:
    if not (feature := _FEATURE.fullmatch(part)):
        return None
    channel, text = feature["channel"], feature["text"]
    if match := _LENGTH.fullmatch(text):
        return frame.reading(match["number"], unit=Unit(match["unit"]), channel=channel)
    if match := _ERROR.fullmatch(text):
        return frame.fault(Fault.DISABLED if match["code"] == "6" else Fault.FAULT, channel)
    return frame.fault(Fault.NOT_A_READING, channel) if _ANGLE.fullmatch(text) else None
