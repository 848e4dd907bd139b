from functools import partial

from django.contrib import messages
from django.db.models import F
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.actors import require
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.choices import Action
from gaugetrack.registry.forms import ScanForm
from gaugetrack.registry.models import Gauge, Loan
from gaugetrack.registry.moves import MOVES
from gaugetrack.registry.selectors import locations
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.pages import form_page
from gaugetrack.web.paging import page_of
from inspection.lifecycle.basket import Basket
from inspection.lifecycle.forms import ConclusionForm, IssueForm, MoveForm, ReturnForm
from inspection.lifecycle.reviews import (
    all_reviews,
    last_good_before,
    loans_in_doubt,
    open_reviews,
    review_close,
    rings_in_doubt,
)
from inspection.lifecycle.services import (
    MOVES_BY_HAND,
    gauge_move,
    gauge_return,
    gauges_issue,
    objection_to_issue,
)

_LAST_TAKER = "last_taker"


@requires(Right.ISSUE)
def store(request: HttpRequest) -> HttpResponse:
    """One field for both directions: a gauge that is out comes back, and any other goes out."""
    form, objection = ScanForm.of(request), None
    if form.is_valid():
        with refusals_shown_on(form):
            gauge = form.gauge()
            if gauge.holder:
                return redirect("gauge-return", gauge.pk)
            objection = objection_to_issue(gauge)
            if objection is None:
                return redirect("gauge-issue", gauge.pk)
    # As the index of due dates runs. A gauge without one has failed, and is wanted back first.
    soonest_first = (F("gauge__due_date").asc(nulls_first=True), "gauge__verdict", "gauge__id")
    out = Loan.objects.filter(returned_at=None).select_related("gauge").order_by(*soonest_first)
    context = {
        "form": form,
        "objection": objection,
        "page": page_of(request, out),
        "today": timezone.localdate(),
    }
    return render(request, "lifecycle/store.html", context)


@requires(Right.ISSUE)
def issue(request: HttpRequest, pk: int) -> HttpResponse:
    """A gauge scanned in place of the holder joins the issue."""
    gauge = get_object_or_404(Gauge, pk=pk)
    # One worker often takes several gauges for one job.
    last = {"shop": gauge.location, **request.session.get(_LAST_TAKER, {})}
    form, basket = IssueForm(posted(request), initial=last), Basket.posted(request, gauge)
    if form.is_bound and basket.take(request.POST):
        form = IssueForm(initial=last | basket.typed_besides(request.POST))
    elif form.is_valid():
        with refusals_shown_on(form):
            # The shop shown is the first gauge's. Unless it was changed, each stays in its own.
            shop = "" if form.cleaned_data["shop"] == gauge.location else form.cleaned_data["shop"]
            taker = form.cleaned_data | {"shop": shop}
            loan, *_others = gauges_issue(actor=signed_in(request), gauges=basket.gauges, **taker)
            request.session[_LAST_TAKER] = {"holder": loan.holder, "job": loan.job}
            for each in basket.gauges:
                names = {"number": each.number, "holder": loan.holder}
                messages.success(request, _("Gauge %(number)s is issued to %(holder)s.") % names)
            return redirect("store")
    title = _("Issue gauge %(number)s") % {"number": gauge.number}
    if len(basket.gauges) > 1:
        title = _("Issue several gauges: %(count)s") % {"count": len(basket.gauges)}
    context = {"title": title, "submit_label": _("Issue"), "locations": locations(), "basket": basket}
    return render(request, "lifecycle/counter.html", {**context, "gauge": gauge, "form": form})


@requires(Right.ISSUE)
def take_back(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    form = ReturnForm(posted(request))
    if form.is_valid():
        with refusals_shown_on(form):
            gauge_return(actor=signed_in(request), gauge=gauge, **form.cleaned_data)
            gauge.refresh_from_db()
            messages.success(request, _("Gauge %(number)s is back.") % {"number": gauge.number})
            if objection := objection_to_issue(gauge):
                messages.warning(request, str(objection))
            return redirect("store")
    context = {
        "title": _("Take back gauge %(number)s") % {"number": gauge.number},
        "submit_label": _("Take back"),
    }
    return render(request, "lifecycle/counter.html", {**context, "gauge": gauge, "form": form})


@requires(Right.ISSUE)
def move(request: HttpRequest, pk: int, action: str) -> HttpResponse:
    if action not in MOVES_BY_HAND:
        raise Http404
    gauge, chosen, user = get_object_or_404(Gauge, pk=pk), Action(action), signed_in(request)
    require(user, MOVES[chosen].right or Right.MANAGE)
    form = MoveForm(posted(request))
    form.fields["reason"].required = MOVES[chosen].needs_reason
    return form_page(
        request,
        form,
        partial(gauge_move, actor=user, gauge=gauge, action=action),
        title=f"{chosen.label}: {gauge.number}",
        intro=_("After this the gauge cannot be issued until it passes a new inspection."),
        submit_label=str(chosen.label),
        back=gauge.get_absolute_url(),
    )


@requires(Right.VIEW)
def review_list(request: HttpRequest) -> HttpResponse:
    show_all = "all" in request.GET
    page = page_of(request, all_reviews() if show_all else open_reviews())
    return render(request, "lifecycle/reviews.html", {"page": page, "show_all": show_all})


@requires(Right.VIEW)
def review_page(request: HttpRequest, pk: int) -> HttpResponse:
    review = get_object_or_404(all_reviews(), pk=pk)
    form = ConclusionForm(posted(request))
    if form.is_bound:
        require(signed_in(request), Right.MANAGE)
    if form.is_valid():
        with refusals_shown_on(form):
            return redirect(review_close(actor=signed_in(request), review=review, **form.cleaned_data))
    context = {
        "last_good": last_good_before(review.failure),
        "loans": loans_in_doubt(review.failure),
        "rings": rings_in_doubt(review.failure),
    }
    return render(request, "lifecycle/review.html", {**context, "review": review, "form": form})
