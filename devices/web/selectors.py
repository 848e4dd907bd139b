from django.db.models import QuerySet

from devices.web.models import Instrument


def instrument_list() -> QuerySet[Instrument]:
    return Instrument.objects.order_by("-is_active", "name")
