"""The register's filter by own fields: `{"Material": "Steel", "Price": {"from": "100", "to": "250"}}`.

It is one parameter, so whatever carries the register's filters along by name carries this one too.
"""

import json
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, NamedTuple

import django_filters
from django import forms
from django.db.models import DecimalField, Q, QuerySet, TextField
from django.db.models.fields.json import KT
from django.db.models.functions import Cast
from django.db.models.lookups import Exact, GreaterThanOrEqual, LessThanOrEqual, Regex
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field

from gaugetrack.common.errors import Refusal
from gaugetrack.common.text import searchable, tidy, whole_words_pattern
from gaugetrack.registry.own_fields.models import FieldKind, OwnField
from gaugetrack.registry.own_fields.values import checked_value, field_named

_LOOKUPS: dict[str, Any] = {"": Exact, "from": GreaterThanOrEqual, "to": LessThanOrEqual}
_LONGEST_TEXT = 200


class Control(NamedTuple):
    """A field's part of the page's form. `typed` has the keys `from` and `to`, or `value`."""

    field: OwnField
    typed: Mapping[str, str]


class ConditionsField(forms.CharField):
    def clean(self, value: Any) -> Q | None:
        text = super().clean(value)
        if not text:
            return None
        asked = _parsed(text)
        if asked is None:
            raise forms.ValidationError(_("Give an object of field names and their values."))
        fields = list(OwnField.objects.all())
        try:
            return Q(
                *(
                    _condition(field_named(name, fields), end, typed)
                    for name, ends in asked.items()
                    for end, typed in ends.items()
                    if tidy(typed)
                )
            )
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from refusal


@extend_schema_field(str)
class OwnFieldsFilter(django_filters.Filter):
    field_class = ConditionsField

    def filter(self, queryset: QuerySet, value: Q | None) -> QuerySet:
        return queryset.filter(value) if value else queryset


def holding_words(column: Any, text: str) -> Q:
    """Whole words, so that cell A-1 is not A-10. The quick test spares most rows the slow one."""
    return Q(Q(search_text__contains=searchable(text)), Regex(column, whole_words_pattern(text)))


def parameter_from_controls(query: Mapping[str, Any], fields: list[OwnField]) -> str:
    asked: dict[str, Any] = {}
    for field in fields:
        ends = {end: typed for end in ("from", "to") if (typed := query.get(f"{field.key}_{end}"))}
        if wanted := ends or query.get(field.key):
            asked[field.name] = wanted
    return json.dumps(asked, ensure_ascii=False) if asked else ""


def controls(parameter: str, fields: list[OwnField]) -> list[Control]:
    asked = _parsed(parameter) or {}
    shown = []
    for field in fields:
        typed = asked.get(field.name, {})
        if "" in typed:
            typed = dict.fromkeys(("from", "to", "value"), typed[""])
        if typed or not field.is_retired:
            shown.append(Control(field, typed))
    return shown


def _parsed(text: str) -> dict[str, dict[str, str]] | None:
    """Each name with its ends; a single value is under the blank one. None if it has another shape."""
    try:
        asked = json.loads(text, parse_int=str, parse_float=str)
    except (ValueError, RecursionError):
        return None
    if not isinstance(asked, dict):
        return None
    ends = {name: each if isinstance(each, dict) else {"": each} for name, each in asked.items()}
    pairs = [pair for each in ends.values() for pair in each.items()]
    return ends if all(end in _LOOKUPS and isinstance(typed, str) for end, typed in pairs) else None


def _condition(field: OwnField, end: str, typed: str) -> Any:
    stored = Cast(KT(f"own_values__{field.key}"), TextField())
    if field.kind == FieldKind.NUMBER:
        number = Cast(stored, DecimalField(max_digits=24, decimal_places=9))
        return _LOOKUPS[end](number, Decimal(checked_value(field, typed)))
    if field.kind == FieldKind.DATE:
        return _LOOKUPS[end](stored, checked_value(field, typed))
    if end:
        raise forms.ValidationError(_("%(name)s: only numbers and dates have ranges.") % {"name": field.name})
    typed = tidy(typed)[:_LONGEST_TEXT]
    if field.kind == FieldKind.TEXT:
        return holding_words(stored, typed)
    try:
        return Exact(stored, checked_value(field, typed))
    except Refusal:
        return Exact(stored, typed)  # Gauges keep a choice that has left the list.
