import re
from collections.abc import Sequence
from typing import Any, Self

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from gaugetrack.registry.choices import Policy
from gaugetrack.registry.drawing import MOST_SIZES, DrawingSize
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.number_ranges import numbers_between
from gaugetrack.registry.own_fields.forms import OwnValuesForm
from gaugetrack.registry.scanning import AmbiguousScan, gauge_by_scan
from gaugetrack.web.forms import NumberField, posted, refusals_shown_on
from standards.limits import Limits, Wears

_BOTH_ENDS = re.compile(r"(.*[0-9].*?)\s*(?:…|\.{2,3})\s*([^.].*)")
_REGISTERED_UNASKED = 50


class DescriptionForm(OwnValuesForm):
    number = forms.CharField(
        label=_("Inventory number"), max_length=200, widget=forms.TextInput({"autofocus": True})
    )
    location = forms.CharField(label=_("Shop"), required=False, widget=forms.TextInput({"list": "locations"}))
    maker = forms.CharField(label=_("Maker"), required=False)
    serial_number = forms.CharField(label=_("Serial number"), required=False)
    drawing = forms.CharField(label=_("Drawing"), required=False)
    part = forms.CharField(label=_("Part"), required=False)
    storage_cell = forms.CharField(label=_("Storage cell"), required=False)
    responsible = forms.CharField(label=_("Person responsible"), required=False)
    note = forms.CharField(label=_("Note"), required=False, widget=forms.Textarea({"rows": 2}))


class MarkingForm(forms.Form):
    designation = forms.CharField(
        label=_("Marking"),
        help_text=_("As engraved on the gauge, for example 25H7, 40f7 or M10-6g."),
        widget=forms.TextInput({"autocomplete": "off", "spellcheck": "false"}),
    )


class DrawingForm(forms.Form):
    designation = forms.CharField(label=_("Drawing"), help_text=_("The drawing's number or title."))


class _NewGaugeForm(DescriptionForm):
    last_number = forms.CharField(
        label=_("Last number, for several alike"),
        required=False,
        help_text=_("From P-098 to P-117 gives twenty gauges."),
    )
    interval_months = forms.IntegerField(
        label=_("Interval, months"),
        required=False,
        help_text=_("Leave empty for the laboratory's usual one. Only a manager may give a longer one."),
    )

    field_order = ["number", "designation", "last_number", "location", "maker", "interval_months", "note"]
    # Set when a long range waits for a second press: a gauge is never deleted, so a slip would stay.
    unconfirmed_count = 0

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        if not cleaned.get("last_number") and (ends := _BOTH_ENDS.fullmatch(cleaned.get("number", ""))):
            cleaned["number"], cleaned["last_number"] = ends.groups()
        if cleaned.get("number") and cleaned.get("last_number"):
            with refusals_shown_on(self):
                self._ask_if_many(len(numbers_between(cleaned["number"], cleaned["last_number"])))
        return cleaned

    def _ask_if_many(self, count: int) -> None:
        if count > _REGISTERED_UNASKED and self.data.get("confirmed_count") != str(count):
            self.unconfirmed_count = count
            message = _("Gauges in this range: %(count)s. If that is right, save again.")
            self.add_error("last_number", message % {"count": count})

    def folded_fields(self) -> list[forms.BoundField]:
        """Those that most gauges do without."""
        return [field for field in self if field.name not in self.field_order]

    def first_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name in self.field_order]

    def is_unfolded(self) -> bool:
        return any(field.value() or field.errors for field in self.folded_fields())


class NewStandardGaugeForm(_NewGaugeForm, MarkingForm):
    pass


class NewSpecialGaugeForm(_NewGaugeForm, DrawingForm):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        del self.fields["drawing"]  # Its designation is its drawing.


class CopyForm(_NewGaugeForm):
    policy = forms.ChoiceField(
        label=_("Due date policy"), required=False, choices=[("", _("As the family's")), *Policy.choices]
    )
    gaugings_limit = forms.IntegerField(label=_("Gaugings between inspections"), required=False)


class DrawingSizeForm(forms.Form):
    element = forms.CharField(label=_("Element"))
    feature = forms.CharField(label=_("Feature"), required=False)
    new_min = NumberField(label=_("Smallest new size"))
    new_max = NumberField(label=_("Largest new size"))
    wear_limit = NumberField(label=_("Wear limit"), required=False)
    wears = forms.TypedChoiceField(
        label=_("Wear makes it"),
        choices=[("", "—"), (Wears.DOWN, _("smaller")), (Wears.UP, _("larger"))],
        coerce=Wears,
        empty_value=None,
        required=False,
    )

    def has_changed(self) -> bool:
        """A row counts when it holds anything, so emptying one removes it."""
        return any(field.data for field in self)


class BaseDrawingSizes(forms.BaseFormSet):
    def initial_form_count(self) -> int:
        return 0 if self.is_bound else super().initial_form_count()


DrawingSizes = forms.formset_factory(
    DrawingSizeForm, formset=BaseDrawingSizes, extra=3, max_num=MOST_SIZES, absolute_max=MOST_SIZES
)


def typed_sizes(rows: forms.BaseFormSet) -> list[DrawingSize]:
    return [DrawingSize(**row.cleaned_data) for row in rows if row.cleaned_data]


def drawing_rows(limits: Limits) -> list[dict[str, Any]]:
    copied = ("new_min", "new_max", "wear_limit", "wears")
    return [
        {
            "element": element.code,
            "feature": feature.name,
            **{name: getattr(feature, name) for name in copied},
        }
        for element in limits.elements
        for feature in element.features
    ]


class ScanForm(forms.Form):
    """A gauge named by scanner or keyboard in `number`, or by a button in `chosen`."""

    number = forms.CharField(
        label=_("Scan or type the gauge's number"),
        widget=forms.TextInput(
            {"autofocus": True, "autocomplete": "off", "class": "scan-field", "data-select": True}
        ),
    )
    candidates: Sequence[Gauge] = ()

    @classmethod
    def of(cls, request: HttpRequest) -> Self:
        data = posted(request)
        return cls({**data.dict(), "number": data["chosen"]} if data and "chosen" in data else data)

    def gauge(self) -> Gauge:
        try:
            return gauge_by_scan(self.cleaned_data["number"], exact="chosen" in self.data)
        except AmbiguousScan as doubt:
            self.candidates = doubt.gauges
            raise
