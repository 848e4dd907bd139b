from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.web.forms import NumberField, posted
from inspection.rules.services import rules_change
from inspection.schedule.views import report_saved


class LaboratoryForm(forms.ModelForm):
    class Meta:
        model = Laboratory
        fields = [
            "name",
            "interval_months",
            "follows_forecast",
            "due_soon_days",
            "near_limit_percent",
            "implausible_mm",
            "decision_rule",
            "assumed_uncertainty_um",
            "go_sections",
            "other_sections",
            "directions",
            "flat_points",
        ]
        field_classes = {"implausible_mm": NumberField, "assumed_uncertainty_um": NumberField}


@requires(Right.MANAGE)
def laboratory_page(request: HttpRequest) -> HttpResponse:
    form = LaboratoryForm(posted(request), instance=Laboratory.current())
    if form.is_valid():
        report_saved(request, recomputed=rules_change(actor=signed_in(request), **form.cleaned_data))
        return redirect("laboratory")
    context = {"title": _("Laboratory settings"), "form": form, "submit_label": _("Save")}
    return render(request, "form_page.html", context)
