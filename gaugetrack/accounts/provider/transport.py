"""Asking the provider for a JSON object. Whatever goes wrong becomes a sentence."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from http import HTTPStatus
from http.client import HTTPException
from typing import Any
from urllib.parse import urlencode, urlsplit
from urllib.request import HTTPHandler, HTTPSHandler, OpenerDirector, ProxyHandler, Request, UnknownHandler

from django.conf import settings
from django.utils.encoding import iri_to_uri

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.trust import certificate_advice, tls_context
from gaugetrack.web.host_names import sent_name

Json = dict[str, Any]

_TIMEOUT_SECONDS = 5
_LONGEST_ANSWER = 2**20


def fetch(address: str, *, form: Mapping[str, str] | None = None, authorization: str = "") -> Json:
    host = urlsplit(address).hostname or ""
    try:
        request = Request(_in_ascii(address), None if form is None else urlencode(form).encode())
        request.add_header("Accept", "application/json")
        request.add_header("User-Agent", "GaugeTrack")
        if authorization:
            request.add_header("Authorization", authorization)
        with _opener(request).open(request, timeout=_TIMEOUT_SECONDS) as response:
            status, answer = response.status, _object_in(response.read(_LONGEST_ANSWER))
    except (OSError, HTTPException) as error:
        advice = certificate_advice(error, host=host, ca_file=settings.CA_FILE)
        unreachable = Phrase(
            "The sign-in provider at %(host)s cannot be reached (%(cause)s). Try again later.",
            host=host,
            cause=str(getattr(error, "reason", error)),
        )
        raise Refusal(advice or unreachable) from error
    except ValueError:  # Its text may quote a header, and so a token.
        raise not_a_provider(address) from None
    # A public document is refused only at a wrong address, such as a mistyped realm's.
    if answer and "error" in answer and (form or authorization):
        raise refused_by_provider(answer["error"])
    if status >= HTTPStatus.INTERNAL_SERVER_ERROR:
        message = Phrase(
            "The sign-in provider answers with error %(status)s. Try again later.", status=status
        )
        raise Refusal(message)
    if status != HTTPStatus.OK or answer is None:
        raise not_a_provider(address)
    return answer


def not_a_provider(address: str) -> Refusal:
    return Refusal(
        Phrase(
            "%(address)s does not answer as an OpenID Connect provider does. "
            "The administrator must check GAUGETRACK_OIDC_ISSUER.",
            address=address,
        )
    )


def refused_by_provider(error: object) -> Refusal:
    """The codes are those of RFC 6749. Nothing else is shown, as a link can bring any text here."""
    if error == "access_denied":
        return Refusal(Phrase("Sign-in was cancelled, or the provider does not let you use GaugeTrack."))
    if error in ("invalid_client", "unauthorized_client"):
        message = Phrase(
            "The sign-in provider does not accept GaugeTrack. The administrator must check "
            "GAUGETRACK_OIDC_CLIENT_ID and GAUGETRACK_OIDC_CLIENT_SECRET."
        )
    elif error == "invalid_scope":
        message = Phrase(
            "The sign-in provider refuses a scope. The administrator must set GAUGETRACK_OIDC_SCOPES."
        )
    else:
        message = Phrase(
            "The sign-in provider refused (%(code)s). Try again; if this goes on, tell the administrator.",
            code=str(error) if re.fullmatch("[a-z_]{1,40}", str(error)) else "?",
        )
    return Refusal(message)


def _opener(request: Request) -> OpenerDirector:
    """Unlike the stock one, it follows no redirect, which would take the secret along."""
    opener = OpenerDirector()
    if request.type == "https":
        opener.add_handler(ProxyHandler())
        opener.add_handler(HTTPSHandler(context=tls_context(settings.CA_FILE)))
    else:  # Only ever to this computer, so past any proxy.
        opener.add_handler(HTTPHandler())
    opener.add_handler(UnknownHandler())
    return opener


def _in_ascii(address: str) -> str:
    url = urlsplit(address)
    host = sent_name(address) + (f":{url.port}" if url.port else "")
    return iri_to_uri(url._replace(netloc=host).geturl())


def _object_in(content: bytes) -> Json | None:
    with suppress(ValueError, RecursionError):
        if isinstance(answer := json.loads(content), dict):
            return answer
    return None
