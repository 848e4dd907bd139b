"""The filters of the audit log, the same for the page and the API."""

import re
from datetime import date, datetime, time
from typing import Any

import django_filters as filters
from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from gaugetrack.accounts.models import User
from gaugetrack.audit.labels import action_label
from gaugetrack.audit.selectors import logged_values
from gaugetrack.audit.wording import object_kind
from gaugetrack.web.forms import DateInput


class _DayFilter(filters.DateFilter):
    """Compares `at` with one end of a day in the laboratory's time zone."""

    def __init__(self, *, edge: time, **options: Any) -> None:
        # The calendar's first and last days overflow on their way to UTC.
        in_range = [MinValueValidator(date(1970, 1, 1)), MaxValueValidator(date(2999, 12, 31))]
        super().__init__(field_name="at", widget=DateInput(), validators=in_range, **options)
        self.edge = edge

    def filter(self, rows: QuerySet, day: date | None) -> Any:
        return super().filter(rows, day and datetime.combine(day, self.edge, timezone.get_current_timezone()))


class AuditFilter(filters.FilterSet):
    user = filters.ModelChoiceFilter(
        label=_("Who"), queryset=User.objects.order_by("username_key"), empty_label=_("Anyone")
    )
    action = filters.CharFilter(label=_("Action"), widget=forms.Select)
    object_type = filters.CharFilter(label=_("Kind of object"), widget=forms.Select)
    object_id = filters.CharFilter(widget=forms.HiddenInput)
    object = filters.CharFilter(label=_("Object"), method="label_contains", max_length=200)
    date_from = _DayFilter(label=_("From"), lookup_expr="gte", edge=time.min)
    date_to = _DayFilter(label=_("To"), lookup_expr="lte", edge=time.max)

    def label_contains(self, rows: QuerySet, name: str, text: str) -> QuerySet:
        # On SQLite `icontains` ignores the case of Latin letters only.
        return rows.filter(object_label__iregex=re.escape(text))

    def offer_logged_choices(self) -> None:
        """Fill the page's drop-down lists."""
        for name, label_of in (("action", action_label), ("object_type", object_kind)):
            codes = {*logged_values(name), self.data.get(name, "")} - {""}
            choices = [(code, label_of(code)) for code in sorted(codes, key=label_of)]
            self.form.fields[name].widget.choices = [("", _("Any")), *choices]
