"""The open ports of one computer: a reader on each, and the instruments that it feeds."""

import logging
import threading
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import replace

from devices.items import Fault, Item
from devices.ports import check_port_name
from devices.reader import Reader, State
from devices.resolution import source_of
from devices.simulator import Simulator
from devices.station.messages import Setup
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

logger = logging.getLogger(__name__)

Deliver = Callable[[int, Item], None]
IsKnown = Callable[[int, str], bool]  # Whether the server knows an instrument's resolution for a source.


class Link:
    """One port. A multiplexer's port feeds several instruments, one for each channel."""

    def __init__(
        self,
        setups: Sequence[Setup],
        deliver: Deliver,
        on_change: Callable[[], None],
        is_known: IsKnown = lambda *_: True,
    ) -> None:
        self.setups = setups
        self._is_known = is_known
        self.state = State(connected=False)
        self.simulator: Simulator | None = None
        self._reader: Reader | None = None
        self._deliver = deliver
        self._on_change = on_change
        self._resources = ExitStack()

    def open(self) -> None:
        try:
            self._reader = self._resources.enter_context(self._new_reader())
        except Refusal as refusal:  # Such as a protocol that this version lacks.
            self._note(State(connected=False, problem=refusal.message))

    def close(self) -> None:
        self._resources.close()

    def request(self, instrument_id: int) -> None:
        for setup in self.setups:
            if setup.id == instrument_id and self._reader and self.state.connected:
                self._reader.request(setup.channel)

    def _new_reader(self) -> Reader:
        first, *others = self.setups
        if not all(map(first.can_share_port_with, others)):
            raise Refusal(Phrase("The instruments on %(port)s differ in their settings.", port=first.port))
        hookup = (replace(first, channel="") if others else first).hookup()
        if first.is_simulated:
            self.simulator = self._resources.enter_context(Simulator(hookup.protocol, channel=first.channel))
            hookup = replace(hookup, port=self.simulator.port)
        else:
            check_port_name(first.port)  # The name came over the network.
        return Reader(hookup, lambda item, _: self._route(item), self._note, self._resolution_is_known)

    def _resolution_is_known(self, item: Item) -> bool:
        return all(
            setup.is_simulated or self._is_known(setup.id, source_of(item))
            for setup in self.setups
            if setup.channel in ("", item.channel)
        )

    def _route(self, item: Item) -> None:
        if len(self.setups) > 1 and not item.channel and item.value_mm is not None:
            # Nothing says whose value it is, and it must not land in two inspections.
            item = Item(frame=item.frame, error=Fault.MALFORMED)
        for setup in self.setups:
            if not setup.channel or item.channel in ("", setup.channel):
                self._deliver(setup.id, item)

    def _note(self, state: State) -> None:
        self.state = state
        names = ", ".join(setup.name for setup in self.setups)
        logger.info("%s: %s", names, state.problem or ("connected" if state.connected else "closed"))
        self._on_change()


class Rack:
    def __init__(self, deliver: Deliver, on_change: Callable[[], None]) -> None:
        self._deliver = deliver
        self._on_change = on_change
        self.known: set[tuple[int, str]] = set()  # The instruments' ids and sources.
        self._links: list[Link] = []
        self._lock = threading.Lock()
        self._closed = False

    def arrange(self, setups: Sequence[Setup]) -> None:
        """Read these instruments and no others. A port whose settings are unchanged stays open."""
        with self._lock:
            wanted = [] if self._closed else _by_port(setups)
            kept = [link for link in self._links if link.setups in wanted]
            # Close first: a port may have passed from one instrument to another.
            for link in self._links:
                if link not in kept:
                    link.close()
            self._links = kept
            for group in wanted:
                if group not in [link.setups for link in kept]:
                    link = Link(group, self._deliver, self._on_change, lambda *key: key in self.known)
                    link.open()
                    self._links = [*self._links, link]
        self._on_change()

    def close(self) -> None:
        self._closed = True
        self.arrange([])

    def links(self) -> dict[int, Link]:
        """By the instrument's id."""
        return {setup.id: link for link in self._links for setup in link.setups}


def _by_port(setups: Sequence[Setup]) -> list[list[Setup]]:
    groups: dict[str | int, list[Setup]] = defaultdict(list)
    for setup in sorted(setups, key=lambda setup: setup.id):
        groups[setup.id if setup.is_simulated else setup.port.lower()].append(setup)
    return list(groups.values())
