"""What each action does to one gauge: it calls the single action's own service."""

from abc import ABC, abstractmethod
from datetime import date
from functools import cached_property
from typing import Any, TypeAlias

from django.utils.translation import gettext as _

from gaugetrack.accounts.actors import Actor
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.registry.choices import Action, Policy
from gaugetrack.registry.models import Gauge, OwnField
from gaugetrack.registry.own_fields.values import field_named, shown_value
from gaugetrack.registry.selectors import gauge_locked
from gaugetrack.registry.services import DESCRIPTION_FIELDS, gauge_update
from inspection.lifecycle.services import gauge_move
from inspection.outside.models import Batch
from inspection.outside.services import batch_open, gauge_send_outside
from inspection.schedule.services import gauge_set_interval

# As JSON holds them, under the names that the services give their arguments.
Values: TypeAlias = dict[str, Any]

TERMS = ("interval_months", "policy", "gaugings_limit")
# A number is one gauge's alone, and the shop has an action of its own.
SETTABLE = tuple(name for name in DESCRIPTION_FIELDS if name not in ("number", "location"))


class Change(ABC):
    """Lives for one transaction. What it adds to `values` is kept for the next, if any gauge changed."""

    def __init__(self, actor: Actor, values: Values) -> None:
        self.actor, self.values = actor, dict(values)

    @abstractmethod
    def apply(self, gauge: Gauge) -> Gauge:
        """Returns a changed copy."""

    @abstractmethod
    def state_of(self, gauge: Gauge) -> list[str]:
        """In words, what this action is about."""

    def state_after(self, gauge: Gauge) -> list[str]:
        return self.state_of(gauge)


class ShopChange(Change):
    def apply(self, gauge: Gauge) -> Gauge:
        if not tidy(self.values["location"]):
            raise Refusal(Phrase("Name the shop."), field="location", code="required")
        return gauge_update(actor=self.actor, gauge=gauge, location=self.values["location"])

    def state_of(self, gauge: Gauge) -> list[str]:
        return [gauge.location]


class FieldsChange(Change):
    def apply(self, gauge: Gauge) -> Gauge:
        return gauge_update(actor=self.actor, gauge=gauge, **self.values)

    def state_of(self, gauge: Gauge) -> list[str]:
        described = [getattr(gauge, name) for name in SETTABLE if name in self.values]
        return [*described, *(shown_value(each, gauge.own_values.get(each.key, "")) for each in self._own)]

    @cached_property
    def _own(self) -> list[OwnField]:
        known = list(OwnField.objects.all())
        return [field_named(name, known) for name in self.values.get("fields", ())]


class TermsChange(Change):
    def apply(self, gauge: Gauge) -> Gauge:
        return gauge_set_interval(actor=self.actor, gauge=gauge, **self.values)

    def state_of(self, gauge: Gauge) -> list[str]:
        return [self._term_of(gauge, name) for name in TERMS if name in self.values]

    def _term_of(self, gauge: Gauge, name: str) -> str:
        if not (term := getattr(gauge, name)):
            return _("Default")
        if name == "policy":
            return str(Policy(term).label)
        words = _("Months: %(count)s") if name == "interval_months" else _("Gaugings: %(count)s")
        return words % {"count": term}


class StatusChange(Change):
    def __init__(self, move: Action, actor: Actor, values: Values) -> None:
        super().__init__(actor, values)
        self._move = move

    def apply(self, gauge: Gauge) -> Gauge:
        return gauge_move(actor=self.actor, gauge=gauge, action=self._move, **self.values)

    def state_of(self, gauge: Gauge) -> list[str]:
        return _whereabouts(gauge)


class Dispatching(Change):
    def __init__(self, actor: Actor, values: Values) -> None:
        super().__init__(actor, values)
        if "batch" in values:
            self._batch = Batch.objects.get(pk=values["batch"])
        else:
            asked: Values = values | {"due_back": date.fromisoformat(values["due_back"])}
            self._batch = batch_open(actor=actor, **asked)
            self.values["batch"] = self._batch.pk

    def apply(self, gauge: Gauge) -> Gauge:
        gauge_send_outside(actor=self.actor, gauge=gauge, batch=self._batch)
        return gauge_locked(gauge)

    def state_of(self, gauge: Gauge) -> list[str]:
        return _whereabouts(gauge)

    def state_after(self, gauge: Gauge) -> list[str]:
        return [gauge.status_label, self._batch.laboratory]


def _whereabouts(gauge: Gauge) -> list[str]:
    return [gauge.status_label, gauge.holder] if gauge.holder else [gauge.status_label]
