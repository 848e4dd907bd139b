from django import forms
from django.utils.translation import gettext_lazy as _


class IssueForm(forms.Form):
    holder = forms.CharField(
        label=_("Holder"),
        help_text=_("A name, or a scanned badge. Scan another gauge here to issue it too."),
        widget=forms.TextInput({"autofocus": True, "data-select": True}),
    )
    shop = forms.CharField(label=_("Shop"), required=False, widget=forms.TextInput({"list": "locations"}))
    job = forms.CharField(label=_("Job"), required=False)


class ReturnForm(forms.Form):
    gaugings = forms.IntegerField(
        label=_("Gaugings made"),
        required=False,
        help_text=_("Leave empty if nobody counted."),
        # Plain text: a number field would keep the digits of a stray scan and drop its letters.
        widget=forms.TextInput({"autofocus": True, "inputmode": "numeric", "autocomplete": "off"}),
    )


class MoveForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), required=False, widget=forms.TextInput({"autofocus": True}))


class ConclusionForm(forms.Form):
    conclusion = forms.CharField(
        label=_("Conclusion"),
        help_text=_("Which parts were checked again, what was found, and what was done."),
        widget=forms.Textarea({"rows": 3}),
    )
