from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from gaugetrack.common.errors import Refusal
from gaugetrack.common.verdict import Verdict, verdict_choices
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.scanning import gauge_by_scan
from gaugetrack.web.forms import DateInput, NumberListField
from inspection.judging.coverage import is_judgeable
from inspection.judging.readings import Reading
from inspection.ledger.models import Inspection
from standards.inches import Ruler
from standards.limits import Element, Feature, Unit
from standards.notation import unit_label
from standards.web.inch_fields import InchListField

_MOST_GAUGES = 1000


def _laboratory_field() -> forms.CharField:
    widget = forms.TextInput({"list": "laboratories", "autocomplete": "off"})
    return forms.CharField(label=_("Outside laboratory"), max_length=200, widget=widget)


class DueBackForm(forms.Form):
    due_back = forms.DateField(label=_("Expected back"), widget=DateInput())


class BatchForm(DueBackForm):
    laboratory = _laboratory_field()
    gauges = forms.CharField(
        label=_("Gauges"),
        help_text=_("Scan or type their numbers, one on each line. Or tick them in the register."),
        widget=forms.Textarea({"rows": 8}),
    )
    note = forms.CharField(label=_("Note"), required=False, max_length=500)

    field_order = ["laboratory", "due_back", "gauges", "note"]

    def clean_gauges(self) -> list[Gauge]:
        lines = [line for line in self.cleaned_data["gauges"].splitlines() if line.strip()]
        if len(lines) > _MOST_GAUGES:
            raise forms.ValidationError(_("A batch holds at most %(most)s gauges.") % {"most": _MOST_GAUGES})
        gauges, problems = [], []
        for line in lines:
            try:
                gauges.append(gauge_by_scan(line))
            except Refusal as refusal:
                problems.append(str(refusal))
        if problems:
            raise forms.ValidationError(problems)
        return gauges


class ReasonForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=500, widget=forms.TextInput({"autofocus": True}))


class CertificateForm(forms.Form):
    """With a field for the values of each feature that can be judged."""

    laboratory = _laboratory_field()
    number = forms.CharField(
        label=_("Certificate's number"), max_length=100, widget=forms.TextInput({"autofocus": True})
    )
    date = forms.DateField(label=_("Certificate's date"), widget=DateInput())
    verdict = forms.TypedChoiceField(
        label=_("Certificate's verdict"), choices=verdict_choices, coerce=Verdict, widget=forms.RadioSelect
    )
    scan = forms.FileField(label=_("Scan of the certificate"), required=False)
    note = forms.CharField(label=_("Note"), required=False, max_length=2000)
    confirmed = forms.BooleanField(label=_("The certificate really gives these values"), required=False)
    void_reason = forms.CharField(label=_("What was wrong?"), max_length=500)

    def __init__(
        self, data: Any, files: Any, *, gauge: Gauge, replaces: Inspection | None, laboratory: str
    ) -> None:
        super().__init__(data, files, initial={"laboratory": laboratory})
        self.features: dict[str, tuple[Element, Feature]] = {}
        for element in gauge.limits.elements:
            for feature in filter(is_judgeable, element.features):
                name = f"value_{len(self.features)}"
                self.features[name] = element, feature
                ruler = Ruler.of(gauge.limits, feature)
                unit = "" if ruler.unit == Unit.MM else f", {unit_label(ruler.unit)}"
                self.fields[name] = (InchListField if ruler.inches else NumberListField)(
                    label=f"{element.label} · {feature.label}{unit}", required=False
                )
        if replaces is None:
            del self.fields["void_reason"]
        else:
            self.initial = self._as_entered(replaces)

    def main_values(self) -> list[forms.BoundField]:
        return [self[name] for name, (_element, feature) in self.features.items() if feature.main]

    def other_values(self) -> list[forms.BoundField]:
        return [self[name] for name, (_element, feature) in self.features.items() if not feature.main]

    def has_other_values(self) -> bool:
        return any(field.value() for field in self.other_values())

    def readings(self) -> list[Reading]:
        return [
            Reading(element.code, feature.name, value, confirmed=self.cleaned_data["confirmed"])
            for name, (element, feature) in self.features.items()
            for value in self.cleaned_data[name]
        ]

    def _as_entered(self, record: Inspection) -> dict[str, Any]:
        values = {
            name: tuple(each.value for each in record.readings if each.is_of(*place))
            for name, place in self.features.items()
        }
        return {**(record.stored_certificate or {}), "date": record.date, "note": record.note, **values}
