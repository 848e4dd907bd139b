"""The columns of the register's page, and each user's choice among them."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from gaugetrack.accounts.models import User
from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.registry.indexes import ORDERS
from gaugetrack.registry.models import ColumnChoice, Gauge
from gaugetrack.registry.own_fields.models import OwnField
from gaugetrack.registry.own_fields.values import shown_value

_BUILT_IN = {
    "designation": _("Gauge"),
    "serial_number": _("Serial number"),
    "drawing": _("Drawing"),
    "part": _("Part"),
    "maker": _("Maker"),
    "location": _("Shop"),
    "storage_cell": _("Storage cell"),
    "responsible": _("Person responsible"),
    "status": _("Status"),
    "holder": _("Holder"),
    "verdict": _("Verdict"),
    "wear_used": _("Wear used"),
    "inspected_on": _("Last inspected"),
    "forecast_date": _("Wears out"),
    "risk": _("Risk"),
    "advice": _("Advice"),
    "due_date": _("Due date"),
    "note": _("Note"),
}
_CHOICE = Prepared(ColumnChoice.objects.filter(user=Slot()))
_USUAL = ("designation", "location", "status", "verdict", "wear_used", "inspected_on", "due_date")


class Column(NamedTuple):
    name: str
    label: str
    is_shown: bool
    own_field: OwnField | None = None

    @property
    def sorts(self) -> bool:
        return self.name in ORDERS

    def value(self, gauge: Gauge) -> Any:
        if self.own_field:
            return shown_value(self.own_field, gauge.own_values.get(self.name, ""))
        return getattr(gauge, self.name)


def columns_of(user: User, own_fields: Sequence[OwnField], *, forecast: bool = False) -> list[Column]:
    """All there are, besides the number. `forecast` is for a list of gauges that will wear out."""
    choice = _CHOICE.first(user.pk)
    shown = set(choice.names if choice else _USUAL)
    if forecast:
        shown = shown - {"inspected_on"} | {"forecast_date"}
    return [
        *(Column(name, str(label), name in shown) for name, label in _BUILT_IN.items()),
        *(Column(field.key, field.name, field.key in shown, field) for field in own_fields),
    ]


def columns_choose(*, user: User, names: Collection[str]) -> None:
    """With no names, the usual columns come back."""
    known = [*_BUILT_IN, *(field.key for field in OwnField.objects.all())]
    if chosen := [name for name in known if name in names]:
        ColumnChoice.objects.update_or_create(user=user, defaults={"names": chosen})
    else:
        ColumnChoice.objects.filter(user=user).delete()
