from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from gaugetrack.accounts.access import View, requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.laboratory.models import Laboratory
from inspection.documents import printing
from inspection.documents.forms import (
    DocumentForm,
    LabelsForm,
    RecallForm,
    ScheduleForm,
    SelectionActForm,
    ShopActForm,
    ShopForm,
    ShopLabelsForm,
    ShopRecallForm,
)
from inspection.documents.labels import MOST_LABELS
from inspection.documents.schedule import MOST_ROWS
from inspection.documents.selections import PRINTS
from inspection.documents.stock import STOCKS, USUAL_SHEET, USUAL_SINGLE

# The paper belongs to the printer beside this browser, not to the user.
_PAPER_COOKIE = "label_paper"
_PAPER_COOKIE_SECONDS = 365 * 24 * 3600
_MOST = {
    "most_documents": PRINTS["protocols"].most,
    "most_recalled": PRINTS["recall-sheets"].most,
    "most_in_an_act": PRINTS["write-off-act"].most,
}


def pdf_page(make: Callable[..., HttpResponse]) -> View:
    @requires(Right.VIEW)
    def view(request: HttpRequest, **path: Any) -> HttpResponse:
        return _pdf(request, make, request.GET, **path)

    return view


@requires(Right.VIEW)
def documents_page(request: HttpRequest) -> HttpResponse:
    context = {
        "schedule_form": ScheduleForm(auto_id="schedule_%s"),
        "labels_form": ShopLabelsForm(initial={"size": _last_paper(request) or USUAL_SHEET}),
        "laboratory": Laboratory.current(),
        "most_labels": MOST_LABELS,
        "most_rows": MOST_ROWS,
        "filters": [("written_off", "hide")],
        "binder_form": ShopForm(auto_id="binder_%s"),
        "recall_form": ShopRecallForm(auto_id="recall_%s"),
        "act_form": ShopActForm(auto_id="act_%s"),
        **_MOST,
    }
    return render(request, "documents/documents.html", context)


@requires(Right.VIEW)
def label_options(request: HttpRequest) -> HttpResponse:
    """Asks for the paper, for the gauges that the register's filters in the query select."""
    try:
        gauges = printing.filtered_gauges(request.GET)
    except Refusal as refusal:
        return _refused(request, refusal)
    count = gauges.count()
    usual = USUAL_SINGLE if count == 1 else USUAL_SHEET
    context = {
        "form": LabelsForm(initial={"size": _last_paper(request) or usual}),
        "filters": printing.filters_in(request.GET),
        "count": count,
        "first": gauges[:5],
        "most_labels": MOST_LABELS,
    }
    return render(request, "documents/label_options.html", context)


@requires(Right.VIEW)
def print_options(request: HttpRequest) -> HttpResponse:
    """Offers the other prints, for the gauges that the register's filters in the query select."""
    try:
        gauges = printing.filtered_gauges(request.GET)
    except Refusal as refusal:
        return _refused(request, refusal)
    context = {
        "binder_form": DocumentForm(auto_id="binder_%s"),
        "recall_form": RecallForm(auto_id="recall_%s"),
        "act_form": SelectionActForm(auto_id="act_%s"),
        "filters": printing.filters_in(request.GET),
        "count": gauges.count(),
        "first": gauges[:5],
        **_MOST,
    }
    return render(request, "documents/print_options.html", context)


@requires(Right.VIEW)
def labels(request: HttpRequest) -> HttpResponse:
    response = _pdf(request, printing.labels, request.GET)
    if (size := request.GET.get("size", "")) in STOCKS:
        response.set_cookie(_PAPER_COOKIE, size, max_age=_PAPER_COOKIE_SECONDS, httponly=True, samesite="Lax")
    return response


@requires(Right.VIEW)
def label(request: HttpRequest, pk: int) -> HttpResponse:
    """One click at the bench: it uses the single labels that were last chosen in this browser."""
    query = request.GET.copy()
    if (size := _last_paper(request)) and STOCKS[size].per_page == 1:
        query.setdefault("size", size)
    return _pdf(request, printing.label, query, pk)


@requires(Right.VIEW)
def dossier(request: HttpRequest, pk: int) -> HttpResponse:
    return _pdf(request, printing.dossier, request.GET, pk, signed_in(request))


def _last_paper(request: HttpRequest) -> str:
    size = request.COOKIES.get(_PAPER_COOKIE, "")
    return size if size in STOCKS else ""


def _pdf(request: HttpRequest, make: Callable[..., HttpResponse], *given: Any, **path: Any) -> HttpResponse:
    try:
        return make(*given, **path)
    except Refusal as refusal:
        return _refused(request, refusal)


def _refused(request: HttpRequest, refusal: Refusal) -> HttpResponse:
    status = refusal.status.value
    return render(request, "documents/refused.html", {"refusal": refusal, "status": status}, status=status)
