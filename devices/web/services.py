from decimal import Decimal
from typing import Any

from devices.items import Unit
from devices.ports import check_port_name
from devices.web.equipment import saving_named
from devices.web.inbox import announce_change
from devices.web.local import Link, LocalInstruments, hookup_of
from devices.web.models import Instrument
from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, save_changes, snapshot
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase

SETTINGS = ("name", "protocol", "port", "unit", "baud_rate", "channel", "is_active", "is_simulated")


def instrument_add(
    *,
    actor: Actor,
    name: str,
    protocol: str,
    port: str = "",
    unit: str = "mm",
    baud_rate: int | None = None,
    channel: str = "",
    is_active: bool = True,
    is_simulated: bool = False,
) -> Instrument:
    require(actor, Right.ADMINISTER)
    instrument = Instrument(
        name=name,
        protocol=protocol,
        port="" if is_simulated else port,
        unit=unit,
        baud_rate=baud_rate,
        channel=channel,
        is_active=is_active,
        is_simulated=is_simulated,
    )
    with saving_named(name):
        _tidy_and_check(instrument)
        instrument.save()
        audit_log(
            actor=actor, action="instrument.add", subject=instrument, after=snapshot(instrument, SETTINGS)
        )
    return instrument


def instrument_update(*, actor: Actor, instrument: Instrument, **changes: Any) -> Instrument:
    require(actor, Right.ADMINISTER)
    if unknown := changes.keys() - set(SETTINGS):
        raise TypeError(f"Not settings of an instrument: {sorted(unknown)}")
    with saving_named(changes.get("name", instrument.name)):
        stored = Instrument.objects.select_for_update().get(pk=instrument.pk)
        draft = Instrument(pk=stored.pk, **{**snapshot(stored, SETTINGS), **changes})
        # A simulator's port is not a setting, and means nothing once the simulator is gone.
        if draft.is_simulated:
            draft.port = stored.port if stored.is_simulated else ""
        elif stored.is_simulated:
            draft.port = changes.get("port", "")
        _tidy_and_check(draft)
        if save_changes(
            actor=actor, action="instrument.update", subject=stored, changes=snapshot(draft, SETTINGS)
        ):
            announce_change(stored.pk)
    instrument.refresh_from_db()
    return instrument


def instrument_request_reading(*, actor: Actor, instrument: Instrument) -> None:
    """The answer, or the lack of one, arrives in the inbox."""
    require(actor, Right.INSPECT)
    _link_to(instrument).reader.request()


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


def _tidy_and_check(instrument: Instrument) -> None:
    instrument.name = " ".join(instrument.name.split())
    instrument.port = instrument.port.strip()
    if not 0 < len(instrument.name) <= 100 or not instrument.name.isprintable():
        raise Refusal(Phrase("Give the instrument a name of at most 100 characters."), field="name")
    instrument.unit = hookup_of(instrument).unit.value
    if instrument.is_simulated:
        if instrument.unit != Unit.MM:
            raise Refusal(Phrase("A simulated instrument sends millimetres."), field="unit")
        return
    check_port_name(instrument.port)
    others = Instrument.objects.filter(is_active=True, is_simulated=False).exclude(pk=instrument.pk)
    if instrument.is_active and (holder := others.filter(port__iexact=instrument.port).first()):
        message = Phrase("%(port)s is already taken by “%(name)s”.", port=instrument.port, name=holder.name)
        raise Conflict(message, field="port", code="duplicate")
