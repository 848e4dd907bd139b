"""Answering only to the server's own names, and saying what to set when asked by another."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.http.request import validate_host
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from gaugetrack.web.host_names import name_in_header, readable_name
from gaugetrack.web.middleware import Handler


def check_host(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        host = request.META.get("HTTP_HOST")
        if host is None:
            return get_response(request)  # Django checks the server's own name instead.
        name = name_in_header(host)
        if not name or not validate_host(name, settings.ALLOWED_HOSTS):
            return _refused(request, readable_name(name))
        if "_" in name:
            # Django would refuse it whatever the settings say.
            request.get_host = lambda: host  # type: ignore[method-assign]
        return get_response(request)

    return middleware


def _refused(request: HttpRequest, name: str) -> HttpResponse:
    if name:
        advice = _(
            "The administrator must add “%(name)s” to GAUGETRACK_ALLOWED_HOSTS on the server, "
            "and restart GaugeTrack."
        ) % {"name": name}
    else:
        advice = _("Open GaugeTrack by the server’s address, or by a name in GAUGETRACK_ALLOWED_HOSTS.")
    if request.path_info.startswith("/api/"):
        return JsonResponse({"detail": advice, "code": "unknown_host"}, status=400)
    return HttpResponse(render_to_string("web/unknown_host.html", {"advice": advice}), status=400)
