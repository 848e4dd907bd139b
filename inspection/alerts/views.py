from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from gaugetrack.accounts.access import requires
from gaugetrack.accounts.roles import Right
from gaugetrack.web.paging import page_of
from inspection.alerts.filters import AlertFilter
from inspection.alerts.selectors import all_alerts


@requires(Right.VIEW)
def alert_list(request: HttpRequest) -> HttpResponse:
    chosen = AlertFilter(request.GET, all_alerts())
    return render(request, "alerts/list.html", {"filters": chosen.form, "page": page_of(request, chosen.qs)})
