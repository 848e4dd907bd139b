from dataclasses import fields
from datetime import date

from django.db.models import QuerySet

from devices.ports import FoundPort, find_ports
from devices.station.messages import Setup
from devices.web.models import Equipment, EquipmentKind, Instrument, Station
from gaugetrack.accounts.token_secrets import digest_of


def instrument_list() -> QuerySet[Instrument]:
    return Instrument.objects.select_related("station").order_by("-is_active", "name")


def accessory_list() -> QuerySet[Equipment]:
    return Equipment.objects.exclude(kind=EquipmentKind.INSTRUMENT).order_by("kind", "name")


def usable_equipment(day: date) -> QuerySet[Equipment]:
    return Equipment.objects.filter(is_active=True).exclude(valid_until__lt=day)


def station_list() -> QuerySet[Station]:
    return Station.objects.prefetch_related("instruments")


def station_with_secret(secret: str) -> Station | None:
    return Station.objects.filter(token_digest=digest_of(secret)).first()


def instruments_read_by(station: Station | None) -> QuerySet[Instrument]:
    """`None` is the server's own computer."""
    return Instrument.objects.filter(station=station, is_active=True).exclude(protocol="")


def ports_of(station: Station | None) -> list[FoundPort]:
    if station is None:
        return find_ports()
    return [
        FoundPort(port["device"], port["description"], tuple(port["usb_names"])) for port in station.ports
    ]


def setup_of(instrument: Instrument) -> Setup:
    return Setup(**{field.name: getattr(instrument, field.name) for field in fields(Setup)})
