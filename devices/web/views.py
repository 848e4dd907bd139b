from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from devices.web import inbox, resolutions, selectors, services
from devices.web.forms import InstrumentForm, PressForm
from devices.web.models import Instrument
from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.web.forms import posted, refusals_shown_on

_READINGS_SHOWN = 15


@requires(Right.VIEW)
def instrument_list(request: HttpRequest) -> HttpResponse:
    return render(
        request,
        "devices/list.html",
        {"instruments": selectors.instrument_list(), "accessories": selectors.accessory_list()},
    )


@requires(Right.VIEW)
def instrument_page(request: HttpRequest, pk: int) -> HttpResponse:
    return _instrument_page(request, get_object_or_404(Instrument, pk=pk), PressForm())


@requires(Right.VIEW)
def instrument_live(request: HttpRequest, pk: int) -> HttpResponse:
    return render(request, "devices/live.html", _live_context(get_object_or_404(Instrument, pk=pk)))


@requires(Right.VIEW)
def instrument_changes(request: HttpRequest, pk: int) -> HttpResponse:
    """Redrawn only when it differs: a redraw would swallow a click on its button."""
    context = _changes_context(get_object_or_404(Instrument, pk=pk))
    if context["changes_shown"] == request.GET.get("shown"):
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    return render(request, "devices/resolution_changes.html", context)


@requires(Right.ADMINISTER)
def instrument_add(request: HttpRequest) -> HttpResponse:
    form = InstrumentForm(posted(request), initial={"station": request.GET.get("station")})
    if form.is_valid():
        with refusals_shown_on(form):
            return redirect(services.instrument_add(actor=signed_in(request), **form.settings()))
    return _form_page(request, form, title=_("Add an instrument"), cancel_url=reverse("instruments"))


@requires(Right.ADMINISTER)
def instrument_edit(request: HttpRequest, pk: int) -> HttpResponse:
    instrument = get_object_or_404(Instrument, pk=pk)
    form = InstrumentForm(posted(request), initial=InstrumentForm.initial_of(instrument))
    if form.is_valid():
        with refusals_shown_on(form):
            services.instrument_update(actor=signed_in(request), instrument=instrument, **form.settings())
            return redirect(instrument)
    title = _("Edit %(name)s") % {"name": instrument.name}
    return _form_page(request, form, title=title, cancel_url=instrument.get_absolute_url())


@requires(Right.INSPECT)
@require_POST
def instrument_request(request: HttpRequest, pk: int) -> HttpResponse:
    instrument = get_object_or_404(Instrument, pk=pk)
    try:
        services.instrument_request_reading(actor=signed_in(request), instrument=instrument)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    return redirect(instrument)


@requires(Right.INSPECT)
@require_POST
def simulator_press(request: HttpRequest, pk: int) -> HttpResponse:
    instrument = get_object_or_404(Instrument, pk=pk)
    form = PressForm(request.POST)
    if form.is_valid():
        with refusals_shown_on(form):
            services.simulator_press(actor=signed_in(request), instrument=instrument, **form.cleaned_data)
            return redirect(instrument)
    return _instrument_page(request, instrument, form)


@requires(Right.INSPECT)
@require_POST
def accept_resolution(request: HttpRequest, pk: int) -> HttpResponse:
    instrument = get_object_or_404(Instrument, pk=pk)
    try:
        resolutions.instrument_accept_resolution(
            actor=signed_in(request), instrument=instrument, mark=request.POST.get("mark", "")
        )
        messages.success(request, _("The new resolution is accepted. Measure again."))
    except Refusal as refusal:
        messages.error(request, str(refusal))
    return redirect(instrument)


def _live_context(instrument: Instrument) -> dict[str, Any]:
    return {
        "instrument": instrument,
        "readings": inbox.latest_readings(instrument.pk, _READINGS_SHOWN),
        "resolutions": resolutions.resolution_list(instrument),
    }


def _changes_context(instrument: Instrument) -> dict[str, Any]:
    changes = resolutions.resolution_changes(instrument)
    shown = ";".join(f"{change.mark}:{change.new.number}" for change in changes)
    return {"instrument": instrument, "changes": changes, "changes_shown": shown}


def _instrument_page(request: HttpRequest, instrument: Instrument, form: PressForm) -> HttpResponse:
    context = {**_live_context(instrument), **_changes_context(instrument), "form": form}
    return render(request, "devices/instrument.html", context)


def _form_page(request: HttpRequest, form: InstrumentForm, **context: str) -> HttpResponse:
    computers = [(station, selectors.ports_of(station)) for station in [None, *selectors.station_list()]]
    page = {"form": form, "submit_label": _("Save"), "computers": computers, **context}
    return render(request, "devices/form.html", page)
