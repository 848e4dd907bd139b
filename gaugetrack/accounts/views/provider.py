"""The pages of signing in through the plant's provider. They load without the `oidc` extra."""

import logging
import time
from collections.abc import Callable
from dataclasses import asdict
from functools import wraps

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from gaugetrack.accounts import selectors
from gaugetrack.accounts.access import View, public
from gaugetrack.accounts.forms import JoinForm
from gaugetrack.accounts.models import User
from gaugetrack.accounts.provider import services
from gaugetrack.accounts.provider.configuration import Provider
from gaugetrack.accounts.provider.installation import EXPIRED, missing_extra
from gaugetrack.accounts.provider.person import Person
from gaugetrack.accounts.views.tokens import posted_by
from gaugetrack.common.errors import Refusal
from gaugetrack.common.text import tidy

logger = logging.getLogger(__name__)

_NEWCOMER = "newcomer"
_SECONDS_TO_DECIDE = 600


def _provider_page(view: Callable[[HttpRequest, Provider], HttpResponse]) -> View:
    """A fault leads back to the sign-in page, where a local administrator can still come in."""

    @wraps(view)
    def page(request: HttpRequest) -> HttpResponse:
        provider = settings.OIDC_PROVIDER
        # The local administrator comes first: once people are in, nobody would think of making one.
        if provider is None or selectors.needs_first_admin():
            return redirect("sign-in")
        try:
            if advice := missing_extra():
                raise Refusal(advice)
            return view(request, provider)
        except services.NoEntry as refusal:
            return _no_entry(request, refusal)
        except Refusal as refusal:
            logger.warning("A sign-in through the provider failed: %s", tidy(str(refusal)))
            messages.error(request, tidy(str(refusal)))
            return redirect("sign-in")

    return public(never_cache(page))


@_provider_page
def depart(request: HttpRequest, provider: Provider) -> HttpResponse:
    from gaugetrack.accounts.provider import flow

    # At a shared bench, the provider would otherwise sign the next person in as the last one.
    return flow.begin(request, provider, ask_who=request.session.get(services.SIGNED_OUT, False))


@_provider_page
def come_back(request: HttpRequest, provider: Provider) -> HttpResponse:
    from gaugetrack.accounts.provider import flow

    try:
        return flow.finish(request)
    except services.HasNamesake as found:
        request.session.cycle_key()  # From here on, the session stands for the person.
        request.session[_NEWCOMER] = {
            "person": asdict(found.person),
            "namesake": found.namesake.pk,
            "until": time.time() + _SECONDS_TO_DECIDE,
        }
        return redirect("provider-join")


@_provider_page
def join(request: HttpRequest, provider: Provider) -> HttpResponse:
    newcomer = request.session.get(_NEWCOMER)
    if not newcomer or newcomer["until"] < time.time():
        raise Refusal(EXPIRED)
    person, namesake = Person(**newcomer["person"]), User.objects.get(pk=newcomer["namesake"])
    form = JoinForm(posted_by(request, "join"), user=namesake, address=request.META.get("REMOTE_ADDR", ""))
    if form.is_valid():
        user = services.person_join(provider=provider, person=person, user=namesake)
    elif posted_by(request, "new"):
        user = services.person_admit(provider=provider, person=person, despite_namesake=True)
    else:
        return render(request, "accounts/join.html", {"form": form, "namesake": namesake})
    del request.session[_NEWCOMER]
    services.session_start(request=request, user=user)
    return redirect(settings.LOGIN_REDIRECT_URL)


def _no_entry(request: HttpRequest, refusal: services.NoEntry) -> HttpResponse:
    person = refusal.person
    logger.warning("%s was refused (%s), with the groups %r.", person.username, refusal.code, person.groups)
    request.session[services.SIGNED_OUT] = True
    context = {"refusal": refusal, "person": person, "groups": [tidy(group) for group in person.groups]}
    return render(request, "accounts/no_entry.html", context, status=refusal.status)
