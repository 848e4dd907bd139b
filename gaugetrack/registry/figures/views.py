from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.common.text import tidy
from gaugetrack.registry.figures.forms import ConfirmationForm
from gaugetrack.registry.figures.selectors import awaited_figures, designation_using, gauges_using
from gaugetrack.registry.figures.services import figure_confirm
from gaugetrack.registry.models import Gauge
from gaugetrack.web.forms import posted
from gaugetrack.web.paging import page_of
from standards.notation import unit_label
from standards.web.selectors import confirmation_history, confirmed_values, recalled_figure


@requires(Right.VIEW)
def figure_list(request: HttpRequest) -> HttpResponse:
    context = {
        "awaited": awaited_figures(),
        "to_reinspect": Gauge.objects.to_reinspect().order_by("number_order"),
        "page": page_of(request, confirmation_history()),
    }
    return render(request, "registry/figure_list.html", context)


@requires(Right.MANAGE)
def figure_page(request: HttpRequest) -> HttpResponse:
    key = tidy(request.GET.get("key", ""))
    try:
        designation = request.GET.get("designation") or designation_using(key)
        figure = recalled_figure(designation, key, confirmed_values())
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect("figures")
    history = list(confirmation_history().filter(key=key))
    form = ConfirmationForm(posted(request), initial={"supersedes": history[0].pk if history else None})
    form.fields["value"].label = _("Value in the standard, %(unit)s") % {"unit": unit_label(figure.unit)}
    if not (form["supersedes"].value() if form.is_bound else history):
        del form.fields["reason"]
    if form.is_valid():
        try:
            done = figure_confirm(
                actor=signed_in(request), key=key, designation=designation, **form.cleaned_data
            )
        except Refusal as refusal:
            form.show(refusal)
        else:
            message = _("%(symbol)s is confirmed. Gauges brought up to date: %(count)s.")
            messages.success(request, message % {"symbol": figure.symbol, "count": len(done.refrozen)})
            return redirect("figures")
    context = {
        "form": form,
        "figure": figure,
        "designation": designation,
        "history": history,
        "gauge_count": gauges_using(key).count(),
    }
    return render(request, "registry/figure_confirm.html", context)
