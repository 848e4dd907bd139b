"""Mitutoyo's MUX-10 format, `01A+0025.002` and CR: IT-007R, DMX-1, USB-ITN, QM-Height.

The frame is from the QM-Height and GageMux manuals. The request, the error codes and the timing are
known only from third parties' drivers. Untried on hardware.
"""

import re
from decimal import Decimal

from devices.items import Fault, Item, Unit
from devices.protocols.base import Frame, Line, Protocol
from devices.protocols.writing import digits_of, sign_of
from gaugetrack.common.phrases import Phrase

_WIDTH = 8
# There is no checksum, so the fixed width is the only guard against a lost digit.
_READING = re.compile(rf"0(?P<channel>\d)A(?P<number>[+-](?=.{{{_WIDTH}}}\Z)\d+\.\d+)")
# That the middle digit is the channel is unconfirmed.
_ERROR = re.compile(r"9(?P<channel>\d)(?P<code>\d)")
_FAULTS = {"1": Fault.NO_DATA, "2": Fault.BAD_FORMAT}


class MitutoyoMux10(Protocol):
    name = "mitutoyo_mux10"
    label = Phrase("Mitutoyo MUX-10 format (IT-007R, DMX-1, USB-ITN, QM-Height)")
    line = Line(baud_rate=9600)
    terminator = b"\r"
    fixed_width = True
    request = b"1\r"
    channels = tuple("123456789")
    # The port-powered IT-007R must charge before each request.
    warm_up_seconds = 1.0
    request_gap_seconds = 1.0

    def parse(self, frame: Frame) -> list[Item]:
        if match := _READING.fullmatch(frame.body):
            return [frame.reading(match["number"], channel=match["channel"])]
        if match := _ERROR.fullmatch(frame.body):
            return [frame.fault(_FAULTS.get(match["code"], Fault.FAULT), match["channel"])]
        return []

    def request_for(self, channel: str = "") -> bytes:
        # That digits other than 1 select a multiplexer's other inputs is unconfirmed.
        return f"{channel}\r".encode() if channel else self.request

    def encode(self, value: Decimal, channel: str = "", unit: Unit = Unit.MM) -> bytes:
        return f"0{channel or 1}A{sign_of(value)}{digits_of(value, _WIDTH)}\r".encode()

    def encode_no_data(self, channel: str = "") -> bytes:
        return f"9{channel or 1}1\r".encode()
