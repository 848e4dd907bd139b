from decimal import Decimal
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.laboratory.models import LETTERHEAD_FIELDS, Laboratory
from gaugetrack.web.forms import NumberField, posted
from inspection.laboratory_settings.services import rules_change
from inspection.schedule.views import report_saved

_SECTIONS = (
    (gettext_lazy("On printed documents"), LETTERHEAD_FIELDS),
    (
        gettext_lazy("Due dates and warnings"),
        (
            "interval_months",
            "follows_forecast",
            "risk_percent",
            "daily_capacity",
            "due_soon_days",
            "near_limit_percent",
        ),
    ),
    (
        gettext_lazy("Judging readings"),
        (
            "decision_rule",
            "guard_factor",
            "assumed_uncertainty_um",
            "coarse_percent",
            "implausible_mm",
            "requires_full_incoming",
        ),
    ),
    (gettext_lazy("Places to measure"), ("go_sections", "other_sections", "directions", "flat_points")),
)


class LaboratoryForm(forms.ModelForm):
    class Meta:
        model = Laboratory
        fields = [name for _title, names in _SECTIONS for name in names]
        field_classes = {
            "implausible_mm": NumberField,
            "assumed_uncertainty_um": NumberField,
            "guard_factor": NumberField,
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # A script written for release 0.1.0 posts the form without these.
        self.fields["guard_factor"].required = False
        self.fields["risk_percent"].required = False

    def clean_risk_percent(self) -> int:
        percent: int | None = self.cleaned_data["risk_percent"]
        return self.instance.risk_percent if percent is None else percent

    def clean_guard_factor(self) -> Decimal:
        factor: Decimal | None = self.cleaned_data["guard_factor"]
        return self.instance.guard_factor if factor is None else factor

    def sections(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [(str(title), [self[name] for name in names]) for title, names in _SECTIONS]


@requires(Right.MANAGE)
def laboratory_page(request: HttpRequest) -> HttpResponse:
    form = LaboratoryForm(posted(request), instance=Laboratory.current())
    if form.is_valid():
        report_saved(request, recomputed=rules_change(actor=signed_in(request), **form.cleaned_data))
        return redirect("laboratory")
    context = {"title": _("Laboratory settings"), "form": form, "submit_label": _("Save")}
    return render(request, "laboratory/settings.html", context)
