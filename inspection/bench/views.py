from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.phrases import Phrase
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.forms import ScanForm
from gaugetrack.web.forms import posted, refusals_shown_on
from inspection.bench.forms import DetailsForm, InstrumentForm, simulate_form
from inspection.bench.layout import cards_of
from inspection.bench.lookback import Lookback, last_worst
from inspection.bench.selectors import drafts_of, own_draft, record_of_draft
from inspection.bench.services import draft_discard, draft_open, draft_open_replacement
from inspection.bench.state import bench_state, trouble_texts
from inspection.bench.workplace import instrument_at
from inspection.dashboards.scope import Scope
from inspection.dashboards.today import laboratory_queue
from inspection.judging.drift import moves_against_wear
from inspection.ledger.models import Inspection
from inspection.records.forms import VoidForm
from inspection.records.selectors import all_records
from inspection.standing.cases import case_of


@requires(Right.INSPECT)
def scan(request: HttpRequest, finished: int | None = None) -> HttpResponse:
    user = signed_in(request)
    form = ScanForm.of(request)
    if form.is_valid():
        with refusals_shown_on(form):
            gauge = form.gauge()
            return redirect(draft_open(actor=user, gauge=gauge, instrument=instrument_at(request)))
    record = get_object_or_404(all_records(), pk=finished) if finished else None
    if record and record.is_void:
        if request.method == "GET":
            return redirect(record)  # Its own page says that the verdict no longer stands.
        record = None
    context = {
        "form": form,
        "record": record,
        "remarks": _remarks_on(record) if record else [],
        "drafts": [draft for draft in drafts_of(user) if not draft.is_blank],
    }
    return render(request, "bench/scan.html", context)


@requires(Right.INSPECT)
@never_cache
def queue(request: HttpRequest) -> HttpResponse:
    """Loaded after the page, so that the scan field never waits for it."""
    scope = Scope(timezone.localdate(), Laboratory.current())
    piles = [pile for pile in laboratory_queue(scope) if pile.first]
    return render(request, "bench/queue.html", {"piles": piles, "today": scope.today})


@requires(Right.INSPECT)
@never_cache
def draft_page(request: HttpRequest, pk: UUID) -> HttpResponse:
    draft = own_draft(signed_in(request), pk)
    if draft is None:
        if record := record_of_draft(signed_in(request), pk):
            return redirect("bench-finished", record.pk)
        messages.info(request, _("This inspection is no longer open."))
        return redirect("bench")
    cards, lookback = cards_of(draft), Lookback.from_stored(draft.stored_lookback)
    context = {
        "draft": draft,
        "gauge": draft.gauge,
        "failures": all_records().filter(pk__in=lookback.failures),
        "needs_release": lookback.needs_release,
        "cards": [card for card in cards if not card.is_folded],
        "folded_cards": [card for card in cards if card.is_folded],
        "state": {**bench_state(draft), "troubles": trouble_texts()},
        "details": DetailsForm.showing(draft),
        "instruments": InstrumentForm(initial={"instrument": draft.instrument_id}),
        "simulate": simulate_form(inches=draft.limits.inches)(),
    }
    return render(request, "bench/draft.html", context)


@requires(Right.INSPECT)
@require_POST
def discard(request: HttpRequest, pk: UUID) -> HttpResponse:
    if draft := own_draft(signed_in(request), pk):
        draft_discard(draft=draft)
    if record := record_of_draft(signed_in(request), pk):
        messages.warning(request, _("This inspection was already saved, so it was not discarded."))
        return redirect("bench-finished", record.pk)
    return redirect("bench")


@requires(Right.INSPECT)
def replace_record(request: HttpRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(all_records(), pk=pk)
    form = VoidForm(posted(request), initial={"reason": record.void.reason if record.is_void else ""})
    if form.is_valid():
        with refusals_shown_on(form):
            return redirect(
                draft_open_replacement(actor=signed_in(request), record=record, **form.cleaned_data)
            )
    context = {
        "title": _("Correct record %(id)s") % {"id": record.pk},
        "intro": _(
            "A copy opens at the bench. When you finish it, it replaces this record, and both stay visible."
        ),
        "form": form,
        "submit_label": _("Open the copy"),
        "cancel_url": record.get_absolute_url(),
    }
    return render(request, "form_page.html", context)


def _remarks_on(record: Inspection) -> list[Phrase]:
    before = last_worst(case_of(record.gauge), before=record.replaces_id or record.pk)
    is_latest = record.date == record.gauge.inspected_on
    return list(moves_against_wear(record.limits, before, record.readings)) if is_latest else []
