from decimal import Decimal
from typing import Any

from django.utils import timezone

from devices.items import Unit
from devices.ports import check_port_name
from devices.station.rack import Link
from devices.web import inbox
from devices.web.equipment import checked_details
from devices.web.local import LocalInstruments
from devices.web.models import Instrument
from devices.web.naming import saving_named
from devices.web.selectors import instruments_read_by, setup_of
from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, save_changes, snapshot
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase

CERTIFICATE = ("certificate", "valid_until", "uncertainty_um")
_CONNECTION = (
    "station_id",
    "port",
    "unit",
    "baud_rate",
    "line",
    "cable",
    "channel",
    "description",
    "is_simulated",
)
SETTINGS = (
    "name",
    "protocol",
    *_CONNECTION,
    *CERTIFICATE,
    "uncertainty_um_per_m",
    "resolution_um",
    "is_active",
)


def instrument_add(*, actor: Actor, name: str, protocol: str = "", **settings: Any) -> Instrument:
    """`settings` are among `SETTINGS`. Without a protocol, the instrument's readings are typed."""
    require(actor, Right.ADMINISTER)
    with saving_named(name):
        instrument = _checked(None, {"name": name, "protocol": protocol, **settings})
        instrument.save()
        audit_log(
            actor=actor, action="instrument.add", subject=instrument, after=snapshot(instrument, SETTINGS)
        )
        inbox.announce_change(inbox.ORDERS)
    return instrument


def instrument_update(*, actor: Actor, instrument: Instrument, **changes: Any) -> Instrument:
    require(actor, Right.ADMINISTER)
    with saving_named(changes.get("name", instrument.name)):
        stored = Instrument.objects.select_for_update(no_key=True).get(pk=instrument.pk)
        draft = _checked(stored.pk, {**snapshot(stored, SETTINGS), **changes})
        if draft.station_id != stored.station_id:
            inbox.store_state(stored.pk, connected=False)  # That was another computer's word.
        if (draft.protocol, draft.description) != (stored.protocol, stored.description):
            Instrument.objects.filter(pk=stored.pk).update(resolutions={})  # Its frames are now other ones.
        if save_changes(
            actor=actor, action="instrument.update", subject=stored, changes=snapshot(draft, SETTINGS)
        ):
            inbox.announce_change(stored.pk)
            inbox.announce_change(inbox.ORDERS)
    instrument.refresh_from_db()
    return instrument


def instrument_request_reading(*, actor: Actor, instrument: Instrument) -> None:
    """The answer, or the lack of one, arrives in the inbox."""
    require(actor, Right.INSPECT)
    if not instrument.has_cable:
        raise Refusal(Phrase("%(name)s has no cable. Type its reading.", name=instrument.name))
    if instrument.station_id is None:
        _link_to(instrument).request(instrument.pk)
        return
    if not instrument.is_connected:
        raise _not_connected(instrument)
    Instrument.objects.filter(pk=instrument.pk).update(requested_at=timezone.now())
    inbox.announce_change(inbox.ORDERS)


def simulator_press(*, actor: Actor, instrument: Instrument, value_mm: Decimal) -> None:
    require(actor, Right.INSPECT)
    simulator = _link_to(instrument).simulator if instrument.is_simulated else None
    if simulator is None:
        raise Refusal(Phrase("%(name)s is a real instrument. Press its own button.", name=instrument.name))
    if not simulator.press(value_mm):
        raise _not_connected(instrument)


def _link_to(instrument: Instrument) -> Link:
    link = LocalInstruments.connected_link(instrument)
    if link is None:
        raise _not_connected(instrument)
    return link


def _not_connected(instrument: Instrument) -> Conflict:
    return Conflict(Phrase("%(name)s is not connected.", name=instrument.name), code="not_connected")


def _checked(pk: int | None, settings: dict[str, Any]) -> Instrument:
    if unknown := settings.keys() - set(SETTINGS):
        raise TypeError(f"Not settings of an instrument: {sorted(unknown)}")
    if not settings["protocol"]:
        settings = {name: value for name, value in settings.items() if name not in _CONNECTION}
    instrument = Instrument(pk=pk, **checked_details("instrument", **settings))
    if not instrument.has_cable:
        return instrument
    instrument.port = "" if instrument.is_simulated else instrument.port.strip()
    instrument.line = instrument.line.strip().upper()
    hookup = setup_of(instrument).hookup()
    instrument.unit, instrument.cable = hookup.unit.value, hookup.cable
    if instrument.is_simulated:
        _check_simulated(instrument)
    else:
        check_port_name(instrument.port)
        _check_port_is_free(instrument)
    return instrument


def _check_simulated(instrument: Instrument) -> None:
    if instrument.unit != Unit.MM:
        raise Refusal(Phrase("A simulated instrument sends millimetres."), field="unit")
    instrument.station = None


def _check_port_is_free(instrument: Instrument) -> None:
    if not instrument.is_active:
        return
    others = instruments_read_by(instrument.station).filter(is_simulated=False).exclude(pk=instrument.pk)
    for holder in others.filter(port__iexact=instrument.port):
        if not setup_of(instrument).can_share_port_with(setup_of(holder)):
            message = Phrase(
                "%(port)s is already taken by “%(name)s”. To share a multiplexer, give each instrument "
                "its own channel and otherwise the same settings.",
                port=instrument.port,
                name=holder.name,
            )
            raise Conflict(message, field="port", code="duplicate")
