"""The register's filters, shared by its page and its API route."""

from typing import Any

import django_filters
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from gaugetrack.common.text import comparable
from gaugetrack.common.verdict import verdict_choices
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import DueState, Status, family_choices
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauges_matching, in_due_state

_SORT_COLUMNS = {
    "number": "number_order",
    "designation": "designation",
    "location": "location",
    "status": "status",
    "verdict": "verdict",
    "wear_used": "wear_used",
    "inspected_on": "inspected_on",
    "due_date": "due_date",
    "forecast_date": "forecast_date",
}


class GaugeNumberFilter(django_filters.CharFilter):
    """Matches an inventory number whatever its case or alphabet. `field_name` leads to `number_key`."""

    def filter(self, queryset: QuerySet, value: Any) -> QuerySet:
        return queryset.filter(**{self.field_name: comparable(value)}) if value else queryset


class GaugeFilter(django_filters.FilterSet):
    search = django_filters.CharFilter(method="by_words", label=_("Search"), max_length=200)
    number = GaugeNumberFilter(field_name="number_key")
    designation = django_filters.CharFilter()
    location = django_filters.CharFilter(label=_("Shop"))
    family = django_filters.ChoiceFilter(
        choices=family_choices, label=_("Family"), empty_label=_("Any family")
    )
    status = django_filters.ChoiceFilter(
        choices=Status.choices, label=_("Status"), empty_label=_("Any status")
    )
    verdict = django_filters.ChoiceFilter(
        choices=verdict_choices, label=_("Verdict"), empty_label=_("Any verdict")
    )
    due = django_filters.ChoiceFilter(
        choices=DueState.choices, method="by_due_state", label=_("Due"), empty_label=_("Any due date")
    )
    ordering = django_filters.ChoiceFilter(
        choices=[(sign + name, sign + name) for name in _SORT_COLUMNS for sign in ("", "-")],
        method="in_order",
    )

    def by_words(self, gauges: QuerySet[Gauge], name: str, words: str) -> QuerySet[Gauge]:
        return gauges_matching(gauges, words)

    def by_due_state(self, gauges: QuerySet[Gauge], name: str, state: str) -> QuerySet[Gauge]:
        soon_days = Laboratory.current().due_soon_days
        return gauges.filter(in_due_state(state, today=timezone.localdate(), soon_days=soon_days))

    def in_order(self, gauges: QuerySet[Gauge], name: str, ordering: str) -> QuerySet[Gauge]:
        column = F(_SORT_COLUMNS[ordering.removeprefix("-")])
        order = column.desc(nulls_last=True) if ordering.startswith("-") else column.asc(nulls_last=True)
        return gauges.order_by(order, "id")


def all_gauges() -> QuerySet[Gauge]:
    return Gauge.objects.order_by("number_order", "id")
