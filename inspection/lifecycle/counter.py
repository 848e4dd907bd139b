"""The store's pages: scan, issue and take back."""

from typing import Any

from django.contrib import messages
from django.db.models import F, QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.text import tidy
from gaugetrack.directory.selectors import holder_by_scan, holder_names, looks_like_badge
from gaugetrack.registry.models import Gauge, Loan
from gaugetrack.registry.selectors import locations
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.paging import page_of
from inspection.lifecycle.basket import Basket
from inspection.lifecycle.forms import IssueForm, ReturnForm
from inspection.lifecycle.jobs import Expected, JobOutlastsGauge
from inspection.lifecycle.scans import Scan
from inspection.lifecycle.services import gauge_return, gauges_issue, objection_to_issue, set_return
from inspection.lifecycle.sets import partner_of
from inspection.lifecycle.takers import is_gauge_number

_LAST_TAKER = "last_taker"
_UNNAMED_BADGE = "unnamed_badge"


def open_loans() -> QuerySet[Loan]:
    # As the index of due dates runs. A gauge without one has failed, and is wanted back first.
    soonest_first = (F("gauge__due_date").asc(nulls_first=True), "gauge__verdict", "gauge__id")
    return Loan.objects.filter(returned_at=None).select_related("gauge").order_by(*soonest_first)


@requires(Right.ISSUE)
def store(request: HttpRequest) -> HttpResponse:
    """One field for everything: a gauge that is out comes back, any other goes out, and a badge is shown."""
    scan = Scan.of(request)
    if scan.leads_to:
        return redirect(scan.leads_to)
    context = {
        "scan": scan,
        "unnamed_badge": request.session.pop(_UNNAMED_BADGE, ""),
        "page": page_of(request, open_loans()),
        "today": timezone.localdate(),
    }
    return render(request, "lifecycle/store.html", context)


@requires(Right.ISSUE)
def issue(request: HttpRequest, pk: int) -> HttpResponse:
    """A gauge scanned in place of the holder joins the issue. `?to=` names the holder beforehand."""
    gauge = get_object_or_404(Gauge, pk=pk)
    last = {"shop": gauge.location, **_likely_taker(request)}
    form, basket = IssueForm(posted(request), initial=last), Basket.posted(request, gauge)
    if not form.is_bound:
        basket.objection = objection_to_issue(gauge)
    elif basket.take(request.POST):
        form = IssueForm(initial=last | basket.typed_besides(request.POST))
    elif form.is_valid():
        with refusals_shown_on(form):
            try:
                _report_issue(request, _issued(request, basket, form.cleaned_data))
                return redirect("store")
            except JobOutlastsGauge as warning:
                basket.shortfall = warning.message
    title = _("Issue gauge %(number)s") % {"number": gauge.number}
    if len(basket.gauges) > 1:
        title = _("Issue several gauges: %(count)s") % {"count": len(basket.gauges)}
    context = {"title": title, "submit_label": _("Issue"), "gauge": gauge, "form": form, "basket": basket}
    lists = {"locations": locations(), "holders": holder_names(), "at_the_counter": basket.gauges}
    return render(request, "lifecycle/counter.html", context | lists)


@requires(Right.ISSUE)
def take_back(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    partner = partner_of(gauge) if gauge.holder else None
    if partner and partner.holder != gauge.holder:
        partner = None
    form, stray_scan = ReturnForm(_with_confirmed_count(request), partner=partner), _stray_scan(request.POST)
    if stray_scan:
        form = ReturnForm(None, partner=partner, initial={"whole_set": "whole_set" in request.POST})
    elif form.is_valid():
        with refusals_shown_on(form):
            back = {"actor": signed_in(request), "gauge": gauge, "gaugings": form.cleaned_data["gaugings"]}
            loans = set_return(**back) if form.cleaned_data.get("whole_set") else [gauge_return(**back)]
            _report_return(request, loans)
            return redirect("store")
    context = {
        "title": _("Take back gauge %(number)s") % {"number": gauge.number},
        "submit_label": _("Take back"),
        "stray_scan": stray_scan,
        "at_the_counter": [gauge],
    }
    return render(request, "lifecycle/counter.html", {**context, "gauge": gauge, "form": form})


def _issued(request: HttpRequest, basket: Basket, typed: dict[str, Any]) -> list[Loan]:
    return gauges_issue(
        actor=signed_in(request),
        gauges=basket.gauges,
        holder=typed["holder"],
        # The shop shown is the first gauge's. Unless it was changed, each stays in its own.
        shop="" if typed["shop"] == basket.gauges[0].location else typed["shop"],
        job=typed["job"],
        expected=Expected(
            typed["expected_return"], typed["expected_gaugings"], "despite_warning" in request.POST
        ),
    )


def _likely_taker(request: HttpRequest) -> dict[str, Any]:
    """One worker often takes several gauges for one job."""
    last: dict[str, Any] = request.session.get(_LAST_TAKER, {})
    named = tidy(request.GET.get("to", ""))
    return {"holder": named} if named and named != last.get("holder") else last


def _report_issue(request: HttpRequest, loans: list[Loan]) -> None:
    holder = loans[0].holder
    request.session[_LAST_TAKER] = {"holder": holder, "job": loans[0].job}
    if looks_like_badge(holder):
        request.session[_UNNAMED_BADGE] = holder
    for loan in loans:
        names = {"number": loan.gauge.number, "holder": holder}
        messages.success(request, _("Gauge %(number)s is issued to %(holder)s.") % names)


def _stray_scan(data: QueryDict) -> str:
    """What was scanned into the count. Digits may be either, so a button lets them through."""
    typed = "" if "count" in data else tidy(data.get("gaugings", ""))
    return typed if typed and (is_gauge_number(typed) or holder_by_scan(typed)) else ""


def _with_confirmed_count(request: HttpRequest) -> QueryDict | None:
    if "count" not in request.POST:
        return posted(request)
    data = request.POST.copy()
    data["gaugings"] = request.POST["count"]
    return data


def _report_return(request: HttpRequest, loans: list[Loan]) -> None:
    gauges = Gauge.objects.filter(pk__in=[loan.gauge_id for loan in loans]).order_by("number_order")
    for gauge in gauges:
        messages.success(request, _("Gauge %(number)s is back.") % {"number": gauge.number})
    for objection in filter(None, map(objection_to_issue, gauges)):
        messages.warning(request, str(objection))
