"""Access rules of pages and API routes."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, JsonResponse
from django.http.response import HttpResponseBase
from django.utils.translation import gettext as _
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from gaugetrack.accounts.actors import require
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Right

View = Callable[..., HttpResponseBase]


def requires(right: Right) -> Callable[[View], View]:
    """Open a page to the roles that have `right`."""

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if not isinstance(request.user, User):
                return _to_sign_in(request)
            require(request.user, right)
            return view(request, *args, **kwargs)

        vars(guarded)["access_rule"] = right
        return guarded

    return decorate


def _to_sign_in(request: HttpRequest) -> HttpResponseBase:
    if "HX-Request" not in request.headers:
        return redirect_to_login(request.get_full_path())
    # htmx would paste the sign-in page into the open one, and leaving that would lose what is typed in it.
    detail = _("You are signed out. Sign in again in another tab, then come back to this one.")
    return JsonResponse({"detail": detail, "code": "signed_out"}, status=403)


def public(view: View) -> View:
    """State that a page needs no sign-in."""
    vars(view)["access_rule"] = None
    return view


class ApiAccess(BasePermission):
    """A route states `read_right` and, if it takes writes, `write_right`. Without one it is closed."""

    def has_permission(self, request: Request, view: Any) -> bool:
        right = getattr(view, "read_right" if request.method in SAFE_METHODS else "write_right", None)
        return right is not None and isinstance(request.user, User) and request.user.may(right)


def signed_in(request: HttpRequest | Request) -> User:
    """The user behind a request that has passed its access rule."""
    assert isinstance(request.user, User)
    return request.user


def template_context(request: HttpRequest) -> dict[str, Any]:
    """Lets templates ask `{% if may.inspect %}`."""
    user = getattr(request, "user", None)
    return {"may": {right.name.lower(): isinstance(user, User) and user.may(right) for right in Right}}
