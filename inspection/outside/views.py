from functools import partial

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.actors import require
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.registry.forms import ScanForm
from gaugetrack.registry.models import Gauge
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.pages import form_page
from gaugetrack.web.paging import page_of
from inspection.attachments.services import attachment_add
from inspection.ledger.models import Inspection
from inspection.outside.forms import BatchForm, CertificateForm, DueBackForm, ReasonForm
from inspection.outside.models import Batch
from inspection.outside.selectors import all_batches, dispatch_of, laboratories, open_batches
from inspection.outside.services import (
    batch_put_off,
    batch_send,
    certificate_enter,
    gauge_back_without_certificate,
)


@requires(Right.VIEW)
def batch_list(request: HttpRequest) -> HttpResponse:
    """A gauge scanned here goes on to its certificate."""
    form, show_all = ScanForm.of(request), "all" in request.GET
    if form.is_bound:
        require(signed_in(request), Right.INSPECT)
    if form.is_valid():
        with refusals_shown_on(form):
            return redirect("certificate", form.gauge().pk)
    page = page_of(request, all_batches() if show_all else open_batches())
    context = {"form": form, "page": page, "show_all": show_all, "today": timezone.localdate()}
    return render(request, "outside/batches.html", context)


@requires(Right.ISSUE)
def send(request: HttpRequest) -> HttpResponse:
    form = BatchForm(posted(request), initial={"gauges": request.GET.get("gauge", "")})
    if form.is_valid():
        with refusals_shown_on(form):
            return redirect(batch_send(actor=signed_in(request), **form.cleaned_data))
    return render(request, "outside/send.html", {"form": form, "laboratories": laboratories()})


@requires(Right.VIEW)
def batch_page(request: HttpRequest, pk: int) -> HttpResponse:
    batch = get_object_or_404(all_batches(), pk=pk)
    dispatches = batch.dispatches.select_related("gauge", "record__decision", "record__void")
    context = {
        "batch": batch,
        "dispatches": dispatches.order_by("gauge__number_order"),
        "today": timezone.localdate(),
    }
    return render(request, "outside/batch.html", context)


@requires(Right.ISSUE)
def put_off(request: HttpRequest, pk: int) -> HttpResponse:
    batch = get_object_or_404(Batch, pk=pk)
    return form_page(
        request,
        DueBackForm(posted(request), initial={"due_back": batch.due_back}),
        partial(batch_put_off, actor=signed_in(request), batch=batch),
        title=str(batch),
        back=batch.get_absolute_url(),
    )


@requires(Right.ISSUE)
def back_without_certificate(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    return form_page(
        request,
        ReasonForm(posted(request)),
        partial(gauge_back_without_certificate, actor=signed_in(request), gauge=gauge),
        title=f"{_('Back without a certificate')}: {gauge.number}",
        intro=_("After this the gauge cannot be issued until it passes a new inspection."),
        back=reverse("outside"),
    )


@requires(Right.INSPECT)
def certificate(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    away, replaced = dispatch_of(gauge), request.GET.get("replaces", "")
    replaces = get_object_or_404(gauge.inspections, pk=replaced) if replaced.isdecimal() else None
    form = CertificateForm(
        posted(request),
        request.FILES or None,
        gauge=gauge,
        replaces=replaces,
        laboratory=away.batch.laboratory if away else "",
    )
    is_queried = bool(request.POST.get("confirmed"))
    if form.is_valid():
        with refusals_shown_on(form):
            try:
                record = _entered(request, gauge, form, replaces)
            except Refusal as refusal:
                is_queried |= refusal.code == "implausible"
                raise
            record.gauge.refresh_from_db()
            names = {"number": gauge.number, "status": record.gauge.get_status_display()}
            level = messages.SUCCESS if record.passed else messages.WARNING
            messages.add_message(request, level, _("Gauge %(number)s: %(status)s.") % names)
            return redirect("outside") if away and record.passed else redirect(gauge)
    context = {
        "gauge": gauge,
        "away": away,
        "form": form,
        "is_queried": is_queried,
        "laboratories": laboratories(),
    }
    return render(request, "outside/certificate.html", context)


@transaction.atomic
def _entered(
    request: HttpRequest, gauge: Gauge, form: CertificateForm, replaces: Inspection | None
) -> Inspection:
    """The record and its scan, or neither."""
    typed, actor = form.cleaned_data, signed_in(request)
    record = certificate_enter(
        actor=actor,
        gauge=gauge,
        day=typed["date"],
        readings=form.readings(),
        replaces=replaces,
        **{
            name: typed[name]
            for name in ("laboratory", "number", "verdict", "note", "void_reason")
            if name in typed
        },
    )
    if typed["scan"]:
        attachment_add(actor=actor, subject=record, file=typed["scan"])
    return record
