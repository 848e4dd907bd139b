import re
from decimal import Decimal
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from devices.web.models import Equipment, EquipmentKind
from gaugetrack.common.errors import Refusal
from gaugetrack.common.text import tidy
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_by_number
from gaugetrack.web.forms import DateInput, NumberField
from inspection.studies.models import StudyKind

_FIELDS_OF: dict[str, str] = {
    StudyKind.ATTRIBUTE: "gauge appraisers parts bad_parts trials",
    StudyKind.TYPE1: "equipment reference_mm tolerance_mm spread appraisers trials",
    StudyKind.GRR: "equipment tolerance_mm alpha appraisers parts trials",
}
_USUAL: dict[str, dict[str, int]] = {
    StudyKind.ATTRIBUTE: {"parts": 50, "trials": 3},
    StudyKind.TYPE1: {"trials": 50},
    StudyKind.GRR: {"parts": 10, "trials": 3},
}
_OF_A_PLAN = {"appraisers", "parts", "bad_parts", "trials"}
_OF_A_FILE = {"file", "finished_on"}


class StudyForm(forms.Form):
    """Only the fields that the kind needs, for a plan or for a table that is imported."""

    gauge = forms.CharField(label=_("Inventory number"), max_length=100)
    equipment = forms.ModelChoiceField(
        Equipment.objects.filter(kind=EquipmentKind.INSTRUMENT, is_active=True), label=_("Instrument")
    )
    file = forms.FileField(
        label=_("File"),
        help_text=_(
            "Columns part, appraiser, trial and value; or part, A1, A2, B1 and so on. "
            "Attribute agreement also needs reference; type 1 needs only value."
        ),
    )
    finished_on = forms.DateField(label=_("Date"), widget=DateInput(), initial=timezone.localdate)
    reference_mm = NumberField(label=_("The master's size, mm"))
    tolerance_mm = NumberField(
        label=_("Tolerance to be checked, mm"),
        help_text=_("The width of the zone that this instrument has to judge."),
    )
    spread = forms.TypedChoiceField(
        label=_("Spread L, in standard deviations"), choices=[(6, "6"), (4, "4")], coerce=int
    )
    alpha = forms.TypedChoiceField(
        label=_("Significance level for the interaction"),
        choices=[("0.05", "5 %"), ("0.25", "25 %")],
        coerce=Decimal,
    )
    appraisers = forms.CharField(
        label=_("Appraisers"), max_length=600, help_text=_("Names, separated by commas.")
    )
    parts = forms.IntegerField(label=_("Number of parts"), min_value=2, max_value=200)
    bad_parts = forms.CharField(
        label=_("Numbers of the bad parts"),
        max_length=1000,
        help_text=_("As measured beforehand, such as 3, 7, 12-15. They stay hidden until the study ends."),
    )
    trials = forms.IntegerField(label=_("Trials of each part"), min_value=2, max_value=200)
    repeat_months = forms.IntegerField(
        label=_("Repeat after, months"), min_value=1, max_value=120, required=False, initial=12
    )
    note = forms.CharField(label=_("Note"), max_length=500, required=False)

    def __init__(self, data: Any, files: Any, *, kind: str, importing: bool, initial: dict[str, Any]) -> None:
        super().__init__(data, files, initial={**_USUAL[kind], **initial})
        self.kind = kind
        wanted = {*_FIELDS_OF[kind].split(), "repeat_months", "note"}
        wanted = wanted - _OF_A_PLAN | _OF_A_FILE if importing else wanted
        self.fields = {name: field for name, field in self.fields.items() if name in wanted}
        if kind == StudyKind.GRR:
            self.fields["tolerance_mm"].required = False
        if kind == StudyKind.TYPE1 and not importing:
            self.fields["appraisers"].label, self.fields["appraisers"].help_text = _("Appraiser"), ""
            self.fields["trials"].label = _("Number of readings")

    def clean_gauge(self) -> Gauge:
        try:
            return gauge_by_number(self.cleaned_data["gauge"])
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from refusal

    def clean_appraisers(self) -> list[str]:
        text = tidy(self.cleaned_data["appraisers"])
        typed = [text] if self.kind == StudyKind.TYPE1 else re.split("[,;]", text)
        names = [name.strip()[:60] for name in typed if name.strip()]
        if not 1 <= len(names) <= 10 or len({name.casefold() for name in names}) < len(names):
            raise forms.ValidationError(_("Name from 1 to 10 appraisers, each once."))
        return names

    def clean_bad_parts(self) -> set[int]:
        numbers: set[int] = set()
        for word in re.findall(r"[^\s,;]+", self.cleaned_data["bad_parts"]):
            match = re.fullmatch(r"([0-9]{1,3})(?:[-–]([0-9]{1,3}))?", word)
            span = range(int(match[1]), int(match[2] or match[1]) + 1) if match else ()
            if not span:
                raise forms.ValidationError(_("Write the numbers like 3, 7, 12-15."))
            numbers.update(span)
        return numbers

    def clean_note(self) -> str:
        return tidy(self.cleaned_data["note"])


class ReasonForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=500)


class TrialForm(forms.Form):
    action = forms.ChoiceField(choices=[(name, name) for name in ("enter", "back", "listen", "collect")])
    position = forms.IntegerField(min_value=0)
    text = forms.CharField(required=False)
