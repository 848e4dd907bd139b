"""What a station and its server tell each other. It travels as JSON."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from decimal import Decimal
from typing import Any, Protocol, Self, TypeAlias

from devices.hookup import Hookup, hookup_for
from devices.items import Fault, Item, Mode
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

Json: TypeAlias = dict[str, Any]

BATCH = 200  # Readings in one report.
LONGEST_CHANNEL = 20
_LONGEST_FRAME = 4096
_NUMBER = re.compile(r"-?[0-9]{1,200}(\.[0-9]{1,200})?")


class UplinkError(Refusal):
    """The server is away, or did not do as asked. Trying again is always safe."""


class TokenRefused(UplinkError):
    """The server does not know the station's token."""


class Uplink(Protocol):
    """The way to the server. Each method is called from one thread, a different one for each."""

    def orders(self, known_version: str) -> Json:
        """`version`, `now`, `instruments`, `requests` and `known`. It may wait a moment for news."""

    def report(self, report: Json) -> Json:
        """Hand over `readings`, `states` and `ports`. The answer lists the readings that were `refused`."""

    def release(self) -> None:
        """The calling thread has made its last call."""


@dataclass(frozen=True, kw_only=True)
class Setup:
    """One instrument's settings."""

    id: int
    name: str = field(default="", compare=False)
    protocol: str
    port: str = ""
    unit: str = "mm"
    baud_rate: int | None = None
    line: str = ""
    cable: str = ""
    channel: str = ""
    description: dict[str, str] = field(default_factory=dict)
    is_simulated: bool = False

    @classmethod
    def from_json(cls, sent: Mapping[str, Any]) -> Self:
        """Settings that a newer server has added are passed over."""
        return cls(**{each.name: sent[each.name] for each in fields(cls) if each.name in sent})

    def hookup(self) -> Hookup:
        return hookup_for(
            port=self.port,
            protocol=self.protocol,
            unit=self.unit,
            baud_rate=self.baud_rate,
            line=self.line,
            cable=self.cable,
            channel=self.channel,
            description=self.description or None,
        )

    def can_share_port_with(self, other: "Setup") -> bool:
        """One reader serves both, so they must be alike in everything but their channels."""
        alike = replace(other, id=self.id, port=self.port, channel=self.channel) == self
        return alike and len({self.channel, other.channel} - {""}) == 2


def item_to_json(item: Item) -> Json:
    return {
        "value_mm": None if item.value_mm is None else f"{item.value_mm:f}",
        "error": item.error,
        "channel": item.channel,
        "mode": item.mode,
        "frame": item.frame.decode("latin-1"),
        "is_whole": item.is_whole,
    }


def item_from_json(sent: Mapping[str, Any]) -> Item:
    try:
        value, channel, frame = sent["value_mm"], sent["channel"], sent["frame"].encode("latin-1")
        is_number = value is None or _NUMBER.fullmatch(value)
        fits = len(channel) <= LONGEST_CHANNEL and len(frame) <= _LONGEST_FRAME
        if is_number and fits and channel.isprintable():
            return Item(
                frame=frame,
                value_mm=None if value is None else Decimal(value),
                error=None if sent["error"] is None else Fault(sent["error"]),
                channel=channel,
                mode=Mode(sent["mode"]),
                is_whole=sent.get("is_whole") is True,  # An older station does not say.
            )
    except (AttributeError, KeyError, TypeError, ValueError):
        pass
    raise Refusal(Phrase("The server cannot read this reading. Run the same version on both computers."))
