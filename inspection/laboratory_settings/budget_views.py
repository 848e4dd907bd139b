from dataclasses import fields
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.laboratory.services import laboratory_update
from gaugetrack.web.forms import NumberField, posted
from gaugetrack.web.pages import form_page
from inspection.budgets.budget import Distribution
from inspection.budgets.sources import Assumptions, Gap, OwnLine
from inspection.laboratory_settings.own_lines import own_line_add, own_line_remove
from inspection.methods.method import MethodKind

_FIGURES = [each.name for each in fields(Assumptions)]


def _methods() -> list[tuple[str, str]]:
    return [("", gettext("Every method")), *((kind.value, str(kind.label)) for kind in MethodKind)]


def _distributions() -> list[tuple[str, str]]:
    return [(each.value, str(each.label)) for each in Distribution]


class BudgetsForm(forms.ModelForm):
    class Meta:
        model = Laboratory
        fields = ["keeps_budgets", *_FIGURES]
        field_classes = dict.fromkeys(_FIGURES, NumberField)


class OwnLineForm(forms.Form):
    name = forms.CharField(label=_("Source of uncertainty"), widget=forms.TextInput({"autofocus": True}))
    method = forms.ChoiceField(label=_("Measuring method"), choices=_methods, required=False)
    value_um = NumberField(
        label=_("Value, µm"), help_text=_("A ± limit; for a normal distribution, one standard deviation.")
    )
    um_per_m = NumberField(label=_("Plus, µm per metre"), required=False)
    distribution = forms.ChoiceField(
        label=_("Distribution"), choices=_distributions, initial=Distribution.RECTANGULAR.value
    )
    dof = forms.IntegerField(
        label=_("Degrees of freedom"), required=False, max_value=100_000, help_text=_("Empty means infinite.")
    )
    stands_for = forms.ChoiceField(
        label=_("Stands for"),
        required=False,
        choices=[
            ("", "—"),
            (Gap.REPEATABILITY.value, _("repeatability, until the instrument has a study")),
            (Gap.STYLUS.value, _("the uncertainty of the stylus constant")),
        ],
    )


@requires(Right.MANAGE)
def budgets_page(request: HttpRequest) -> HttpResponse:
    laboratory = Laboratory.current()
    form = BudgetsForm(posted(request), instance=laboratory)
    if form.is_valid():
        laboratory_update(actor=signed_in(request), **form.cleaned_data)
        messages.success(request, gettext("Saved. Earlier records stay as they are."))
        return redirect("budgets")
    methods, distributions = dict(_methods()), dict(_distributions())
    lines = [
        (line, methods[line.method], distributions[line.distribution])
        for line in map(OwnLine.from_stored, laboratory.budget_lines)
    ]
    return render(request, "laboratory/budgets.html", {"form": form, "lines": lines})


@requires(Right.MANAGE)
def add_line(request: HttpRequest) -> HttpResponse:
    def add(**typed: Any) -> None:
        own_line_add(actor=signed_in(request), line=OwnLine(**typed))

    title = gettext("Add a line")
    return form_page(request, OwnLineForm(posted(request)), add, title=title, back=reverse("budgets"))


@requires(Right.MANAGE)
@require_POST
def remove_line(request: HttpRequest) -> HttpResponse:
    name, method = request.POST.get("name", ""), request.POST.get("method", "")
    own_line_remove(actor=signed_in(request), name=name, method=method)
    return redirect("budgets")
