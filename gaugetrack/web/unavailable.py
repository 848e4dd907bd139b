"""The 503 answer to a request that met a storage fault. It needs no database."""

import json
import sys
from collections.abc import Callable
from typing import Any

from django.core.signals import got_request_exception
from django.db import connection, transaction
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _

from gaugetrack.web.faults import StorageFault, storage_fault

_RETRY_AFTER_SECONDS = 5
_FAULT_KEY = "gaugetrack.storage_fault"


class _Writes:
    """Follows a request's queries, so that "nothing was saved" is said only when it is true."""

    def __init__(self) -> None:
        self._begun = self._committed = False

    def __call__(self, execute: Callable[..., Any], sql: str, *details: Any) -> Any:
        if not str(sql).lstrip()[:6].upper().startswith(("INSERT", "UPDATE", "DELETE", "WITH")):
            return execute(sql, *details)
        self._begun = True
        result = execute(sql, *details)
        transaction.on_commit(self._note_commit)
        return result

    def _note_commit(self) -> None:
        self._committed = True

    def may_have_lasted(self, fault: StorageFault) -> bool:
        # A database that goes away during a commit cannot say whether it finished.
        return self._committed or (self._begun and fault == StorageFault.UNAVAILABLE)


@receiver(got_request_exception)
def _note_fault(request: HttpRequest | None, **signal: object) -> None:
    """Unlike `process_exception`, this also hears of other middleware, which reads the session."""
    if request is not None:
        request.META[_FAULT_KEY] = storage_fault(sys.exception())


def explain_storage_faults(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        writes = _Writes()
        with connection.execute_wrapper(writes):
            response = get_response(request)
        if fault := request.META.get(_FAULT_KEY):
            _explain(request, response, fault, in_doubt=writes.may_have_lasted(fault))
        return response

    return middleware


def _explain(request: HttpRequest, response: HttpResponse, fault: StorageFault, *, in_doubt: bool) -> None:
    """Rewrites Django's 500, which is already logged and has the security headers."""
    if in_doubt:
        outcome = _("Check whether your last change was saved before you repeat it.")
    else:
        outcome = _("Nothing was saved. Try again in a moment.")
    from_script = "HX-Request" in request.headers or request.headers.get("Accept") == "application/json"
    if from_script or request.path_info.startswith("/api/"):
        response.content = json.dumps({"detail": f"{fault.sentence} {outcome}", "code": fault.value})
        response["Content-Type"] = "application/json"
    else:
        can_resend = request.method == "POST" and not in_doubt
        context = {"problem": fault.sentence, "outcome": outcome, "can_resend": can_resend}
        response.content = render_to_string("503.html", context)
        response["Content-Type"] = "text/html; charset=utf-8"
    response.status_code = 503
    response["Content-Length"] = len(response.content)
    response["Retry-After"] = _RETRY_AFTER_SECONDS
    add_never_cache_headers(response)
