"""Holding each instrument to its resolution. The server does it, so older stations are covered too."""

from collections import defaultdict
from dataclasses import dataclass, replace
from decimal import Decimal

from django.db import transaction

from devices.items import Fault, Item, Unit
from devices.protocols import protocol_named
from devices.protocols.base import Protocol
from devices.resolution import Resolutions, Spelling, are_alike, source_of
from devices.web import inbox
from devices.web.models import UNITS, Instrument
from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase

_HISTORY_ROWS = 500
_VOTERS = 5


@dataclass(frozen=True)
class Resolution:
    """One channel's resolution in one unit, shown by a number as the instrument sent it."""

    source: str
    number: str

    @property
    def channel(self) -> str:
        return self.source.partition("/")[0]

    @property
    def unit_label(self) -> str:
        return str(dict(UNITS)[self.source.partition("/")[2]])

    @property
    def step(self) -> Decimal:
        return Spelling.of(self.number).step


@dataclass(frozen=True)
class Change:
    known: Resolution
    new: Resolution

    @property
    def mark(self) -> str:
        """The same for every number of the new layout."""
        width, places = Spelling.of(self.new.number).layout
        return f"{self.new.source.replace('/', '-')}-{width}-{places}"


class FrameCheck:
    """Checks a locked instrument's items in order of arrival. `save` keeps what they taught."""

    def __init__(self, instrument: Instrument) -> None:
        self._instrument = instrument
        self._resolutions = _resolutions_of(instrument)
        if self._resolutions and instrument.resolutions is None:
            self._resolutions.taken = _shown_by_inbox(instrument, self._resolutions.protocol)

    def checked(self, item: Item) -> Item:
        item = inbox.within_range(item)
        if item.error or self._resolutions is None:
            return item
        protocol = self._resolutions.protocol
        if (decoded := _decoded_again(item, protocol, Unit(self._instrument.unit))) is None:
            # The settings were changed while it waited in a spool.
            return item if protocol.fixed_width else item.failed(Fault.MALFORMED)
        return self._resolutions.checked(replace(decoded, is_whole=decoded.is_whole or item.is_whole))

    def save(self) -> None:
        if self._resolutions:
            _store(self._instrument, self._resolutions)


def known_sources(instrument: Instrument) -> dict[str, str]:
    return dict((instrument.resolutions or {}).get("taken", {}))


def resolution_list(instrument: Instrument) -> list[Resolution]:
    return [Resolution(*known) for known in sorted(known_sources(instrument).items())]


def resolution_changes(instrument: Instrument) -> list[Change]:
    """What waits to be accepted. A frame of the known resolution withdraws it."""
    if (resolutions := _resolutions_of(instrument)) is None:
        return []
    return [
        Change(Resolution(source, resolutions.taken[source]), Resolution(source, number))
        for source, number in sorted(resolutions.changes().items())
    ]


@transaction.atomic
def instrument_accept_resolution(*, actor: Actor, instrument: Instrument, mark: str = "") -> None:
    """`mark` is that of the change that the user saw; without one, every waiting change is accepted.

    It holds from the next reading on: a frame that was turned down never becomes a value.
    """
    require(actor, Right.INSPECT)
    stored = Instrument.objects.select_for_update(no_key=True).get(pk=instrument.pk)
    resolutions = _resolutions_of(stored)
    changes = [change for change in resolution_changes(stored) if mark in ("", change.mark)]
    if resolutions is None or not changes:
        message = Phrase(
            "No such change of resolution is waiting for %(name)s. Press its button and look again.",
            name=stored.name,
        )
        raise Conflict(message, code="no_change")
    for change in changes:
        resolutions.accept(change.new.source)
    _store(stored, resolutions)
    audit_log(
        actor=actor,
        action="instrument.accept_resolution",
        subject=stored,
        before={"resolutions": {change.known.source: change.known.number for change in changes}},
        after={"resolutions": {change.new.source: change.new.number for change in changes}},
    )
    inbox.announce_change(stored.pk)
    instrument.resolutions = stored.resolutions


def _resolutions_of(instrument: Instrument) -> Resolutions | None:
    """None for the server's own imitation, whose display has whatever decimals were typed."""
    if instrument.is_simulated:
        return None
    try:
        protocol = protocol_named(instrument.protocol, instrument.description or None)
    except Refusal:  # No station reads it.
        return None
    doubted = dict((instrument.resolutions or {}).get("doubted", {}))
    return Resolutions(protocol, known_sources(instrument), doubted)


def _store(instrument: Instrument, resolutions: Resolutions) -> None:
    stored = {"taken": resolutions.taken, "doubted": resolutions.doubted}
    if stored == instrument.resolutions:
        return
    if resolutions.taken.keys() != known_sources(instrument).keys():
        inbox.announce_change(inbox.ORDERS)
    instrument.resolutions = stored
    Instrument.objects.filter(pk=instrument.pk).update(resolutions=stored)


def _decoded_again(item: Item, protocol: Protocol, unit: Unit) -> Item | None:
    """A station sends millimetres, and only the frame tells how the instrument spelled them."""
    values = _values_in(item.frame, protocol, unit)
    return next(
        (each for each in values if (each.channel, each.value_mm) == (item.channel, item.value_mm)), None
    )


def _values_in(frame: bytes, protocol: Protocol, unit: Unit) -> list[Item]:
    decoder = protocol.decoder(unit)
    return [item for item in decoder.feed(frame) + decoder.flush() if not item.error]


def _shown_by_inbox(instrument: Instrument, protocol: Protocol) -> dict[str, str]:
    """Readings from before resolutions were kept went unchecked, so it takes most of the latest to agree."""
    numbers = defaultdict(list)
    for reading in inbox.latest_readings(instrument.pk, _HISTORY_ROWS):
        frame = reading.frame.encode().decode("unicode_escape").encode("latin-1")
        for item in _values_in(frame, protocol, Unit(instrument.unit)):
            if item.channel == reading.channel and not reading.error:
                numbers[source_of(item)].append(item.number)
    shown: dict[str, str] = {}
    for source, newest_first in numbers.items():
        voters = newest_first[:_VOTERS]
        for number in voters:
            if sum(are_alike(number, other) for other in voters) > max(1, len(voters) // 2):
                shown.setdefault(source, number)
    return shown
