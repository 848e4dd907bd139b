from django import forms
from django.utils.translation import gettext_lazy as _


class RenameForm(forms.Form):
    name = forms.CharField(label=_("New name"), widget=forms.TextInput({"autofocus": True}))


class MergeForm(forms.Form):
    into = forms.CharField(
        label=_("Name to keep"),
        widget=forms.TextInput({"autofocus": True, "list": "names", "autocomplete": "off"}),
    )


class BadgeForm(forms.Form):
    code = forms.CharField(
        label=_("Scan the badge"), widget=forms.TextInput({"autofocus": True, "autocomplete": "off"})
    )
    holder = forms.CharField(
        label=_("Holder"), widget=forms.TextInput({"list": "holders", "autocomplete": "off"})
    )
