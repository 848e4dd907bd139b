from django import forms
from django.utils.translation import gettext_lazy as _

from gaugetrack.registry.choices import Policy
from gaugetrack.web.forms import DateInput


class TermsForm(forms.Form):
    interval_months = forms.IntegerField(label=_("Interval, months"), required=False)
    policy = forms.ChoiceField(
        label=_("Due date policy"), required=False, choices=[("", _("Default")), *Policy.choices]
    )
    gaugings_limit = forms.IntegerField(
        label=_("Gaugings between inspections"),
        required=False,
        help_text=_("Counted when a gauge is returned. Once they are used up, it is due at once."),
    )


class GaugeTermsForm(TermsForm):
    reason = forms.CharField(label=_("Reason"), required=False, max_length=500)


class ExtensionForm(forms.Form):
    until = forms.DateField(label=_("New due date"), widget=DateInput())
    reason = forms.CharField(label=_("Reason"), max_length=500)
