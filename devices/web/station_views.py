from functools import partial

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext, gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from devices.web import selectors, stations
from devices.web.models import Station
from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.pages import form_page


class StationForm(forms.Form):
    name = forms.CharField(label=gettext_lazy("Name"), widget=forms.TextInput({"autofocus": True}))


@requires(Right.ADMINISTER)
def station_list(request: HttpRequest) -> HttpResponse:
    return render(request, "devices/stations.html", {"stations": selectors.station_list()})


@requires(Right.ADMINISTER)
def station_page(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(request, get_object_or_404(Station, pk=pk))


@requires(Right.ADMINISTER)
@never_cache
def add(request: HttpRequest) -> HttpResponse:
    form = StationForm(posted(request))
    if form.is_valid():
        with refusals_shown_on(form):
            return _page(request, *stations.station_add(actor=signed_in(request), **form.cleaned_data))
    context = {"title": gettext("Add a station"), "submit_label": gettext("Save"), "form": form}
    return render(request, "form_page.html", {**context, "cancel_url": reverse("stations")})


@requires(Right.ADMINISTER)
def rename(request: HttpRequest, pk: int) -> HttpResponse:
    station = get_object_or_404(Station, pk=pk)
    return form_page(
        request,
        StationForm(posted(request), initial={"name": station.name}),
        partial(stations.station_rename, actor=signed_in(request), station=station),
        title=gettext("Rename the station"),
        back=station.get_absolute_url(),
    )


@requires(Right.ADMINISTER)
@require_POST
@never_cache
def replace_token(request: HttpRequest, pk: int) -> HttpResponse:
    station = get_object_or_404(Station, pk=pk)
    if request.POST.get("replaces") != _token_mark(station):
        # Reloading the page must not cut off the station that has just been given the token.
        messages.info(request, gettext("The token has changed meanwhile, so it was left as it is."))
        return redirect(station)
    return _page(request, station, stations.station_replace_token(actor=signed_in(request), station=station))


@requires(Right.ADMINISTER)
@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    station = get_object_or_404(Station, pk=pk)
    stations.station_revoke_token(actor=signed_in(request), station=station)
    return redirect(station)


def _token_mark(station: Station) -> str:
    return station.token_digest[:8]


def _page(request: HttpRequest, station: Station, secret: str = "") -> HttpResponse:
    """The secret goes into this response only, never into the session."""
    context = {
        "station": station,
        "secret": secret,
        "token_mark": _token_mark(station),
        "server": request.build_absolute_uri("/").rstrip("/"),
        "instruments": selectors.instrument_list().filter(station=station),
        "ports": selectors.ports_of(station),
    }
    return render(request, "devices/station.html", context)
