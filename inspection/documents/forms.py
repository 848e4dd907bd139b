"""What a request for a document may say. Pages and API routes read the same query."""

from typing import Any

from django import forms
from django.conf import settings
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from gaugetrack.registry.selectors import locations
from inspection.documents.stock import STOCKS


def _shops() -> list[tuple[str, Any]]:
    return [("", _("All shops")), *((shop, shop) for shop in locations())]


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


class ShopLabelsForm(LabelsForm):
    location = forms.ChoiceField(label=_("Shop"), required=False, choices=_shops)
    field_order = ["location", "size", "start"]
