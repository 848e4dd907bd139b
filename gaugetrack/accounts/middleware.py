import logging
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.utils import translation
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _
from rest_framework.views import APIView

from gaugetrack.accounts.access import View

logger = logging.getLogger(__name__)


class AccessRuleMiddleware(MiddlewareMixin):
    """Closed by default: a page that states no access rule opens for nobody."""

    def process_view(self, request: HttpRequest, view: View, args: Any, kwargs: Any) -> None:
        # API routes are closed by default too, by `ApiAccess`.
        if hasattr(view, "access_rule") or issubclass(getattr(view, "cls", object), APIView):
            return
        logger.error("The view of %r needs @requires(...) or @public.", request.path)
        raise PermissionDenied(_("This page has no access rule, so it is closed to everyone."))


class UserLanguageMiddleware(MiddlewareMixin):
    """A user's own choice outranks the browser's."""

    def process_request(self, request: HttpRequest) -> None:
        if language := getattr(request.user, "language", ""):
            translation.activate(language)
