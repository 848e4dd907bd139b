"""Sylvac's Opto-RS, `+012.345` and CR, and compatibles by Bowers, Trimos and Helios-Preisser.

From the Bowers/Sylvac and Trimos Mestra manuals. Untried on hardware.
"""

import re
from dataclasses import replace
from decimal import Decimal

from devices.items import Fault, Item, Unit
from devices.protocols.base import Frame, Line, Protocol
from devices.protocols.writing import digits_of, sign_of
from gaugetrack.common.phrases import Phrase

# The sign, or the space in its place, is all that tells a frame from the tail of one.
_READING = re.compile(r"(?: *[+-] *| +)\d+\.\d+")
_ERROR = re.compile(r"ERR(?P<code>\d{1,2})")
_FAULTS = {"0": Fault.SENSOR, "1": Fault.COMMAND, "2": Fault.PARITY, "3": Fault.OVERRANGE}
_IDENTITY_OR_WORD = re.compile(r"[A-Z]{2,} ?\d+(?:\.[A-Za-z0-9]+){1,2} *|[A-Z]{2,5}")
_SIMPLEX = "simplex"
_PULSE_SECONDS = 0.15  # The manual asks for at least 110 ms.


class OptoRs(Protocol):
    name = "opto_rs"
    label = Phrase("Opto-RS (Sylvac, Bowers, Trimos, Helios-Preisser)")
    # The plug is powered by the control lines: a duplex one takes its negative supply from RTS.
    line = Line(baud_rate=4800, data_bits=7, parity="E", stop_bits=2, rts=False)
    terminator = b"\r"
    request = b"?\r"
    cables = (("duplex", Phrase("Duplex cable")), (_SIMPLEX, Phrase("Simplex cable")))
    chatter = b"SY235.1\r"

    def parse(self, frame: Frame) -> list[Item]:
        if _READING.fullmatch(frame.body):
            return [frame.reading(frame.body)]
        if match := _ERROR.fullmatch(frame.body):
            return [frame.fault(_FAULTS.get(match["code"], Fault.FAULT))]
        return [frame.fault(Fault.NOT_A_READING)] if _IDENTITY_OR_WORD.fullmatch(frame.body) else []

    def line_for(self, cable: str) -> Line:
        return replace(self.line, rts=cable == _SIMPLEX)

    def pulse_seconds_for(self, cable: str) -> float:
        return _PULSE_SECONDS if cable == _SIMPLEX else 0.0

    def encode(self, value: Decimal, channel: str = "", unit: Unit = Unit.MM) -> bytes:
        return f"{sign_of(value)}{digits_of(value, 9)}\r".encode()

    def encode_error(self, channel: str = "") -> bytes:
        return b"ERR0\r"
