from functools import partial

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.registry.forms import ScanForm
from gaugetrack.registry.models import Gauge
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.pages import form_page
from gaugetrack.web.paging import page_of
from inspection.alerts.models import Alert
from inspection.judging.judge import element_named
from inspection.ledger.models import Inspection
from inspection.lifecycle.reviews import all_reviews
from inspection.records.decisions import inspection_decide
from inspection.records.filters import InspectionFilter
from inspection.records.forms import DecisionForm, VoidForm
from inspection.records.moving import inspection_move
from inspection.records.selectors import all_records, may_void, record_lines
from inspection.records.services import inspection_void, require_may_void
from inspection.standing.cases import case_of
from inspection.standing.history import Outcome

_HAS_ITS_OWN_CARD = "decision-needed"
_ALERTS = Prepared(
    Alert.objects.filter(gauge=Slot(), closed_at=None).exclude(kind=_HAS_ITS_OWN_CARD).order_by("-id")
)
_RECORD = Prepared(Inspection.objects.filter(pk=Slot()))


@requires(Right.VIEW)
def gauge_page(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    case = case_of(gauge)
    latest = case.latest if gauge.verdict else None
    context = {
        "gauge": gauge,
        "case": case,
        "limits": gauge.limits,
        "page": page_of(request, record_lines().filter(gauge=gauge)),
        "alerts": _ALERTS.all(gauge.pk),
        "latest": latest and _RECORD.first(latest.pk),
        "away": gauge.dispatches.filter(returned_on=None).select_related("batch").first(),
        "today": timezone.localdate(),
    }
    return render(request, "records/gauge.html", context)


@requires(Right.VIEW)
def gauge_moves(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    page = page_of(request, gauge.moves.order_by("-id"))
    return render(request, "records/gauge_moves.html", {"gauge": gauge, "page": page})


@requires(Right.VIEW)
def gauge_reviews(request: HttpRequest, pk: int) -> HttpResponse:
    reviews = all_reviews().filter(failure__gauge=get_object_or_404(Gauge, pk=pk))
    return render(request, "lifecycle/reviews.html", {"page": page_of(request, reviews), "show_all": True})


@requires(Right.VIEW)
def record_list(request: HttpRequest) -> HttpResponse:
    chosen = InspectionFilter(request.GET, record_lines())
    return render(request, "records/list.html", {"filters": chosen.form, "page": page_of(request, chosen.qs)})


@requires(Right.VIEW)
def record_page(request: HttpRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(all_records(), pk=pk)
    context: dict[str, object] = {
        "record": record,
        "limits": record.limits,
        "checks": [(element_named(record.limits, each.check.element).label, each) for each in record.checks],
        "may_void": may_void(signed_in(request), record),
    }
    if not record.outcome.passes:
        # A manager's own void is shown once, as the void.
        rulings = record.rulings.order_by("pk")
        own = (
            {"outcome": Outcome.VOIDED, "user_name": record.void.user_name}
            if record.is_void
            else {"pk": None}
        )
        context |= {"rulings": rulings.exclude(**own), "stands": case_of(record.gauge).holds_against(record)}
    return render(request, "records/record.html", context)


@requires(Right.INSPECT)
def record_void(request: HttpRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(all_records(), pk=pk)
    require_may_void(signed_in(request), record)
    if record.outcome.passes or signed_in(request).may(Right.MANAGE):
        intro = _(
            "The record stays visible, marked void. The gauge's state goes back to its previous record."
        )
    else:
        intro = _("The record stays visible, marked void. The gauge stays out of use until a manager agrees.")
    return form_page(
        request,
        VoidForm(posted(request)),
        partial(inspection_void, actor=signed_in(request), record=record),
        title=_("Void record %(id)s") % {"id": record.pk},
        intro=intro,
        submit_label=_("Void the record"),
        back=record.get_absolute_url(),
    )


@requires(Right.INSPECT)
def record_move(request: HttpRequest, pk: int) -> HttpResponse:
    record, form = get_object_or_404(all_records(), pk=pk), ScanForm.of(request)
    require_may_void(signed_in(request), record)
    if form.is_valid():
        with refusals_shown_on(form):
            return redirect(inspection_move(actor=signed_in(request), record=record, gauge=form.gauge()))
    return render(request, "records/move.html", {"record": record, "form": form})


@requires(Right.MANAGE)
def record_decide(request: HttpRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(all_records(), pk=pk)
    return form_page(
        request,
        DecisionForm(posted(request)),
        partial(inspection_decide, actor=signed_in(request), record=record),
        title=_("Decide on gauge %(number)s") % {"number": record.gauge_number},
        intro=" ".join(str(hold.sentence) for hold in record.holds),
        back=record.get_absolute_url(),
    )
