"""What a page asks before each action."""

from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from gaugetrack.directory.models import Shop
from gaugetrack.directory.selectors import entry_named
from gaugetrack.registry.choices import Policy
from gaugetrack.registry.models import Gauge, OwnField
from gaugetrack.registry.selectors import locations
from gaugetrack.web.forms import DateInput
from inspection.bulk.changes import SETTABLE, TERMS, Values
from inspection.outside.selectors import laboratories

_DEFAULT = "default"


def _suggesting(list_name: str) -> forms.TextInput:
    return forms.TextInput({"list": f"suggested-{list_name}", "autocomplete": "off", "autofocus": True})


class ActionForm(forms.Form):
    def values(self) -> Values:
        return dict(self.cleaned_data)

    def suggestions(self) -> dict[str, list[str]]:
        return {}

    def warning(self) -> str:
        """Shown with the preview."""
        return ""


class ShopForm(ActionForm):
    location = forms.CharField(label=_("Shop"), widget=_suggesting("shops"))

    def suggestions(self) -> dict[str, list[str]]:
        return {"shops": locations()}

    def warning(self) -> str:
        if entry_named(Shop, name := self.cleaned_data["location"]):
            return ""
        return _("“%(name)s” is not in the list of shops yet, and will be added.") % {"name": name}


class MoveForm(ActionForm):
    reason = forms.CharField(label=_("Reason"), widget=forms.TextInput({"autofocus": True}))

    def __init__(self, *data: Any, needs_reason: bool) -> None:
        super().__init__(*data)
        self.fields["reason"].required = needs_reason

    def warning(self) -> str:
        return str(_("After this, none of these gauges can be issued until it passes a new inspection."))


class OutsideForm(ActionForm):
    laboratory = forms.CharField(label=_("Outside laboratory"), widget=_suggesting("laboratories"))
    due_back = forms.DateField(label=_("Expected back"), widget=DateInput())
    note = forms.CharField(label=_("Note"), required=False)

    def values(self) -> Values:
        return self.cleaned_data | {"due_back": self.cleaned_data["due_back"].isoformat()}

    def suggestions(self) -> dict[str, list[str]]:
        return {"laboratories": laboratories()}


class TermsForm(ActionForm):
    """Unlike one gauge's form, a blank changes nothing: the gauges may each have a term of their own."""

    interval_months = forms.IntegerField(
        label=_("Interval, months"),
        required=False,
        help_text=_("A term that you leave empty stays as each gauge has it."),
        widget=forms.NumberInput({"autofocus": True}),
    )
    default_interval_months = forms.BooleanField(label=_("Go back to the default interval"), required=False)
    policy = forms.ChoiceField(
        label=_("Due date policy"),
        required=False,
        choices=[("", _("Leave as it is")), (_DEFAULT, _("Default")), *Policy.choices],
    )
    gaugings_limit = forms.IntegerField(label=_("Gaugings between inspections"), required=False)
    default_gaugings_limit = forms.BooleanField(label=_("Go back to the default limit"), required=False)
    reason = forms.CharField(label=_("Reason"), required=False)

    def clean(self) -> None:
        for name in ("interval_months", "gaugings_limit"):
            if self.cleaned_data.get(name) is not None and self.cleaned_data[f"default_{name}"]:
                self.add_error(name, _("Either type a value or tick the box below."))
        if not self.errors and self.values().keys().isdisjoint(TERMS):
            raise forms.ValidationError(_("Give at least one term to change."))

    def values(self) -> Values:
        given = self.cleaned_data
        values = {"reason": given["reason"]}
        for name in ("interval_months", "gaugings_limit"):
            if given[name] is not None or given[f"default_{name}"]:
                values[name] = given[name]
        if given["policy"]:
            values["policy"] = "" if given["policy"] == _DEFAULT else given["policy"]
        return values


class FieldForm(ActionForm):
    field = forms.ChoiceField(label=_("Field"), widget=forms.Select({"autofocus": True}))
    value = forms.CharField(
        label=_("New value"),
        required=False,
        help_text=_("It replaces what each gauge has in this field."),
        widget=forms.TextInput({"autocomplete": "off"}),
    )
    clears = forms.BooleanField(label=_("Clear the field"), required=False)

    def __init__(self, *data: Any) -> None:
        super().__init__(*data)
        self._own = {field.key: field for field in OwnField.objects.filter(is_retired=False)}
        described = [
            (each.name, capfirst(each.verbose_name)) for each in Gauge._meta.fields if each.name in SETTABLE
        ]
        chooser = self.fields["field"]
        assert isinstance(chooser, forms.ChoiceField)
        chooser.choices = [("", "—"), *described, *((key, field.name) for key, field in self._own.items())]

    def clean(self) -> None:
        if "value" in self.cleaned_data and bool(self.cleaned_data["value"]) == self.cleaned_data["clears"]:
            self.add_error("value", _("Either type a value or tick the box below."))

    def values(self) -> Values:
        name, value = self.cleaned_data["field"], self.cleaned_data["value"]
        return {"fields": {self._own[name].name: value}} if name in self._own else {name: value}

    def suggestions(self) -> dict[str, list[str]]:
        return {key: field.choices for key, field in self._own.items() if field.choices}
