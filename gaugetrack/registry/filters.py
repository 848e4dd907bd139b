"""The register's filters, shared by its page and its API route."""

import calendar
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

import django_filters
from django import forms
from django.db.models import F, Q, QuerySet
from django.db.models.lookups import GreaterThanOrEqual
from django.http import QueryDict
from django.utils import timezone
from django.utils.formats import date_format, localize
from django.utils.translation import gettext_lazy as _

from gaugetrack.common.verdict import verdict_choices
from gaugetrack.directory.selectors import shop_spelling
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import Advice, DueState, Status, family_choices
from gaugetrack.registry.groups import (
    FAILED,
    FLEET,
    NO_VERDICT,
    WEAR_BANDS,
    WEAR_CHOICES,
    fit_spare,
    wearing_out_by,
)
from gaugetrack.registry.ids_filter import IdsFilter, IdsWidget
from gaugetrack.registry.indexes import ORDERS, ascending, descending
from gaugetrack.registry.models import DETAIL_FIELDS, Gauge, GaugeQuerySet
from gaugetrack.registry.no_limits import NO_LIMITS_FAMILY
from gaugetrack.registry.own_fields.filtering import OwnFieldsFilter, holding_words
from gaugetrack.registry.risk import risk_on
from gaugetrack.registry.search.conditions import asks_for_written_off
from gaugetrack.registry.selectors import gauges_matching, in_due_state, stored_keys

# The page has a control for each of these. The others arrive with a link, and show as chips.
CONTROLS = (
    "search",
    "location",
    "family",
    "status",
    "verdict",
    "due",
    "ordering",
    "written_off",
    "fields",
    *DETAIL_FIELDS,
)
_LIFE_COLUMNS = {"life_designation": "designation", "life_maker": "maker", "life_shop": "shop"}


class Chip(NamedTuple):
    label: str
    value: str
    query_without: str


class GaugeFilterForm(forms.Form):
    def chips(self) -> list[Chip]:
        if not self.is_bound or not isinstance(self.data, QueryDict):
            return []
        self.is_valid()
        chips = []
        for name, value in self.cleaned_data.items():
            if name not in CONTROLS and value not in (None, "", []):
                others = self.data.copy()
                others.pop("page", None)
                del others[name]
                chips.append(Chip(str(self[name].label), self._in_words(name, value), others.urlencode()))
        return chips

    def _in_words(self, name: str, value: Any) -> str:
        if isinstance(value, bool):
            return "" if value else str(_("no"))
        if name == "wear":
            return str(dict(WEAR_CHOICES)[value])
        if name == "advice":
            return str(Advice(value).label)
        if name == "risk_from":
            return f"{localize(Decimal(f'{(100 * value).normalize():f}'))}\u00a0%"
        if name == "inspected_in":
            return date_format(value, "YEAR_MONTH_FORMAT")
        return "" if name in ("limit_sets", "ids") else str(localize(value))


class GaugeNumberFilter(django_filters.CharFilter):
    """Matches an inventory number whatever its case or alphabet. `field_name` leads to `number_key`."""

    def filter(self, queryset: QuerySet, value: Any) -> QuerySet:
        return queryset.filter(**{self.field_name: stored_keys([value])[0]}) if value else queryset


class DetailFilter(django_filters.CharFilter):
    def filter(self, queryset: QuerySet, value: Any) -> QuerySet:
        return queryset.filter(holding_words(F(self.field_name), value)) if value else queryset


def _verdicts_or_none() -> list[tuple[str, str]]:
    return [*verdict_choices(), (NO_VERDICT, str(_("Not inspected")))]


class GaugeFilter(django_filters.FilterSet):
    search = django_filters.CharFilter(method="by_words", label=_("Search"), max_length=200)
    number = GaugeNumberFilter(field_name="number_key", label=_("Number"))
    ids = IdsFilter(label=_("Chosen gauges"), widget=IdsWidget)
    designation = django_filters.CharFilter(label=_("Designation"))
    location = django_filters.CharFilter(method="by_shop", label=_("Shop"))
    family = django_filters.ChoiceFilter(
        choices=family_choices, label=_("Family"), empty_label=_("Any family")
    )
    status = django_filters.ChoiceFilter(
        choices=Status.choices, label=_("Status"), empty_label=_("Any status")
    )
    verdict = django_filters.ChoiceFilter(
        choices=_verdicts_or_none, method="by_verdict", label=_("Verdict"), empty_label=_("Any verdict")
    )
    due = django_filters.ChoiceFilter(
        choices=DueState.choices, method="by_due_state", label=_("Due"), empty_label=_("Any due date")
    )
    written_off = django_filters.ChoiceFilter(
        choices=[("show", _("Show written off")), ("hide", _("Hide written off"))],
        method="by_written_off",
        label=_("Written off"),
        empty_label=None,
    )
    serial_number = DetailFilter(label=_("Serial number"), max_length=200)
    drawing = DetailFilter(label=_("Drawing"), max_length=200)
    part = DetailFilter(label=_("Part"), max_length=200)
    storage_cell = DetailFilter(label=_("Storage cell"), max_length=200)
    responsible = DetailFilter(label=_("Person responsible"), max_length=200)
    fields = OwnFieldsFilter(label=_("Own fields"), max_length=4000)
    has_limits = django_filters.BooleanFilter(method="by_group", label=_("Has limits"))
    fleet = django_filters.BooleanFilter(method="by_group", label=_("In the fleet"))
    failed = django_filters.BooleanFilter(method="by_group", label=_("Failed, not written off"))
    out = django_filters.BooleanFilter(method="by_group", label=_("Out with a holder"))
    spare = django_filters.BooleanFilter(method="by_spare", label=_("Fit spare in store"))
    wear = django_filters.ChoiceFilter(choices=WEAR_CHOICES, method="by_wear", label=_("Wear used"))
    due_from = django_filters.DateFilter("due_date", "gte", label=_("Due from"))
    due_until = django_filters.DateFilter("due_date", "lte", label=_("Due by"))
    wears_out_by = django_filters.DateFilter(method="by_forecast", label=_("Forecast to wear out by"))
    advice = django_filters.ChoiceFilter(choices=Advice.choices, label=_("Advice"))
    risk_from = django_filters.NumberFilter(
        method="by_risk", min_value=0, max_value=1, label=_("Risk today, at least")
    )
    inspected_in = django_filters.DateFilter(
        method="by_month_inspected", input_formats=["%Y-%m", "%Y-%m-%d"], label=_("Inspected in")
    )
    limit_sets = django_filters.CharFilter(method="by_limit_sets", label=_("With the same elements"))
    life_designation = django_filters.CharFilter(method="by_life", label=_("Worn out, with the marking"))
    life_maker = django_filters.CharFilter(method="by_life", label=_("Worn out, from the maker"))
    life_shop = django_filters.CharFilter(method="by_life", label=_("Worn out in the shop"))
    ordering = django_filters.ChoiceFilter(
        choices=[(sign + name, sign + name) for name in ORDERS for sign in ("", "-")],
        method="in_order",
    )

    class Meta:
        form = GaugeFilterForm

    def by_words(self, gauges: QuerySet[Gauge], name: str, words: str) -> QuerySet[Gauge]:
        return gauges_matching(gauges, words)

    def by_shop(self, gauges: QuerySet[Gauge], name: str, shop: str) -> QuerySet[Gauge]:
        return gauges.filter(location=shop_spelling(shop))

    def by_written_off(self, gauges: QuerySet[Gauge], name: str, choice: str) -> QuerySet[Gauge]:
        """Asking for them by status, or in the search box, outweighs hiding them."""
        asked = self.form.cleaned_data
        if choice == "show" or asked.get("status") or asks_for_written_off(asked.get("search") or ""):
            return gauges
        return gauges.exclude(status=Status.WRITTEN_OFF)

    def by_due_state(self, gauges: QuerySet[Gauge], name: str, state: str) -> QuerySet[Gauge]:
        soon_days = Laboratory.current().due_soon_days
        return gauges.filter(in_due_state(state, today=timezone.localdate(), soon_days=soon_days))

    def by_verdict(self, gauges: QuerySet[Gauge], name: str, verdict: str) -> QuerySet[Gauge]:
        return gauges.filter(verdict="" if verdict == NO_VERDICT else verdict)

    def by_group(self, gauges: QuerySet[Gauge], name: str, wanted: bool) -> QuerySet[Gauge]:
        group = {
            "fleet": FLEET,
            "failed": FAILED,
            "out": ~Q(holder=""),
            "has_limits": ~Q(family=NO_LIMITS_FAMILY),
        }[name]
        return gauges.filter(group if wanted else ~group)

    def by_spare(self, gauges: QuerySet[Gauge], name: str, wanted: bool) -> QuerySet[Gauge]:
        near_limit = Laboratory.current().near_limit_percent
        spare = fit_spare(today=timezone.localdate(), near_limit_percent=near_limit)
        return gauges.filter(spare if wanted else ~spare)

    def by_wear(self, gauges: QuerySet[Gauge], name: str, band: str) -> QuerySet[Gauge]:
        return gauges.filter(WEAR_BANDS[band])

    def by_limit_sets(self, gauges: QuerySet[Gauge], name: str, digests: str) -> QuerySet[Gauge]:
        return gauges.filter(limit_set__in=digests.split(",")[:100])

    def by_forecast(self, gauges: QuerySet[Gauge], name: str, day: date) -> QuerySet[Gauge]:
        return gauges.filter(wearing_out_by(day))

    def by_risk(self, gauges: QuerySet[Gauge], name: str, least: Decimal) -> QuerySet[Gauge]:
        return gauges.filter(GreaterThanOrEqual(risk_on(timezone.localdate()), float(least)))

    def by_month_inspected(self, gauges: QuerySet[Gauge], name: str, day: date) -> QuerySet[Gauge]:
        month = (day.replace(day=1), day.replace(day=calendar.monthrange(day.year, day.month)[1]))
        return _among(gauges, Q(inspections__date__range=month, inspections__void=None))

    def by_life(self, gauges: QuerySet[Gauge], name: str, value: str) -> QuerySet[Gauge]:
        """A repaired gauge has several lives, and all that is asked must hold for one of them."""
        asked = {
            f"service_lives__{column}": self.form.cleaned_data[each]
            for each, column in _LIFE_COLUMNS.items()
            if self.form.cleaned_data.get(each)
        }
        return _among(gauges, Q(**asked))

    def in_order(self, gauges: QuerySet[Gauge], name: str, ordering: str) -> QuerySet[Gauge]:
        direction = descending if ordering.startswith("-") else ascending
        return gauges.order_by(*direction(ORDERS[ordering.removeprefix("-")]))


def _among(gauges: QuerySet[Gauge], related: Q) -> QuerySet[Gauge]:
    """Each gauge once, however many of its related rows match."""
    return gauges.filter(pk__in=Gauge.objects.filter(related).values("pk"))


def all_gauges() -> GaugeQuerySet:
    return Gauge.objects.order_by(*ascending(ORDERS["number"]))
