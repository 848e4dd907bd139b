from django import forms
from django.utils.translation import gettext_lazy as _

from devices.web.models import Instrument
from gaugetrack.web.forms import DateInput, NumberField
from inspection.records.models import Kind


class ScanForm(forms.Form):
    number = forms.CharField(
        label=_("Scan or type the gauge's number"),
        widget=forms.TextInput({"autofocus": True, "autocomplete": "off", "class": "scan-field"}),
    )


class DetailsForm(forms.Form):
    damage = forms.CharField(
        label=_("Visible damage"),
        required=False,
        max_length=500,
        help_text=_("Leave empty if there is none. Anything written here rejects the gauge."),
    )
    kind = forms.ChoiceField(label=_("Kind"), choices=Kind.choices)
    date = forms.DateField(label=_("Date, if not today"), required=False, widget=DateInput())
    note = forms.CharField(label=_("Note"), required=False, max_length=2000)


class InstrumentForm(forms.Form):
    instrument = forms.ModelChoiceField(
        Instrument.objects.filter(is_active=True),
        label=_("Instrument"),
        required=False,
        empty_label=_("No instrument"),
    )


class CellForm(forms.Form):
    index = forms.IntegerField()


class TypedForm(CellForm):
    text = forms.CharField(required=False)


class SimulateForm(forms.Form):
    value_mm = NumberField(label=_("Simulated size, mm"))
