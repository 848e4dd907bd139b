from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils import translation
from django.utils.translation import gettext_lazy as _

from gaugetrack.common.errors import Refusal
from gaugetrack.common.text import comparable
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.own_fields.models import FieldKind, OwnField
from gaugetrack.registry.own_fields.values import checked_value, shown_value
from gaugetrack.web.forms import DateInput


class OwnValuesForm(forms.Form):
    """Adds an input for each own field in use. Once cleaned, they are `fields`, as the services take it."""

    def __init__(self, *args: Any, own_values: Mapping[str, str] | None = None, **options: Any) -> None:
        super().__init__(*args, **options)
        self._stored = own_values or {}
        self._own = list(OwnField.objects.filter(is_retired=False))
        for field in self._own:
            self.fields[field.key] = _input(field, self._stored.get(field.key, ""))

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data["fields"] = {}
        for field in self._own:
            typed = self.cleaned_data.pop(field.key, "")
            # A page opened before the field was added must not clear it.
            if field.key in self.data and typed != self._stored.get(field.key, ""):
                try:
                    values[field.name] = checked_value(field, typed)
                except Refusal as refusal:
                    self.add_error(field.key, str(refusal))
        return self.cleaned_data


def _input(field: OwnField, stored: str) -> forms.Field:
    widget: forms.Widget = forms.Textarea({"rows": 2}) if "\n" in stored else forms.TextInput()
    if field.kind == FieldKind.CHOICE:
        offered = dict.fromkeys(["", *field.choices, stored])
        widget = forms.Select(choices=[(choice, choice or "—") for choice in offered])
    elif field.kind == FieldKind.DATE:
        widget = DateInput()
    elif field.kind == FieldKind.NUMBER:
        widget, stored = forms.TextInput({"inputmode": "decimal"}), shown_value(field, stored)
    return forms.CharField(label=field.name, required=False, initial=stored, widget=widget)


class ChoicesField(forms.CharField):
    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[str]:
        return str(super().clean(value)).splitlines()


class _FieldForm(forms.Form):
    name = forms.CharField(label=_("Name"))
    choices = ChoicesField(
        label=_("Choices"),
        required=False,
        help_text=_("For a choice from a list: one on each line."),
        widget=forms.Textarea({"rows": 4}),
    )

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if "name" in self.changed_data and comparable(name) in _built_in_names():
            raise forms.ValidationError(_("The register already has a column of this name."))
        return name


def _built_in_names() -> set[str]:
    names = set()
    for language in ("en", "ru"):
        with translation.override(language):
            names |= {comparable(str(field.verbose_name)) for field in Gauge._meta.fields}
    return names


class NewFieldForm(_FieldForm):
    kind = forms.ChoiceField(label=_("Kind"), choices=FieldKind.choices)

    field_order = ["name", "kind"]


class ChangeFieldForm(_FieldForm):
    is_retired = forms.BooleanField(
        label=_("No longer filled in"),
        required=False,
        help_text=_("The field leaves the forms. Gauges keep their values, and you can bring it back."),
    )
