"""The filter `ids=1,2,3`, by which a selection of gauges travels in an address."""

import re
from typing import Any

import django_filters
from django import forms
from django.db.models import QuerySet
from django.http import QueryDict
from django.utils.translation import gettext as _

MOST_IDS = 10_000


class IdsField(forms.CharField):
    """`1,2,3`. Stays text, so that a form can carry it along."""

    def validate(self, value: str) -> None:
        super().validate(value)
        if value and not re.fullmatch(r"[0-9]{1,18}(,[0-9]{1,18})*", value):
            raise forms.ValidationError(_("Give the gauges' ids with commas between them, like 1,2,3."))
        if value.count(",") >= MOST_IDS:
            raise forms.ValidationError(_("Give at most %(most)s ids.") % {"most": MOST_IDS})


class IdsWidget(forms.TextInput):
    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        """Ticked rows arrive as `ids=1&ids=2`."""
        return ",".join(data.getlist(name)) if isinstance(data, QueryDict) else data.get(name)


class IdsFilter(django_filters.CharFilter):
    field_class = IdsField

    def filter(self, queryset: QuerySet, value: Any) -> QuerySet:
        return queryset.filter(pk__in=value.split(",")) if value else queryset
