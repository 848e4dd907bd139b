"""The server's side of the talk with a station. `None` stands for the server's own computer."""

import hashlib
import json
import logging
import re
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from datetime import UTC, datetime
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from devices.station.messages import Json, item_from_json
from devices.web import inbox
from devices.web.models import Instrument, SpoolMark, Station
from devices.web.resolutions import FrameCheck, known_sources
from devices.web.selectors import instruments_read_by, setup_of
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

logger = logging.getLogger(__name__)

_SEEN_SECONDS = 1.0
_SLOT = re.compile(r"%\(\w+\)s|%%")


def orders_for(station: Station | None, *, known_version: str, wait_seconds: float) -> Json:
    """Waits for news if the station already has this version."""
    mark = inbox.change_mark(inbox.ORDERS)
    orders = _orders(station)
    if orders["version"] == known_version:
        inbox.wait_for_change(inbox.ORDERS, mark, wait_seconds)
        orders = _orders(station)
    return {**orders, "now": time.time()}


def report_accept(
    station: Station | None, *, readings: Sequence[Json], states: Sequence[Json], ports: Sequence[Json]
) -> Json:
    """Once this returns, each reading is in the inbox or listed as refused, and may leave the spool."""
    refused = _accept_readings(station, readings) if readings else []
    _note_states(station, {state["instrument"]: state for state in states})
    if station is not None:
        _note_seen(station, ports)
    return {"refused": refused}


def _orders(station: Station | None) -> Json:
    instruments = list(instruments_read_by(station))
    orders = {
        "instruments": [asdict(setup_of(each)) for each in instruments],
        "requests": [[each.pk, each.requested_at.timestamp()] for each in instruments if each.requested_at],
        "known": [[each.pk, source] for each in instruments for source in sorted(known_sources(each))],
    }
    return {**orders, "version": hashlib.sha256(json.dumps(orders).encode()).hexdigest()[:16]}


@transaction.atomic
def _accept_readings(station: Station | None, readings: Sequence[Json]) -> list[Json]:
    own = inbox.lock_instruments(Instrument.objects.filter(station=station))
    marks: dict[UUID, SpoolMark] = {}
    checks: dict[int, FrameCheck] = {}
    arrivals, refused, newly_refused = [], [], 0
    for index, reading in enumerate(readings):
        is_new = True
        try:
            run, sequence = _identity_of(reading)
            if run not in marks:
                marks[run] = SpoolMark.objects.select_for_update().get_or_create(run=run)[0]
            is_new = sequence > marks[run].sequence
            marks[run].sequence = max(sequence, marks[run].sequence)
            # A repeat is checked too: the answer that refused it may never have arrived.
            pk, item, taken_at = _instrument_of(reading, own), item_from_json(reading), _time_of(reading)
            if is_new:
                if pk not in checks:
                    checks[pk] = FrameCheck(Instrument.objects.get(pk=pk))
                arrivals.append(inbox.new_reading(pk, checks[pk].checked(item), taken_at))
        except Refusal as refusal:
            refused.append({"index": index, "reason": str(refusal)})
            newly_refused += is_new
    inbox.add_readings(arrivals)
    for check in checks.values():
        check.save()
    for mark in marks.values():
        mark.save()
    if newly_refused and station is not None:
        logger.warning("Refused %s readings of the station %r. It keeps them.", newly_refused, station.name)
        Station.objects.filter(pk=station.pk).update(refused_count=F("refused_count") + newly_refused)
    return refused


def _identity_of(reading: Json) -> tuple[UUID, int]:
    with suppress(KeyError, ValueError):
        if isinstance(sequence := reading["sequence"], int) and 0 < sequence < 2**63:
            return UUID(str(reading["run"])), int(sequence)
    raise Refusal(Phrase("The reading has no serial number."))


def _instrument_of(reading: Json, own: Sequence[int]) -> int:
    if reading.get("instrument") not in own:
        raise Refusal(Phrase("The reading's instrument does not belong to this station."))
    return int(reading["instrument"])


def _time_of(reading: Json) -> datetime:
    taken_at = reading.get("taken_at")
    if not isinstance(taken_at, int | float) or taken_at != taken_at:
        raise Refusal(Phrase("The reading has no time."))
    return datetime.fromtimestamp(min(max(taken_at, 0), time.time()), UTC)


def _note_states(station: Station | None, states: Mapping[int, Json]) -> None:
    for pk, *stored in Instrument.objects.filter(station=station).values_list("pk", "connected", "problem"):
        state = states.get(pk, {})
        connected, problem = bool(state.get("connected")), _problem_in(state.get("problem"))
        if [connected, problem and problem.to_stored()] != stored:
            inbox.store_state(pk, connected=connected, problem=problem)


def _problem_in(stored: Any) -> Phrase | None:
    """It is worded on the station, and every page must be able to show it."""
    if stored is None:
        return None
    with suppress(ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        text, problem = json.dumps(stored, ensure_ascii=False), Phrase.from_stored(stored)
        storable = len(text.encode()) < 4000 and "\\u0000" not in text and '"decimal"' not in text
        if storable and "%" not in _SLOT.sub("", problem.template) and str(problem):
            return problem
    return Phrase("Reading the instrument failed. The station's log has the details.")


def _note_seen(station: Station, ports: Sequence[Json]) -> None:
    now, seen, was_online = timezone.now(), station.last_seen_at, station.is_online
    if seen is None or not 0 <= (now - seen).total_seconds() < _SEEN_SECONDS or ports != station.ports:
        Station.objects.filter(pk=station.pk).update(last_seen_at=now, ports=ports)
    if not was_online:
        for instrument in instruments_read_by(station):
            inbox.announce_change(instrument.pk)
