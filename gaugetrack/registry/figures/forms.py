from django import forms
from django.utils.translation import gettext_lazy as _

from gaugetrack.common.errors import Refusal
from gaugetrack.web.forms import NumberField

_ASKED_AFTER = {"far_value": "looked_again", "verdicts_rest_on_it": "will_reinspect"}


class ConfirmationForm(forms.Form):
    # Not filled in beforehand: copying it from the standard is the check.
    value = NumberField(label=_("Value in the standard"))
    source = forms.CharField(
        label=_("Checked against"), help_text=_("The document, its edition, and the table or page.")
    )
    reason = forms.CharField(label=_("What was wrong with the earlier confirmation?"))
    supersedes = forms.IntegerField(required=False, widget=forms.HiddenInput)
    looked_again = forms.BooleanField(
        label=_("I have looked again, and the value is right"), required=False, widget=forms.HiddenInput
    )
    will_reinspect = forms.BooleanField(
        label=_("These gauges will be inspected again"), required=False, widget=forms.HiddenInput
    )

    def show(self, refusal: Refusal) -> None:
        """A tick box appears once its question has been put, and stays in sight while it is ticked."""
        self.add_error(refusal.field if refusal.field in self.fields else None, str(refusal))
        for code, name in _ASKED_AFTER.items():
            if refusal.code == code or self.cleaned_data.get(name):
                self.fields[name].widget = forms.CheckboxInput()
