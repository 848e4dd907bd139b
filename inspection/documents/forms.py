"""What a request for a document may say. Pages and API routes read the same query."""

from typing import Any

from django import forms
from django.conf import settings
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from gaugetrack.registry.selectors import locations
from gaugetrack.web.forms import DateInput
from inspection.documents.recall import usual_due_by
from inspection.documents.stock import STOCKS


def _shops() -> list[tuple[str, Any]]:
    return [("", _("All shops")), *((shop, shop) for shop in locations())]


class _Checkbox(forms.CheckboxInput):
    def value_from_datadict(self, data: Any, files: Any, name: str) -> bool:
        """Django's own takes `0` and `no` for a tick."""
        return data.get(name, "").lower() in ("on", "true", "1", "yes")


class DocumentForm(forms.Form):
    lang = forms.ChoiceField(
        label=_("Language"), choices=settings.LANGUAGES, required=False, initial=get_language
    )


class ScheduleForm(DocumentForm):
    year = forms.IntegerField(
        label=_("Year"),
        min_value=1970,
        max_value=2200,
        required=False,
        initial=lambda: timezone.localdate().year,
    )
    shop = forms.ChoiceField(label=_("Shop"), required=False, choices=_shops)
    field_order = ["year", "shop"]


class LabelsForm(DocumentForm):
    size = forms.ChoiceField(
        label=_("Label paper"),
        required=False,
        choices=lambda: [(name, str(stock.label)) for name, stock in STOCKS.items()],
    )
    start = forms.IntegerField(
        label=_("First free place on the sheet"),
        help_text=_("Count from the upper left, row by row."),
        min_value=1,
        required=False,
        initial=1,
    )
    field_order = ["size", "start"]


class RecallForm(DocumentForm):
    due_by = forms.DateField(
        label=_("Include those due by"), required=False, initial=usual_due_by, widget=DateInput()
    )
    field_order = ["due_by"]


class ActForm(DocumentForm):
    act_number = forms.CharField(
        label=_("Number of the act"),
        help_text=_("Leave it empty to write it in by hand."),
        max_length=30,
        required=False,
    )
    written_off_from = forms.DateField(label=_("Written off from"), required=False, widget=DateInput())
    written_off_until = forms.DateField(label=_("Written off until"), required=False, widget=DateInput())
    draft = forms.BooleanField(
        label=_("Draft: also list gauges that are not written off yet"),
        required=False,
        widget=_Checkbox,
    )

    def clean(self) -> None:
        since, until = self.cleaned_data.get("written_off_from"), self.cleaned_data.get("written_off_until")
        if since and until and until < since:
            self.add_error("written_off_until", _("The period ends before it starts."))


class SelectionActForm(ActForm):
    written_off_from = written_off_until = None  # type: ignore[assignment]
    field_order = ["act_number", "draft"]


class ShopForm(DocumentForm):
    """The Documents page chooses gauges by their shop alone. The fields are the register's filters."""

    location = forms.ChoiceField(label=_("Shop"), required=False, choices=_shops)
    field_order = ["location"]


class ShopLabelsForm(ShopForm, LabelsForm):
    field_order = ["location", "size", "start"]


class ShopRecallForm(ShopForm, RecallForm):
    out = forms.ChoiceField(
        label=_("Gauges"),
        required=False,
        choices=[("", _("Out with a holder, or in store")), ("true", _("Out with a holder"))],
    )
    field_order = ["location", "due_by", "out"]


class ShopActForm(ShopForm, ActForm):
    draft = None  # type: ignore[assignment]
    field_order = ["location", "written_off_from", "written_off_until", "act_number"]
