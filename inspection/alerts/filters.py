from typing import Any

import django_filters
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from gaugetrack.directory.selectors import shop_spelling
from gaugetrack.registry.filters import GaugeNumberFilter
from inspection.alerts.models import Alert, AlertKind
from inspection.alerts.selectors import URGENT_FIRST


class AlertFilter(django_filters.FilterSet):
    gauge = GaugeNumberFilter(field_name="gauge__number_key", label=_("Gauge"))
    kind = django_filters.ChoiceFilter(choices=AlertKind.choices, label=_("Kind"), empty_label=_("Any kind"))
    shop = django_filters.CharFilter(method="by_shop", label=_("Shop"))
    state = django_filters.ChoiceFilter(
        choices=[
            ("open", _("Open alerts")),
            ("unacknowledged", _("Not acknowledged")),
            ("closed", _("Closed alerts")),
            ("all", _("All alerts")),
        ],
        method="by_state",
        label=_("State"),
        empty_label=None,
        help_text="Open ones if left out.",
    )
    ordering = django_filters.ChoiceFilter(
        choices=[("urgency", _("Most urgent first"))],
        method="by_urgency",
        help_text="Newest first if left out.",
    )

    def filter_queryset(self, queryset: QuerySet[Alert]) -> Any:
        self.form.cleaned_data["state"] = self.form.cleaned_data.get("state") or "open"
        return super().filter_queryset(queryset)

    def by_shop(self, alerts: QuerySet[Alert], name: str, shop: str) -> QuerySet[Alert]:
        return alerts.filter(gauge__location=shop_spelling(shop))

    def by_urgency(self, alerts: QuerySet[Alert], name: str, ordering: str) -> QuerySet[Alert]:
        return alerts.order_by(*URGENT_FIRST)

    def by_state(self, alerts: QuerySet[Alert], name: str, state: str) -> QuerySet[Alert]:
        if state == "unacknowledged":
            return alerts.filter(closed_at=None, acknowledged_at=None)
        return alerts if state == "all" else alerts.filter(closed_at__isnull=state == "open")
