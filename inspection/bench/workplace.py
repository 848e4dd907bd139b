"""The instrument belongs to the bench, not to the person: the browser remembers it."""

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from devices.web.models import Instrument
from gaugetrack.accounts.access import signed_in
from inspection.bench.models import Draft

_COOKIE = "bench_instrument"
_YEAR_SECONDS = 365 * 24 * 3600


def instrument_at(request: HttpRequest) -> Instrument | None:
    """A new browser gets the laboratory's only instrument, unless somebody else is using it."""
    usable = Instrument.objects.filter(is_active=True).exclude(valid_until__lt=timezone.localdate())
    remembered = request.get_signed_cookie(_COOKIE, None)
    if remembered is not None:
        return usable.filter(pk=int(remembered)).first()
    only = list(usable[:2])
    if len(only) != 1:
        return None
    in_use = Draft.objects.filter(instrument=only[0], opened_at__date=timezone.localdate())
    return None if in_use.exclude(user=signed_in(request)).exists() else only[0]


def remember_instrument(response: HttpResponse, instrument_id: int | None) -> None:
    response.set_signed_cookie(
        _COOKIE, str(instrument_id or 0), max_age=_YEAR_SECONDS, httponly=True, samesite="Lax"
    )
