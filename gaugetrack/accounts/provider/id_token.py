"""Checking an ID token, by OpenID Connect Core 3.1.3.7. mozilla-django-oidc skips issuer and audience."""

from datetime import timedelta

import jwt

from gaugetrack.accounts.provider.transport import Json
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

_ALGORITHMS = ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA"]
# What Kerberos allows, so a plant's domain already keeps its clocks within it.
_CLOCK_DIFFERENCE = timedelta(minutes=5)


def checked_claims(token: str, *, key_set: Json, issuer: str, client_id: str, nonce: str) -> Json:
    try:
        claims: Json = jwt.decode(
            token,
            _signing_key(token, key_set),
            algorithms=_ALGORITHMS,
            issuer=issuer,
            audience=client_id,
            leeway=_CLOCK_DIFFERENCE,
            options={"require": ["iss", "aud", "sub", "exp", "iat", "nonce"]},
        )
    except (jwt.ExpiredSignatureError, jwt.ImmatureSignatureError) as error:
        message = Phrase(
            "The provider's answer is out of date. "
            "The administrator must compare the clocks of this server and the provider."
        )
        raise Refusal(message) from error
    except (jwt.PyJWTError, ValueError, TypeError, KeyError) as error:  # The last three: a malformed key.
        raise untrusted(str(error)) from error
    if claims["nonce"] != nonce:
        raise untrusted("nonce")
    if claims.get("azp", client_id) != client_id:
        raise untrusted("azp")
    subject = claims["sub"]
    if not (isinstance(subject, str) and subject.isprintable() and 0 < len(subject) <= 255):
        raise untrusted("sub")
    return claims


def untrusted(cause: str) -> Refusal:
    message = Phrase(
        "The provider's answer cannot be trusted (%(cause)s). Tell the administrator.", cause=cause[:100]
    )
    return Refusal(message)


def _signing_key(token: str, key_set: Json) -> jwt.PyJWK:
    header = jwt.get_unverified_header(token)
    algorithm = header.get("alg")
    if algorithm not in _ALGORITHMS:
        message = Phrase(
            "The provider does not sign with a public key. The administrator must choose RS256 there."
        )
        raise Refusal(message)
    for key in key_set["keys"]:
        is_named = isinstance(key, dict) and header.get("kid") in (None, key.get("kid"))
        if is_named and key.get("use", "sig") == "sig" and key.get("alg", algorithm) == algorithm:
            return jwt.PyJWK(key, algorithm)
    raise untrusted("kid")
