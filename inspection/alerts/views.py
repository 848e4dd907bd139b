from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.selectors import locations
from gaugetrack.web.paging import page_of
from inspection.alerts.filters import AlertFilter
from inspection.alerts.models import Alert
from inspection.alerts.selectors import URGENT_FIRST, all_alerts
from inspection.alerts.services import alert_acknowledge


@requires(Right.VIEW)
def alert_list(request: HttpRequest) -> HttpResponse:
    chosen = AlertFilter(request.GET, all_alerts())
    is_history = request.GET.get("state") in ("closed", "all")
    order = ("-id",) if is_history else URGENT_FIRST
    # Only ids are sorted, and only this page's gauges are read.
    page = page_of(request, chosen.qs.order_by(*order).values("pk"))
    shown = all_alerts().select_related("inspection").filter(pk__in=page.object_list)
    context = {"filters": chosen.form, "page": page, "alerts": shown.order_by(*order), "shops": locations()}
    return render(request, "alerts/list.html", context)


@requires(Right.ISSUE)
@require_POST
def acknowledge(request: HttpRequest, pk: int) -> HttpResponse:
    alert_acknowledge(actor=signed_in(request), alert=get_object_or_404(Alert, pk=pk))
    back = request.POST.get("next", "")
    is_ours = back.startswith("/") and back.isprintable() and url_has_allowed_host_and_scheme(back, None)
    return redirect(back if is_ours else "alerts")
