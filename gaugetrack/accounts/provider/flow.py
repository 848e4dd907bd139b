"""The authorization code flow. mozilla-django-oidc keeps the state, the nonce and the PKCE verifier."""

from base64 import b64encode
from typing import Any, NoReturn
from urllib.parse import parse_qsl, quote

from django.core.exceptions import SuspiciousOperation
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from mozilla_django_oidc import views

from gaugetrack.accounts.provider import services
from gaugetrack.accounts.provider.configuration import Provider
from gaugetrack.accounts.provider.discovery import Discovery, discover
from gaugetrack.accounts.provider.id_token import checked_claims, untrusted
from gaugetrack.accounts.provider.installation import EXPIRED, public_address
from gaugetrack.accounts.provider.person import NAME_CLAIMS, Person, groups_in, person_from
from gaugetrack.accounts.provider.transport import Json, fetch, not_a_provider, refused_by_provider
from gaugetrack.common.errors import Refusal


def begin(request: HttpRequest, provider: Provider, *, ask_who: bool) -> HttpResponse:
    """Send the browser to the provider. With `ask_who`, it may not go by whoever signed in there last."""
    discovery = discover(provider)
    endpoint, _, own_query = discovery.authorization.partition("?")
    usual_scopes = "profile email groups" if discovery.offers_groups_scope else "profile email"
    departure = _Departure(
        OIDC_OP_AUTHORIZATION_ENDPOINT=endpoint,
        OIDC_RP_CLIENT_ID=provider.client_id,
        OIDC_RP_SCOPES=" ".join(dict.fromkeys(["openid", *(provider.scopes or usual_scopes).split()])),
        OIDC_USE_PKCE=True,
        OIDC_AUTHENTICATION_CALLBACK_URL="provider-return",
        OIDC_AUTH_REQUEST_EXTRA_PARAMS={
            **dict(parse_qsl(own_query)),
            "redirect_uri": public_address(request, "provider-return"),
            **({"prompt": "login"} if ask_who else {}),
        },
    )
    response: HttpResponse = departure.get(request)
    return response


def finish(request: HttpRequest) -> HttpResponse:
    """Sign in whoever comes back from the provider. The library calls `ProviderBackend` on the way."""
    if error := request.GET.get("error"):
        raise refused_by_provider(error)
    try:
        response: HttpResponse = _Return.as_view()(request)
    except SuspiciousOperation:  # This browser began no such sign-in, or has finished it.
        raise Refusal(EXPIRED) from None
    return response


def identify(request: HttpRequest, provider: Provider, *, nonce: str, code_verifier: str) -> Person:
    discovery = discover(provider)
    grant = {
        "grant_type": "authorization_code",
        "code": request.GET["code"],
        "code_verifier": code_verifier,
        "redirect_uri": public_address(request, "provider-return"),
    }
    tokens = _redeem(grant, provider, discovery)
    if not isinstance(id_token := tokens.get("id_token"), str):
        raise not_a_provider(discovery.token)
    claims = checked_claims(
        id_token,
        key_set=fetch(discovery.keys),
        issuer=discovery.issuer,
        client_id=provider.client_id,
        nonce=nonce,
    )
    is_whole = groups_in(claims, provider.groups_claim) is not None and claims.keys() & NAME_CLAIMS
    if discovery.userinfo and not is_whole:
        details = fetch(discovery.userinfo, authorization=f"Bearer {tokens.get('access_token')}")
        if details.get("sub") != claims["sub"]:
            raise untrusted("userinfo")
        claims = details | claims
    return person_from(claims, provider)


def _redeem(grant: dict[str, str], provider: Provider, discovery: Discovery) -> Json:
    if not discovery.takes_basic_authentication:
        client = {"client_id": provider.client_id, "client_secret": provider.client_secret}
        return fetch(discovery.token, form=grant | client)
    # RFC 6749, 2.3.1: each half is percent-encoded first.
    pair = f"{quote(provider.client_id, safe='')}:{quote(provider.client_secret, safe='')}"
    return fetch(discovery.token, form=grant, authorization=f"Basic {b64encode(pair.encode()).decode()}")


class _Departure(views.OIDCAuthenticationRequestView):
    """Takes the library's settings as arguments, since discovery gives some of them."""

    def __init__(self, **options: Any) -> None:
        self._options = options
        super().__init__()

    def get_settings(self, name: str, *default: Any) -> Any:
        return self._options.get(name, *default)


class _Return(views.OIDCAuthenticationCallbackView):
    def login_success(self) -> HttpResponse:
        destination = self.success_url  # Signing in may empty the session that holds it.
        services.session_start(request=self.request, user=self.user)
        return redirect(destination)

    def login_failure(self) -> NoReturn:
        raise Refusal(EXPIRED)
