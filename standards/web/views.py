from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from gaugetrack.accounts.access import requires
from gaugetrack.accounts.roles import Right
from standards.catalogue import FAMILIES
from standards.web.questions import preview_of
from standards.web.zone_pictures import zone_pictures


@requires(Right.VIEW)
def calculator(request: HttpRequest) -> HttpResponse:
    return _calculated(request, "standards/calculator.html")


@requires(Right.VIEW)
def calculator_result(request: HttpRequest) -> HttpResponse:
    return _calculated(request, "standards/calculator_result.html")


def _calculated(request: HttpRequest, template: str) -> HttpResponse:
    preview = preview_of(request.GET.get("designation", ""))
    limits = preview.limits if preview else None
    pictures = zone_pictures(limits) if limits else []
    context = {"preview": preview, "limits": limits, "pictures": pictures, "families": FAMILIES}
    return render(request, template, context)
