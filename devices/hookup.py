"""How one instrument is connected, checked once for pages and commands alike."""

from dataclasses import dataclass, replace

from devices.items import Item, Unit
from devices.protocols import protocol_named
from devices.protocols.base import Line, Protocol
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

BAUD_RATES = (110, 150, 300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200)


@dataclass(frozen=True, kw_only=True)
class Hookup:
    port: str
    protocol: Protocol
    line: Line
    unit: Unit = Unit.MM
    channel: str = ""  # Empty takes every channel.

    def wants(self, item: Item) -> bool:
        return not self.channel or item.channel in ("", self.channel)


def hookup_for(
    *, port: str, protocol: str, unit: str = "mm", baud_rate: int | None = None, channel: str = ""
) -> Hookup:
    spoken = protocol_named(protocol)
    if baud_rate is not None and baud_rate not in BAUD_RATES:
        message = Phrase("The baud rate must be one of: %(rates)s.", rates=", ".join(map(str, BAUD_RATES)))
        raise Refusal(message, field="baud_rate")
    check_channel(spoken, channel)
    line = replace(spoken.line, baud_rate=baud_rate or spoken.line.baud_rate)
    return Hookup(port=port, protocol=spoken, line=line, unit=unit_named(unit), channel=channel)


def check_channel(protocol: Protocol, channel: str) -> None:
    if channel and channel not in protocol.channels:
        message = Phrase(
            "This protocol has no channel “%(channel)s”. Leave it empty or choose from: %(known)s.",
            channel=channel,
            known=", ".join(protocol.channels),
        )
        raise Refusal(message, field="channel")


def unit_named(name: str) -> Unit:
    try:
        return Unit(name.replace("µ", "u").replace("μ", "u"))  # The micro sign, and Greek mu.
    except ValueError:
        message = Phrase("“%(unit)s” is not a unit. Use mm, inch or um.", unit=name)
        raise Refusal(message, field="unit") from None
