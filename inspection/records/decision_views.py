from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.models import Gauge
from gaugetrack.web.forms import posted, refusals_shown_on
from inspection.records.decisions import gauge_decide
from inspection.records.dockets import docket_of
from inspection.records.forms import DecisionForm
from inspection.standing.excuses import excused_gauges
from inspection.standing.selectors import gauges_awaiting_a_decision

_DOCKETS_PER_PAGE = 15


class GaugeDecisionForm(DecisionForm):
    seen = forms.CharField(required=False)


@requires(Right.VIEW)
def decision_list(request: HttpRequest) -> HttpResponse:
    waiting, excused = gauges_awaiting_a_decision(), excused_gauges()
    from_upgrade = "upgrade" in request.GET
    page = Paginator(excused if from_upgrade else waiting, _DOCKETS_PER_PAGE).get_page(
        request.GET.get("page")
    )
    context = {
        "page": page,
        "dockets": [docket_of(gauge) for gauge in page],
        "from_upgrade": from_upgrade,
        "others": (waiting if from_upgrade else excused).count(),
    }
    return render(request, "standing/decisions.html", context)


@requires(Right.MANAGE)
def decide(request: HttpRequest, pk: int) -> HttpResponse:
    gauge, form = get_object_or_404(Gauge, pk=pk), GaugeDecisionForm(posted(request))
    back = request.POST.get("next", "")
    if not url_has_allowed_host_and_scheme(back, allowed_hosts=None):
        back = reverse("decisions")
    if form.is_valid():
        with refusals_shown_on(form):
            gauge = gauge_decide(actor=signed_in(request), gauge=gauge, **form.cleaned_data)
            names = {"number": gauge.number, "status": gauge.get_status_display()}
            messages.success(request, _("Gauge %(number)s: %(status)s.") % names)
            return redirect(back)
    context = {"docket": docket_of(gauge), "form": form, "back": back}
    return render(request, "standing/decide.html", context)
