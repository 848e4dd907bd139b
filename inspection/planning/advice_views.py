"""What a person does about the advice to replace a gauge."""

from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.directory.selectors import holder_names
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.scanning import AmbiguousScan, gauge_by_scan
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.pages import form_page
from inspection.lifecycle.sets import partner_of
from inspection.lifecycle.takers import refuse_gauge_as_holder
from inspection.planning.forms import KeepForm, SwapForm
from inspection.planning.spares import offer_for
from inspection.planning.swaps import Swap, gauge_swap
from inspection.schedule.orders import gauge_keep

_PLACES = {"bench": "bench", "counter": "store"}


@requires(Right.ISSUE)
def swap(request: HttpRequest, pk: int) -> HttpResponse:
    """The panels post here too, so a swap that has become impossible ends on this form, with the cause."""
    gauge = get_object_or_404(Gauge, pk=pk)
    place = _PLACES.get(request.GET.get("place", ""))
    back = reverse(place) if place else gauge.get_absolute_url()
    form = SwapForm(posted(request))
    if not gauge.holder:
        del form.fields["gaugings"]
    if form.is_valid():
        with refusals_shown_on(form):
            _report(request, _swapped(request, gauge, **form.cleaned_data))
            return redirect(back)
    offer = offer_for(gauge)
    form.initial = {"spare": offer.spare, "holder": offer.loan and offer.loan.holder}
    if offer.spare is None:
        form.fields["spare"].help_text = _("The store has no fit spare.")
    elif form.is_bound:
        form.fields["spare"].help_text = f"{_('Spare in store:')} {offer.spare}"
    context = {
        "title": _("Swap gauge %(number)s for a spare") % {"number": gauge.number},
        "intro": _("The gauge is taken back and blocked, and the spare goes out for the same job."),
        "submit_label": _("Swap"),
        "cancel_url": back,
    }
    return render(
        request, "planning/swap.html", {**context, "gauge": gauge, "form": form, "holders": holder_names()}
    )


@requires(Right.MANAGE)
def keep(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    return form_page(
        request,
        KeepForm(posted(request)),
        partial(gauge_keep, actor=signed_in(request), gauge=gauge),
        title=_("Keep gauge %(number)s in use") % {"number": gauge.number},
        intro=_("The advice to replace it is lifted until its next inspection. Its due date stays."),
        submit_label=_("Keep in use"),
        back=gauge.get_absolute_url(),
    )


def _swapped(
    request: HttpRequest, gauge: Gauge, spare: str, holder: str, gaugings: int | None = None
) -> Swap:
    if not holder.isdigit():
        refuse_gauge_as_holder(holder, field="holder")
    return gauge_swap(
        actor=signed_in(request), gauge=gauge, spare=_scanned(spare), holder=holder, gaugings=gaugings
    )


def _scanned(typed: str) -> Gauge:
    try:
        return gauge_by_scan(typed)
    except AmbiguousScan:
        return gauge_by_scan(typed, exact=True)


def _report(request: HttpRequest, done: Swap) -> None:
    for gauge in filter(None, (done.loan.gauge, partner_of(done.loan.gauge))):
        names = {"number": gauge.number, "holder": done.loan.holder}
        messages.success(request, _("Gauge %(number)s is issued to %(holder)s.") % names)
    messages.info(
        request, _("Gauge %(number)s is blocked. Put it aside to be written off.") % {"number": done.replaced}
    )
