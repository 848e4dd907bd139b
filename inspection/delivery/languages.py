"""The language of a person's mail: the one they chose, or else the one their pages last came in."""

from contextlib import suppress

from django.conf import settings
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from gaugetrack.accounts.models import User
from inspection.delivery.models import SeenLanguage


def language_of(user: User) -> str:
    return user.language or _seen(user) or settings.LANGUAGE_CODE


def language_note(*, request: HttpRequest, user: object, **signal: object) -> None:
    """Writes only when the language has changed. A script that asks for none changes nothing."""
    language = getattr(request, "LANGUAGE_CODE", "")
    if not (language and _asks_for_a_language(request) and isinstance(user, User)) or user.language:
        return
    # Pages can still be read while the disk is full.
    with suppress(DatabaseError):
        if language != _seen(user):
            SeenLanguage.objects.update_or_create(user=user, defaults={"language": language})


class SeenLanguageMiddleware(MiddlewareMixin):
    """Looks at whole pages only, so that a save or a page's own polling costs no query."""

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        is_page = response.status_code == 200 and response.get("Content-Type", "").startswith("text/html")
        if is_page and request.method == "GET" and "HX-Request" not in request.headers:
            language_note(request=request, user=request.user)
        return response


def _asks_for_a_language(request: HttpRequest) -> bool:
    return "Accept-Language" in request.headers or settings.LANGUAGE_COOKIE_NAME in request.COOKIES


def _seen(user: User) -> str | None:
    return SeenLanguage.objects.filter(user=user).values_list("language", flat=True).first()
