"""What sign-in through a provider needs of this installation."""

from importlib.util import find_spec

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

from gaugetrack.common.phrases import Phrase

EXPIRED = Phrase("That sign-in has expired, or was begun in another browser. Sign in again.")


def missing_extra() -> Phrase | None:
    """What to install, if a provider is named and cannot be used. Everything else works meanwhile."""
    if settings.OIDC_PROVIDER is None or all(map(find_spec, ("mozilla_django_oidc", "jwt", "cryptography"))):
        return None
    return Phrase(
        "Sign-in through the plant's provider needs GaugeTrack's oidc extra. "
        "Run pip install mozilla-django-oidc in GaugeTrack's environment, and restart it."
    )


def public_address(request: HttpRequest, route: str) -> str:
    """The provider knows one name of this server, and the session's cookie has to belong to that one."""
    path = reverse(route)
    return f"{settings.SITE_URL.rstrip('/')}{path}" if settings.SITE_URL else request.build_absolute_uri(path)
