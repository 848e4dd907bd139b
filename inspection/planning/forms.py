from django import forms
from django.utils.translation import gettext_lazy as _

from gaugetrack.laboratory.models import Laboratory


class SwapForm(forms.Form):
    spare = forms.CharField(
        label=_("Spare"),
        help_text=_("Scan another gauge here to issue that one."),
        widget=forms.TextInput({"autofocus": True, "data-select": True, "autocomplete": "off"}),
    )
    holder = forms.CharField(
        label=_("Holder"), widget=forms.TextInput({"list": "holders", "autocomplete": "off"})
    )
    gaugings = forms.IntegerField(
        label=_("Gaugings made"),
        required=False,
        help_text=_("Leave empty if nobody counted."),
        widget=forms.TextInput({"inputmode": "numeric", "autocomplete": "off"}),
    )


class KeepForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), widget=forms.TextInput({"autofocus": True}))


class LevelForm(forms.Form):
    risk_percent = forms.IntegerField(
        label=_("Level of risk, %"), validators=Laboratory._meta.get_field("risk_percent").validators
    )


class CapacityForm(forms.Form):
    daily_capacity = forms.IntegerField(
        label=_("Inspections a day"), validators=Laboratory._meta.get_field("daily_capacity").validators
    )
