from datetime import date

from django.db.models import QuerySet

from devices.web.models import Equipment, EquipmentKind, Instrument


def instrument_list() -> QuerySet[Instrument]:
    return Instrument.objects.order_by("-is_active", "name")


def accessory_list() -> QuerySet[Equipment]:
    return Equipment.objects.exclude(kind=EquipmentKind.INSTRUMENT).order_by("kind", "name")


def usable_equipment(day: date) -> QuerySet[Equipment]:
    return Equipment.objects.filter(is_active=True).exclude(valid_until__lt=day)
