"""Mahr's Millimar C 1208, C 1216 and C 1240: `12.345mm` and CR LF, or `M1, 12.345` and CR.

From the C 1240 and C 1216 manuals. The factory line settings, error frames, padding, the plus sign and
the spelling of inch and µm are unconfirmed. Untried on hardware.
"""

import re
from decimal import Decimal

from devices.items import Fault, Item, Unit
from devices.protocols.base import Frame, Line, Protocol
from devices.protocols.spellings import unit_spelled
from devices.protocols.writing import digits_of
from gaugetrack.common.phrases import Phrase

_NUMBER = r" *(?P<number>(?:[+-] *)?\d+(?:\.\d+)?)"
_WITH_UNIT = re.compile(_NUMBER + r"(?P<unit>\D+)")
_WITH_FEATURE = re.compile(r"M(?P<channel>\d)," + _NUMBER + " *")
_SIGNED = re.compile(r" *[+-] *\d+\.\d+ *")  # A bare number without a sign could be the tail of any frame.
_ERROR = re.compile(r"ERR[ -~]{0,12}")
_IDENTITY_OR_ECHO = re.compile(r"MAHR GMBH, ?C ?\d+ *|F[1-3]|[RZ]")


class MahrC1208(Protocol):
    name = "mahr_c1208"
    label = Phrase("Mahr Millimar C 1208, C 1216, C 1240 (OPTORSD or OPTORSS dialect)")
    line = Line(baud_rate=9600, data_bits=7, parity="E", stop_bits=2)  # As the C 1202; set the menu to match.
    terminator = b"\r"  # An LF after it is padding.
    tail_can_pass = True
    pads_number = False
    request = b"?\r"
    chatter = b"MAHR GMBH,C1208 \r\n"

    def parse(self, frame: Frame) -> list[Item]:
        if match := _WITH_FEATURE.fullmatch(frame.body):
            return _length(match["number"], frame.unit, frame, match["channel"])
        if (match := _WITH_UNIT.fullmatch(frame.body)) and (unit := unit_spelled(match["unit"])):
            return _length(match["number"], unit, frame)
        if _SIGNED.fullmatch(frame.body):
            return [frame.reading(frame.body)]
        if _ERROR.fullmatch(frame.body):
            return [frame.fault(Fault.FAULT)]
        if _IDENTITY_OR_ECHO.fullmatch(frame.body) or unit_spelled(frame.body):
            return [frame.fault(Fault.NOT_A_READING)]
        return []

    def encode(self, value: Decimal, channel: str = "", unit: Unit = Unit.MM) -> bytes:
        return f"{_unpadded(value)}{unit}\r\n".encode()


class MahrC1208M1240(MahrC1208):
    """The same instruments with another dialect chosen in the menu."""

    name = "mahr_c1208_m1240"
    label = Phrase("Mahr Millimar C 1208, C 1216, C 1240 (M1240 dialect)")
    request = b"M\r"
    channels = tuple("123456789")

    def encode(self, value: Decimal, channel: str = "", unit: Unit = Unit.MM) -> bytes:
        return f"M{channel or 1}, {_unpadded(value)}\r".encode()


def _length(number: str, unit: Unit, frame: Frame, channel: str = "") -> list[Item]:
    """Only micrometres are shown as whole numbers; any other value without a point has lost it."""
    return [frame.reading(number, unit=unit, channel=channel)] if "." in number or unit is Unit.UM else []


def _unpadded(value: Decimal) -> str:
    return ("-" if value < 0 else "") + digits_of(value, 9, fill=" ").lstrip()
