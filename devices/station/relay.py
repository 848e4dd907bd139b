"""The station at work. Readers fill the spool, one thread empties it, and another takes orders."""

import logging
import threading
import time
from collections.abc import Callable
from dataclasses import asdict
from typing import Self

from devices.items import Item
from devices.ports import find_ports, shared_names
from devices.station.clock import ServerClock, tick
from devices.station.files import read_json, write_json
from devices.station.messages import BATCH, Json, Setup, Uplink, UplinkError, item_to_json
from devices.station.rack import Link, Rack
from devices.station.spool import Spool

logger = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 2.0
RETRY_SECONDS = 0.5
REQUEST_SECONDS = 3.0  # Any later, and the instrument may be measuring something else.
_PORT_SCAN_SECONDS = 5.0
_STOPPING_SECONDS = 3.0


class Relay:
    """While entered, reads the instruments that the server names and delivers their readings."""

    def __init__(self, spool: Spool, uplink: Uplink, *, remember_settings: bool = True) -> None:
        self._spool = spool
        self._uplink = uplink
        self._settings_path = spool.folder / "instruments.json" if remember_settings else None
        self._shared_names_path = spool.folder / "shared_names.json"
        self._saved_names: set[str] = set()
        self._clock = ServerClock()
        self._news = threading.Event()
        self._stopping = threading.Event()
        self.rack = Rack(self._take, self._news.set)
        self._version = ""
        self._instruments: list[Json] | None = None
        self._requests: dict[int, float] = {}
        self._ports: list[Json] = []
        self._next_scan = 0.0
        self._troubles: dict[str, str] = {}
        self._threads = [
            threading.Thread(target=work, name=name, daemon=True)
            for name, work in (
                ("station orders", self._keep_listening),
                ("station reports", self._keep_sending),
            )
        ]

    def __enter__(self) -> Self:
        self._started = tick()
        if isinstance(names := read_json(self._shared_names_path), list):
            self._saved_names = set(map(str, names))
            shared_names.update(self._saved_names)
        if self._settings_path and (remembered := read_json(self._settings_path)):
            self._attempt("settings", lambda: self.rack.arrange(list(map(Setup.from_json, remembered))))
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self.rack.close()
        self._stopping.set()
        self._news.set()
        for thread in self._threads:
            thread.join(_STOPPING_SECONDS)  # What is not delivered by then waits in the spool.

    def _take(self, instrument_id: int, item: Item) -> None:
        now = tick()
        times = {
            "tick": now,
            "own_time": time.time(),
            "time": self._clock.at(now) if self._clock.is_set else None,
        }
        self._spool.append({"instrument": instrument_id, **item_to_json(item), **times})
        self._news.set()

    def _keep_listening(self) -> None:
        while not self._stopping.is_set():
            if not self._attempt("orders", self._take_orders):
                self._stopping.wait(RETRY_SECONDS)
        self._uplink.release()

    def _take_orders(self) -> None:
        orders = self._uplink.orders(self._version)
        first = not self._clock.is_set
        self._clock.hear(orders["now"])
        if first:
            self._news.set()
        self.rack.known = {(pk, source) for pk, source in orders.get("known", [])}
        if (instruments := orders["instruments"]) != self._instruments:
            setups = list(map(Setup.from_json, instruments))
            if path := self._settings_path:
                self._attempt("settings", lambda: write_json(path, instruments))
            self.rack.arrange(setups)
            self._instruments = instruments
        oldest = max(self._clock.at(tick()) - REQUEST_SECONDS, self._clock.at(self._started))
        for instrument_id, asked_at in orders["requests"]:
            link = self.rack.links().get(instrument_id)
            if link and asked_at > oldest and asked_at != self._requests.get(instrument_id):
                link.request(instrument_id)
            self._requests[instrument_id] = asked_at
        self._version = orders["version"]

    def _keep_sending(self) -> None:
        stopping = False
        while not stopping:
            self._news.wait(HEARTBEAT_SECONDS)
            self._news.clear()
            stopping = self._stopping.is_set()
            self._attempt("shared names", self._save_shared_names)
            if self._clock.is_set and not self._attempt("reports", self._report):
                self._stopping.wait(RETRY_SECONDS)
                self._news.set()
        self._uplink.release()

    def _report(self) -> None:
        batch = self._spool.waiting(BATCH)
        answer = self._uplink.report(
            {
                "readings": [{**reading, "taken_at": self._time_of(reading)} for reading in batch],
                "states": [_state_of(pk, link) for pk, link in self.rack.links().items()],
                "ports": self._ports,
            }
        )
        for refused in answer["refused"]:
            self._spool.set_aside(batch[refused["index"]], refused["reason"])
        if batch:
            self._spool.remove_through(batch[-1]["sequence"])
        if len(batch) == BATCH:
            self._news.set()
        if not batch and tick() >= self._next_scan:  # A scan is slow on Windows, so it waits for a lull.
            self._next_scan = tick() + _PORT_SCAN_SECONDS
            self._scan_ports()

    def _scan_ports(self) -> None:
        ports = [asdict(port) for port in find_ports()]
        if ports != self._ports:
            self._ports = ports
            self._news.set()

    def _save_shared_names(self) -> None:
        if (names := shared_names.copy()) != self._saved_names:
            write_json(self._shared_names_path, sorted(names))
            self._saved_names = names

    def _time_of(self, reading: Json) -> float:
        """When it was taken, on the server's clock."""
        if reading["run"] == self._spool.run:
            return self._clock.at(reading["tick"])
        taken_at: float | None = reading["time"]
        if taken_at is None:  # That run never heard the server, so this computer's clock is all there is.
            taken_at = self._clock.at(tick()) - (time.time() - reading["own_time"])
        return min(taken_at, self._clock.at(self._started))

    def _attempt(self, job: str, work: Callable[[], None]) -> bool:
        """No failure ends a thread. A lasting one is logged once, and so is its end."""
        try:
            work()
        except Exception as error:
            if str(error) not in self._troubles.values() and not self._stopping.is_set():
                logger.warning("%s", error, exc_info=not isinstance(error, UplinkError | OSError))
            self._troubles = {**self._troubles, job: str(error)}
            return False
        if job in self._troubles:
            self._troubles = {name: text for name, text in self._troubles.items() if name != job}
            if not self._troubles:
                logger.info("Working normally again.")
        return True


def _state_of(instrument_id: int, link: Link) -> Json:
    state = link.state
    return {
        "instrument": instrument_id,
        "connected": state.connected,
        "problem": state.problem.to_stored() if state.problem else None,
    }
