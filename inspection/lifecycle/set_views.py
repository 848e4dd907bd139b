from functools import partial

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.forms import ScanForm
from gaugetrack.registry.models import Gauge
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.pages import form_page
from inspection.lifecycle.sets import possible_partners, set_join, set_part


@requires(Right.REGISTER)
def join(request: HttpRequest, pk: int) -> HttpResponse:
    gauge, form = get_object_or_404(Gauge, pk=pk), ScanForm.of(request)
    form.fields["number"].label = _("Scan or type the other gauge's number")
    if form.is_valid():
        with refusals_shown_on(form):
            set_join(actor=signed_in(request), gauge=gauge, partner=form.gauge())
            return redirect(gauge)
    context = {"gauge": gauge, "form": form, "suggested": form.candidates or possible_partners(gauge)}
    return render(request, "lifecycle/join.html", context)


@requires(Right.REGISTER)
def part(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    return form_page(
        request,
        forms.Form(posted(request)),
        partial(set_part, actor=signed_in(request), gauge=gauge),
        title=_("Part the set of gauge %(number)s") % {"number": gauge.number},
        intro=_("After this each gauge is issued on its own."),
        submit_label=_("Part the set"),
        back=gauge.get_absolute_url(),
    )
