"""Magnescale's (Sony's) LT20A and LT30 counters: `A+12.3456`, `ANM+12.3456` or `ANMG+12.3456`, and CR LF.

The frames are from the LT20A manual, the line settings and the request from a third party's driver.
The control lines, and whether a counter sends unasked, are unconfirmed. Untried on hardware.
"""

import re
from decimal import Decimal

from devices.items import Fault, Item, Mode, Unit
from devices.protocols.base import Frame, Line, Protocol
from devices.protocols.writing import digits_of, sign_of, unit_mark
from gaugetrack.common.phrases import Phrase

_WIDTH = 7
_MODES = {None: Mode.LIVE, "N": Mode.LIVE, "A": Mode.MAX, "I": Mode.MIN, "P": Mode.RUN_OUT}
_UNITS = {"M": Unit.MM, "I": Unit.INCH}
_HEAD = r"(?P<channel>[AB])(?:(?P<mode>[NAIP])(?P<unit>[MI])(?P<judgement>[UGLE])?)?"
_READING = re.compile(_HEAD + rf"(?P<number>[-+ ](?=.{{{_WIDTH}}}\Z)\d+\.\d+)")
_OVERFLOW = re.compile(_HEAD + rf"(?:[-+ ]F[\d.]{{{_WIDTH - 1}}}|EF *)")
_ALARM = re.compile(_HEAD + r"(?:EO?| +Error) *")
_BEFORE_B = re.compile(r" (?=B)")


class MagnescaleLt(Protocol):
    name = "magnescale_lt"
    label = Phrase("Magnescale (Sony) LT20A, LT30 counter")
    line = Line(baud_rate=9600)
    terminator = b"\r\n"
    fixed_width = True
    request = b"*r\r\n"
    channels = ("A", "B")

    def parse(self, frame: Frame) -> list[Item]:
        parts = _BEFORE_B.split(frame.body)
        items = [item for part in parts if (item := _parse_channel(part, frame))]
        # One garbled or repeated channel casts doubt on the whole line.
        return items if len({item.channel for item in items}) == len(parts) else []

    def encode(self, value: Decimal, channel: str = "", unit: Unit = Unit.MM) -> bytes:
        number = sign_of(value) + digits_of(value, _WIDTH)
        return f"{channel or 'A'}N{unit_mark(unit, _UNITS)}{number}\r\n".encode()

    def encode_error(self, channel: str = "") -> bytes:
        return f"{channel or 'A'}NME  Error \r\n".encode()


def _parse_channel(part: str, frame: Frame) -> Item | None:
    if match := _OVERFLOW.fullmatch(part):
        return frame.fault(Fault.OVERRANGE, match["channel"])
    if match := _ALARM.fullmatch(part):
        return frame.fault(Fault.FAULT, match["channel"])
    if not (match := _READING.fullmatch(part)):
        return None
    if match["judgement"] == "E":
        return frame.fault(Fault.FAULT, match["channel"])
    unit, mode = _UNITS.get(match["unit"]), _MODES[match["mode"]]
    return frame.reading(match["number"], unit=unit, channel=match["channel"], mode=mode)
