from functools import partial

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.actors import require
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.choices import Action
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.moves import MOVES
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.pages import form_page
from gaugetrack.web.paging import page_of
from inspection.lifecycle.counter import issue, store, take_back  # noqa: F401  Offered here by 0.1.0.
from inspection.lifecycle.forms import ConclusionForm, MoveForm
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
)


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
