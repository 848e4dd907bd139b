from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from gaugetrack.registry.models import Gauge
from gaugetrack.web.forms import DateInput


class IssueForm(forms.Form):
    holder = forms.CharField(
        label=_("Holder"),
        help_text=_("A name, or a scanned badge. Scan another gauge here to issue it too."),
        widget=forms.TextInput(
            {"autofocus": True, "data-select": True, "list": "holders", "autocomplete": "off"}
        ),
    )
    shop = forms.CharField(label=_("Shop"), required=False, widget=forms.TextInput({"list": "locations"}))
    job = forms.CharField(label=_("Job"), required=False)
    expected_return = forms.DateField(label=_("Expected back on"), required=False, widget=DateInput())
    expected_gaugings = forms.IntegerField(
        label=_("Gaugings expected"),
        required=False,
        min_value=1,
        help_text=_("Give either, to be warned of a gauge that will not last the job."),
        widget=forms.TextInput({"inputmode": "numeric", "autocomplete": "off"}),
    )


class ReturnForm(forms.Form):
    gaugings = forms.IntegerField(
        label=_("Gaugings made"),
        required=False,
        help_text=_("Leave empty if nobody counted."),
        # Plain text: a number field would keep the digits of a stray scan and drop its letters.
        widget=forms.TextInput({"autofocus": True, "inputmode": "numeric", "autocomplete": "off"}),
    )
    whole_set = forms.BooleanField(required=False, initial=True)

    def __init__(self, data: QueryDict | None, *, partner: Gauge | None, **options: Any) -> None:
        """`partner` is the other gauge of the set, if the same holder has it."""
        super().__init__(data, **options)
        if partner is None:
            del self.fields["whole_set"]
        else:
            label = _("Take back %(number)s too, the other gauge of the set")
            self.fields["whole_set"].label = label % {"number": partner.number}


class MoveForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), required=False, widget=forms.TextInput({"autofocus": True}))


class ConclusionForm(forms.Form):
    conclusion = forms.CharField(
        label=_("Conclusion"),
        help_text=_("Which parts were checked again, what was found, and what was done."),
        widget=forms.Textarea({"rows": 3}),
    )
