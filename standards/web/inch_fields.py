"""Fields for an inch gauge's lengths. People type and see inches; the cleaned value is in millimetres."""

from decimal import Decimal
from typing import Any

from django import forms
from django.utils.formats import localize

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import padded
from gaugetrack.web.forms import NumberField, NumberListField
from standards.inches import exact_inches, parse_length, with_units_attached


class InchField(NumberField):
    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, Decimal):
            return value
        inches = exact_inches(value)
        return f"{localize(padded(value, 0))}mm" if inches is None else localize(inches)

    def to_python(self, value: Any) -> Any:
        if value is None or not str(value).strip():
            return None
        try:
            return parse_length(str(value))
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from refusal


class InchListField(InchField, NumberListField):
    """Several lengths, separated by spaces or semicolons."""

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, tuple):
            return " ".join(InchField.prepare_value(self, length) for length in value)
        return value

    def to_python(self, value: Any) -> Any:
        words = with_units_attached(str(value or "")).replace(";", " ").split()
        return tuple(InchField.to_python(self, word.rstrip(",")) for word in words)
