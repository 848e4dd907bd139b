"""How one instrument is connected, checked once for pages and commands alike."""

from collections.abc import Mapping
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
    cable: str = ""

    def wants(self, item: Item) -> bool:
        return not self.channel or item.channel in ("", self.channel)


def hookup_for(
    *,
    port: str,
    protocol: str,
    unit: str = "mm",
    baud_rate: int | None = None,
    channel: str = "",
    cable: str = "",
    line: str = "",
    description: Mapping[str, str] | None = None,
) -> Hookup:
    """`line` is a character format such as 7E2. `cable` and `description` count only where they apply."""
    spoken = protocol_named(protocol, description)
    if baud_rate is not None and baud_rate not in BAUD_RATES:
        message = Phrase("The baud rate must be one of: %(rates)s.", rates=", ".join(map(str, BAUD_RATES)))
        raise Refusal(message, field="baud_rate")
    check_channel(spoken, channel)
    cable = _chosen_cable(spoken, cable)
    settings = spoken.line_for(cable).with_format(line)
    settings = replace(settings, baud_rate=baud_rate or settings.baud_rate)
    return Hookup(
        port=port, protocol=spoken, line=settings, unit=unit_named(unit), channel=channel, cable=cable
    )


def check_channel(protocol: Protocol, channel: str) -> None:
    if not channel or protocol.has_channel(channel):
        return
    message = Phrase("This protocol has no channel “%(channel)s”. Leave it empty.", channel=channel)
    if protocol.channels:
        message = Phrase(
            "This protocol has no channel “%(channel)s”. Leave it empty or use %(first)s to %(last)s.",
            channel=channel,
            first=protocol.channels[0],
            last=protocol.channels[-1],
        )
    raise Refusal(message, field="channel")


def _chosen_cable(protocol: Protocol, cable: str) -> str:
    known = [name for name, _ in protocol.cables]
    if not known:
        return ""
    if cable and cable not in known:
        raise Refusal(Phrase("The cable must be one of: %(known)s.", known=", ".join(known)), field="cable")
    return cable or known[0]


def unit_named(name: str) -> Unit:
    try:
        return Unit(name.replace("µ", "u").replace("μ", "u"))  # The micro sign, and Greek mu.
    except ValueError:
        message = Phrase("“%(unit)s” is not a unit. Use mm, inch or um.", unit=name)
        raise Refusal(message, field="unit") from None
