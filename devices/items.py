"""What an instrument can say: a length, or the reason why there is none."""

from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum

from gaugetrack.common.phrases import Phrase


class Unit(StrEnum):
    MM = "mm"
    INCH = "inch"
    UM = "um"

    def to_mm(self, number: Decimal) -> Decimal:
        return number * _MM_PER_UNIT[self]


_MM_PER_UNIT = {Unit.MM: Decimal(1), Unit.INCH: Decimal("25.4"), Unit.UM: Decimal("0.001")}


class Mode(StrEnum):
    """What the display was showing. The others look just like a live value, so the mode is kept."""

    LIVE = ""
    MAX = "max"
    MIN = "min"
    RUN_OUT = "run_out"
    HELD = "held"

    @property
    def label(self) -> Phrase:
        return _MODE_LABELS[self]


_MODE_LABELS = {
    Mode.LIVE: Phrase("Live value"),
    Mode.MAX: Phrase("Maximum"),
    Mode.MIN: Phrase("Minimum"),
    Mode.RUN_OUT: Phrase("Run-out"),
    Mode.HELD: Phrase("Held value"),
}


class Fault(StrEnum):
    # Reported by the instrument.
    NO_DATA = "no_data"
    BAD_FORMAT = "bad_format"
    SENSOR = "sensor"
    COMMAND = "command"
    PARITY = "parity"
    OVERRANGE = "overrange"
    DISABLED = "disabled"
    FAULT = "fault"
    # Found by a decoder.
    NOT_A_READING = "not_a_reading"
    MALFORMED = "malformed"
    # Found by the reader.
    NO_ANSWER = "no_answer"
    CANNOT_ASK = "cannot_ask"
    WRONG_PARITY = "wrong_parity"
    WRONG_BAUD_RATE = "wrong_baud_rate"
    DAMAGED = "damaged"
    # Found by comparing with the instrument's earlier frames.
    FIRST_READING = "first_reading"
    RESOLUTION = "resolution"
    LEADING_DIGIT = "leading_digit"


_ADVICE: dict[str, Phrase] = {
    Fault.NO_DATA: Phrase("The interface got no data from the instrument. Switch it on and check its cable."),
    Fault.BAD_FORMAT: Phrase(
        "The interface could not understand the instrument. Reseat its cable and press the button again."
    ),
    Fault.SENSOR: Phrase(
        "The instrument's sensor reported an error. Move it more slowly, clean the scale and set zero again."
    ),
    Fault.COMMAND: Phrase(
        "The instrument did not accept the command. Check the protocol and the cable type."
    ),
    Fault.PARITY: Phrase("The instrument received a garbled command. Check the baud rate and the parity."),
    Fault.DISABLED: Phrase(
        "This channel is switched off. Switch it on in the instrument, or choose another."
    ),
    Fault.NOT_A_READING: Phrase("The instrument sent a message that is not a length. It was ignored."),
    Fault.CANNOT_ASK: Phrase("This instrument cannot be asked for a reading. Press its data button."),
    Fault.WRONG_PARITY: Phrase(
        "The data looks like 7-bit characters with a parity bit. Set the character format to 7E2 or "
        "to what the instrument's menu shows, and check the protocol."
    ),
    Fault.WRONG_BAUD_RATE: Phrase(
        "The data looks like a wrong baud rate. Set the rate that the instrument uses, "
        "most often 9600, 4800 or 2400."
    ),
    Fault.OVERRANGE: Phrase("The value is out of range. Check the instrument's zero and unit."),
    Fault.FAULT: Phrase("The instrument reported an error. Look at its display and measure again."),
    Fault.MALFORMED: Phrase(
        "The data was incomplete or garbled. Measure again; if it repeats, check the protocol, "
        "baud rate and parity."
    ),
    Fault.NO_ANSWER: Phrase(
        "The instrument did not answer. Wake it, close its menu, and check the cable and the baud rate."
    ),
    Fault.DAMAGED: Phrase(
        "A character was damaged on its way from the instrument. Measure again; if it repeats, "
        "check the cable and the parity."
    ),
    Fault.FIRST_READING: Phrase(
        "The instrument's resolution is not known yet, so this reading was not used. "
        "Press its button once more."
    ),
    Fault.RESOLUTION: Phrase(
        "The reading has more or fewer digits than this instrument usually sends, so it was not used. "
        "Check the in/mm key and measure again. If the resolution was really changed, accept it "
        "on the instrument's page."
    ),
    Fault.LEADING_DIGIT: Phrase(
        "The reading looks like the previous one without its minus or a leading digit, so it was not used. "
        "Press the button once more."
    ),
}


def advice_for(error: str) -> Phrase:
    return _ADVICE.get(error, _ADVICE[Fault.FAULT])


@dataclass(frozen=True, kw_only=True)
class Item:
    """One channel's part of a frame. It has a value or an error, never both."""

    frame: bytes
    value_mm: Decimal | None = None
    error: Fault | None = None
    channel: str = ""
    mode: Mode = Mode.LIVE
    unit: Unit | None = None  # The unit in which the instrument gave the value.
    number: str = field(default="", compare=False)  # As it was spelled, with its sign and padding.
    is_whole: bool = field(default=False, compare=False)  # Proved by a fixed width, or by a second frame.

    def __post_init__(self) -> None:
        if (self.value_mm is None) == (self.error is None):
            raise ValueError("An item has either a value or an error.")

    def failed(self, error: Fault) -> "Item":
        return Item(frame=self.frame, error=error, channel=self.channel)

    @property
    def frame_text(self) -> str:
        """The frame in printable ASCII, with escapes such as `\\r` and `\\x00`."""
        return self.frame.decode("latin-1").encode("unicode_escape").decode("ascii")

    def as_json(self) -> dict[str, str | None]:
        return {
            "value_mm": None if self.value_mm is None else f"{self.value_mm:f}",
            "channel": self.channel or None,
            "error": self.error,
            "mode": self.mode or None,
            "unit": self.unit,
            "frame": self.frame_text,
        }
