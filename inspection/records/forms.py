from django import forms
from django.utils.translation import gettext_lazy as _


class VoidForm(forms.Form):
    reason = forms.CharField(
        label=_("What was wrong?"), max_length=500, widget=forms.TextInput({"autofocus": True})
    )


class DecisionForm(forms.Form):
    accepted = forms.TypedChoiceField(
        label=_("Decision"),
        choices=[("yes", _("Accept the gauge")), ("no", _("Reject the gauge"))],
        coerce="yes".__eq__,
        widget=forms.RadioSelect,
    )
    reason = forms.CharField(label=_("Grounds"), max_length=500)
