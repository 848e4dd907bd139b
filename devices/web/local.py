"""The instruments plugged into the server's own computer: a station whose uplink is a function call."""

import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import ClassVar, Self

from django.conf import settings
from django.db import Error as DatabaseFailure
from django.db import connection

from devices.reader import State
from devices.station.messages import Json, UplinkError
from devices.station.rack import Link
from devices.station.relay import Relay
from devices.station.spool import Spool
from devices.web.exchange import orders_for, report_accept
from devices.web.models import Instrument
from devices.web.selectors import setup_of
from gaugetrack.common.phrases import Phrase

_FOLLOW_SECONDS = 0.25
_STARTING_SECONDS = 2.0


class DirectUplink:
    def orders(self, known_version: str) -> Json:
        with self._database():
            return orders_for(None, known_version=known_version, wait_seconds=_FOLLOW_SECONDS)

    def report(self, report: Json) -> Json:
        with self._database():
            return report_accept(None, **report)

    def release(self) -> None:
        connection.close()

    @contextmanager
    def _database(self) -> Iterator[None]:
        try:
            yield
        except DatabaseFailure as error:
            self.release()
            message = Phrase("Readings wait in the spool for the database: %(cause)s", cause=str(error))
            raise UplinkError(message) from error


class LocalInstruments:
    """While entered, reads every instrument in use that has no station, and fills the inbox."""

    _relay: ClassVar[Relay | None] = None

    def __enter__(self) -> Self:
        with ExitStack() as resources:
            spool = resources.enter_context(Spool(settings.DATA_DIR / "spool"))
            # A crash leaves the last state behind.
            Instrument.objects.filter(station=None).update(connected=False, problem=None)
            relay = Relay(spool, DirectUplink(), remember_settings=False)
            LocalInstruments._relay = resources.enter_context(relay)
            self._resources = resources.pop_all()
        return self

    def __exit__(self, *exception: object) -> None:
        LocalInstruments._relay = None
        self._resources.close()

    @classmethod
    def connected_link(cls, instrument: Instrument) -> Link | None:
        """Waits a moment for an instrument that has only just been added or changed."""
        deadline = time.monotonic() + _STARTING_SECONDS
        while instrument.is_active and (relay := cls._relay) and time.monotonic() < deadline:
            link = relay.rack.links().get(instrument.pk)
            if link and setup_of(instrument) in link.setups and link.state != State(connected=False):
                return link if link.state.connected else None
            time.sleep(0.02)
        return None
