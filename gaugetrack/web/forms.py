"""Form fields and helpers. `{{ form }}` and `{{ form.name.as_field_group }}` come out styled."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, QueryDict
from django.utils.formats import localize

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import padded, parse_number


class StyledBoundField(forms.BoundField):
    def build_widget_attrs(self, attrs: dict[str, Any], widget: forms.Widget | None = None) -> dict[str, Any]:
        attrs = super().build_widget_attrs(attrs, widget)
        widget = widget or self.field.widget
        if isinstance(widget, forms.CheckboxInput | forms.RadioSelect):
            style = "form-check-input"
        elif isinstance(widget, forms.Select):
            style = "form-select"
        else:
            style = "form-control"
        classes = [style, widget.attrs.get("class", ""), "is-invalid" if self.errors else ""]
        return {**attrs, "class": " ".join(filter(None, classes))}


class FormRenderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"
    bound_field_class = StyledBoundField


class NumberField(forms.Field):
    """A `Decimal` typed with a point or a comma."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"})

    def __init__(self, *, max_digits: int = 0, decimal_places: int = 0, **options: Any) -> None:
        """A model form passes the column's size, which `parse_number` already keeps to."""
        super().__init__(**options)

    def prepare_value(self, value: Any) -> Any:
        return localize(padded(value, 0)) if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Decimal | None:
        if value is None or not str(value).strip():
            return None
        try:
            return parse_number(str(value))
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from refusal


class NumberListField(NumberField):
    """Several numbers, separated by spaces or semicolons."""

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, tuple):
            return " ".join(NumberField.prepare_value(self, number) for number in value)
        return value

    def to_python(self, value: Any) -> Any:
        words = str(value or "").replace(";", " ").split()
        return tuple(NumberField.to_python(self, word.rstrip(",")) for word in words)


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


@contextmanager
def refusals_shown_on(form: forms.BaseForm) -> Iterator[None]:
    """Turn a service's refusal into an error on the form, which keeps what was typed."""
    try:
        yield
    except Refusal as refusal:
        form.add_error(refusal.field if refusal.field in form.fields else None, str(refusal))


def posted(request: HttpRequest) -> QueryDict | None:
    """A form's data: None leaves it unbound, while an empty POST still gets its errors."""
    return request.POST if request.method == "POST" else None
