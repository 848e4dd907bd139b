"""Mitutoyo's ID-H indicators and Litematic VL-50: `GN01,+0016.2345` and CR LF.

The frames are from the ID-H manual, the line settings from a third party's VL-50 program. The error
reply is unconfirmed, so only `G` lines are readings. Untried on hardware.
"""

import re
from decimal import Decimal

from devices.items import Fault, Item, Mode, Unit
from devices.protocols.base import Frame, Line, Protocol
from devices.protocols.writing import digits_of, sign_of
from gaugetrack.common.phrases import Phrase

_MODES = {"N": Mode.LIVE, "X": Mode.MAX, "M": Mode.MIN, "W": Mode.RUN_OUT}
_READING = re.compile(r"G(?P<mode>[NXMW])(?P<id>\d\d),(?P<number>[+-]\d+\.\d+)")
_ACKNOWLEDGEMENT_OR_SETTING = re.compile(r"(?:CH|D[HGD])(?P<id>\d\d)(?:,[-+.,\d]+)?")


class MitutoyoGa(Protocol):
    name = "mitutoyo_ga"
    label = Phrase("Mitutoyo ID-H indicator, Litematic VL-50")
    line = Line(baud_rate=9600, data_bits=7, parity="E", stop_bits=2, rts_cts=True)
    terminator = b"\r\n"
    request = b"GA01\r\n"
    channels = tuple(map(str, range(100)))
    request_gap_seconds = 0.3
    chatter = b"DH01,+0016.2345\r\n"

    def parse(self, frame: Frame) -> list[Item]:
        if match := _READING.fullmatch(frame.body):
            return [frame.reading(match["number"], channel=str(int(match["id"])), mode=_MODES[match["mode"]])]
        if match := _ACKNOWLEDGEMENT_OR_SETTING.fullmatch(frame.body):
            return [frame.fault(Fault.NOT_A_READING, str(int(match["id"])))]
        return []

    def request_for(self, channel: str = "") -> bytes:
        return f"GA{channel:0>2}\r\n".encode() if channel else self.request

    def encode(self, value: Decimal, channel: str = "", unit: Unit = Unit.MM) -> bytes:
        return f"GN{channel or 1:0>2},{sign_of(value)}{digits_of(value, 9)}\r\n".encode()
