"""Mitutoyo's MUX-10 format, `01A+0025.002` and CR: IT-007R, DMX-1, USB-ITN, QM-Height.

The frame is from the QM-Height and GageMux manuals. The request, the error codes and the timing are
known only from third parties' drivers. Untried on hardware.
"""

import re
from decimal import Decimal

from devices.items import Fault, Item, Unit
from devices.protocols.base import Line, Protocol
from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase

_WIDTH = 8
# There is no checksum, so the fixed width is the only guard against a lost digit.
_READING = re.compile(rb"0(?P<channel>\d)A(?P<number>[+-](?=.{%d}\Z)\d+\.\d+)" % _WIDTH)
# That the middle digit is the channel is unconfirmed.
_ERROR = re.compile(rb"9(?P<channel>\d)(?P<code>\d)")
_FAULTS = {b"1": Fault.NO_DATA, b"2": Fault.BAD_FORMAT}


class MitutoyoMux10(Protocol):
    name = "mitutoyo_mux10"
    label = Phrase("Mitutoyo MUX-10 format (IT-007R, DMX-1, USB-ITN, QM-Height)")
    line = Line(baud_rate=9600)
    terminator = b"\r"
    request = b"1\r"
    channels = tuple("123456789")
    # The port-powered IT-007R must charge before each request.
    warm_up_seconds = 1.0
    request_gap_seconds = 1.0

    def parse(self, body: bytes, *, frame: bytes, unit: Unit) -> list[Item]:
        if match := _READING.fullmatch(body):
            value_mm = unit.to_mm(Decimal(match["number"].decode())) + 0  # Adding zero turns -0 into 0.
            return [Item(frame=frame, value_mm=value_mm, unit=unit, channel=match["channel"].decode())]
        if match := _ERROR.fullmatch(body):
            fault = _FAULTS.get(match["code"], Fault.FAULT)
            return [Item(frame=frame, error=fault, channel=match["channel"].decode())]
        return []

    def request_for(self, channel: str = "") -> bytes:
        # That digits other than 1 select a multiplexer's other inputs is unconfirmed.
        return f"{channel}\r".encode() if channel else self.request

    def encode(self, value: Decimal, channel: str = "") -> bytes:
        given_places = max(1, -int(value.as_tuple().exponent))
        for places in range(min(given_places, _WIDTH), 0, -1):  # Trailing zeros may go; digits may not.
            number = f"{padded(abs(value), places):0{_WIDTH}f}"
            if len(number) == _WIDTH:
                return f"0{channel or 1}A{'-' if value < 0 else '+'}{number}\r".encode()
        message = Phrase(
            "%(value)s has too many digits: this instrument sends at most %(digits)s.",
            value=value,
            digits=_WIDTH - 1,
        )
        raise Refusal(message, field="value_mm")

    def encode_no_data(self, channel: str = "") -> bytes:
        return f"9{channel or 1}1\r".encode()
