"""What the provider says of itself. It is asked at each sign-in, so a change or an outage shows at once."""

from dataclasses import dataclass

from gaugetrack.accounts.provider.configuration import DISCOVERY_PATH, Provider, is_protected
from gaugetrack.accounts.provider.transport import Json, fetch, not_a_provider
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase


@dataclass(frozen=True)
class Discovery:
    issuer: str  # As the provider spells it in its tokens.
    authorization: str
    token: str
    keys: str
    userinfo: str | None
    offers_groups_scope: bool
    takes_basic_authentication: bool


def discover(provider: Provider) -> Discovery:
    address = provider.issuer + DISCOVERY_PATH
    document = fetch(address)
    issuer = document.get("issuer")
    if not isinstance(issuer, str):
        raise not_a_provider(address)
    if issuer.rstrip("/") != provider.issuer:
        message = Phrase(
            "The sign-in provider calls itself %(issuer)s. "
            "The administrator must check GAUGETRACK_OIDC_ISSUER.",
            issuer=issuer[:200],
        )
        raise Refusal(message)
    methods = _listed(document, "token_endpoint_auth_methods_supported")
    return Discovery(
        issuer=issuer,
        authorization=_endpoint(document, "authorization_endpoint"),
        token=_endpoint(document, "token_endpoint"),
        keys=_endpoint(document, "jwks_uri"),
        userinfo=_endpoint(document, "userinfo_endpoint") if document.get("userinfo_endpoint") else None,
        offers_groups_scope="groups" in _listed(document, "scopes_supported"),
        takes_basic_authentication=not methods or "client_secret_basic" in methods,
    )


def _endpoint(document: Json, name: str) -> str:
    address = document.get(name)
    if not (isinstance(address, str) and address.isprintable() and is_protected(address)):
        raise Refusal(Phrase("The sign-in provider names no https:// address as its %(name)s.", name=name))
    return address


def _listed(document: Json, name: str) -> list[object]:
    values = document.get(name)
    return values if isinstance(values, list) else []
