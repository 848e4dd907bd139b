from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from gaugetrack.accounts.access import requires
from gaugetrack.accounts.roles import Right


@requires(Right.VIEW)
def guide(request: HttpRequest) -> HttpResponse:
    return render(request, "guide/guide.html")
