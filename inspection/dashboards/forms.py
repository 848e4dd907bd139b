from django import forms
from django.utils.translation import gettext_lazy as _

from gaugetrack.directory.selectors import shop_spelling
from gaugetrack.registry.choices import family_choices


def _any_family() -> list[tuple[str, str]]:
    return [("", str(_("Any family"))), *family_choices()]


class ScopeForm(forms.Form):
    location = forms.CharField(label=_("Shop"), required=False, max_length=100)
    family = forms.ChoiceField(label=_("Family"), required=False, choices=_any_family)

    def clean_location(self) -> str:
        typed: str = self.cleaned_data["location"]
        return typed and shop_spelling(typed)
