"""The instruments plugged into the server's own computer."""

import logging
import threading
import time
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar, Self

from django.db import Error as DatabaseFailure
from django.db import connection

from devices.hookup import Hookup, hookup_for
from devices.reader import Reader, State
from devices.simulator import Simulator
from devices.web import inbox
from devices.web.models import Instrument
from devices.web.writer import PatientWriter
from gaugetrack.common.errors import Refusal

logger = logging.getLogger(__name__)

FOLLOW_SECONDS = 0.25
_STARTING_SECONDS = 2.0


@dataclass(frozen=True)
class Link:
    """An instrument that is being read."""

    hookup: Hookup
    reader: Reader
    simulator: Simulator | None
    resources: ExitStack


def hookup_of(instrument: Instrument) -> Hookup:
    """A simulator's port is left out: it is new at each start."""
    return hookup_for(
        port="" if instrument.is_simulated else instrument.port,
        protocol=instrument.protocol,
        unit=instrument.unit,
        baud_rate=instrument.baud_rate,
        channel=instrument.channel,
    )


class LocalInstruments:
    """While entered, keeps a reader on every active instrument and fills the inbox."""

    _running: ClassVar["LocalInstruments | None"] = None

    def __init__(self) -> None:
        self._links: dict[int, Link] = {}
        self._unusable: dict[int, State] = {}
        self._writer = PatientWriter()
        self._resources = ExitStack()
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="local instruments", daemon=True)

    def __enter__(self) -> Self:
        Instrument.objects.update(connected=False, problem=None)  # A crash leaves the last state behind.
        self._resources.enter_context(self._writer)
        self._thread.start()
        LocalInstruments._running = self
        return self

    def __exit__(self, *exception: object) -> None:
        LocalInstruments._running = None
        self._stopping.set()
        self._thread.join()
        with self._resources:
            while self._links:
                self._links.popitem()[1].resources.close()

    @classmethod
    def connected_link(cls, instrument: Instrument) -> Link | None:
        """Waits a moment for an instrument that has only just been added or changed."""
        deadline = time.monotonic() + _STARTING_SECONDS
        while instrument.is_active and (running := cls._running) and time.monotonic() < deadline:
            link = running._links.get(instrument.pk)
            if link and link.hookup == hookup_of(instrument) and link.reader.state != State(connected=False):
                return link if link.reader.state.connected else None
            time.sleep(0.02)
        return None

    def _run(self) -> None:
        failing = False
        while not self._stopping.is_set():
            try:
                self._follow_table()
                failing = False
            except (DatabaseFailure, OSError):
                if not failing:
                    logger.exception("Changes to the instruments cannot be followed for now")
                failing = True
                connection.close()
            self._stopping.wait(FOLLOW_SECONDS)
        connection.close()

    def _follow_table(self) -> None:
        wanted = self._wanted_hookups()
        # Close first: a port may have passed from one instrument to another.
        for pk in [pk for pk, link in self._links.items() if link.hookup != wanted.get(pk)]:
            self._links.pop(pk).resources.close()
        for pk in wanted.keys() - self._links.keys():
            self._links[pk] = self._connect(pk, wanted[pk])

    def _wanted_hookups(self) -> dict[int, Hookup]:
        wanted, unusable = {}, {}
        for instrument in Instrument.objects.filter(is_active=True):
            try:
                wanted[instrument.pk] = hookup_of(instrument)
            except Refusal as refusal:  # Such as a protocol that this version lacks.
                unusable[instrument.pk] = State(connected=False, problem=refusal.message)
        for pk, state in unusable.items() - self._unusable.items():
            self._store_state(pk, state)
        self._unusable = unusable
        return wanted

    def _connect(self, pk: int, hookup: Hookup) -> Link:
        with ExitStack() as resources:
            simulator = None
            if not hookup.port:
                simulator = resources.enter_context(Simulator(hookup.protocol.name, channel=hookup.channel))
                simulated = Instrument.objects.filter(pk=pk, is_simulated=True)
                self._writer.submit(partial(simulated.update, port=simulator.port))
            reader = Reader(
                replace(hookup, port=simulator.port) if simulator else hookup,
                sink=lambda item, taken_at: self._writer.submit(
                    partial(inbox.store_reading, pk, item, taken_at)
                ),
                on_state=partial(self._store_state, pk),
            )
            resources.enter_context(reader)
            return Link(hookup, reader, simulator, resources.pop_all())

    def _store_state(self, pk: int, state: State) -> None:
        self._writer.submit(partial(inbox.store_state, pk, connected=state.connected, problem=state.problem))
