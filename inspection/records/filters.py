import django_filters
from django.utils.translation import gettext_lazy as _

from devices.web.models import Equipment
from gaugetrack.common.verdict import verdict_choices
from gaugetrack.registry.filters import GaugeNumberFilter
from gaugetrack.web.forms import DateInput
from inspection.ledger.models import Kind


class InspectionFilter(django_filters.FilterSet):
    gauge = GaugeNumberFilter(field_name="gauge__number_key", label=_("Gauge"))
    verdict = django_filters.ChoiceFilter(
        choices=verdict_choices, label=_("Verdict"), empty_label=_("Any verdict")
    )
    kind = django_filters.ChoiceFilter(choices=Kind.choices, label=_("Kind"), empty_label=_("Any kind"))
    since = django_filters.DateFilter("date", "gte", label=_("From"), widget=DateInput())
    until = django_filters.DateFilter("date", "lte", label=_("To"), widget=DateInput())
    voided = django_filters.BooleanFilter("void", "isnull", exclude=True)
    equipment = django_filters.ModelChoiceFilter(
        "reliances__equipment",
        queryset=Equipment.objects.all(),
        label=_("Equipment"),
        empty_label=_("Any equipment"),
    )
