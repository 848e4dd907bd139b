from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.paging import page_of
from inspection.alerts.selectors import open_alerts
from inspection.records.filters import InspectionFilter
from inspection.records.forms import IntervalForm, VoidForm
from inspection.records.selectors import all_records, may_void, valid_records
from inspection.records.services import inspection_void, require_may_void
from inspection.records.standing import gauge_set_interval


@requires(Right.VIEW)
def gauge_page(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    latest = valid_records(gauge).first()
    context = {
        "gauge": gauge,
        "limits": gauge.limits,
        "page": page_of(request, all_records().filter(gauge=gauge).defer("stored_readings")),
        "alerts": open_alerts().filter(gauge=gauge),
        "latest": latest,
        "interval_months": gauge.interval_months or Laboratory.current().interval_months,
        "today": timezone.localdate(),
    }
    return render(request, "records/gauge.html", context)


@requires(Right.MANAGE)
def gauge_interval(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    form = IntervalForm(posted(request), initial={"interval_months": gauge.interval_months})
    if form.is_valid():
        with refusals_shown_on(form):
            return redirect(gauge_set_interval(actor=signed_in(request), gauge=gauge, **form.cleaned_data))
    context = {
        "title": _("Interval of gauge %(number)s") % {"number": gauge.number},
        "form": form,
        "submit_label": _("Save"),
        "cancel_url": gauge.get_absolute_url(),
    }
    return render(request, "form_page.html", context)


@requires(Right.VIEW)
def record_list(request: HttpRequest) -> HttpResponse:
    chosen = InspectionFilter(request.GET, all_records().defer("stored_readings"))
    return render(request, "records/list.html", {"filters": chosen.form, "page": page_of(request, chosen.qs)})


@requires(Right.VIEW)
def record_page(request: HttpRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(all_records(), pk=pk)
    context = {
        "record": record,
        "limits": record.limits,
        "may_void": may_void(signed_in(request), record),
    }
    return render(request, "records/record.html", context)


@requires(Right.INSPECT)
def record_void(request: HttpRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(all_records(), pk=pk)
    require_may_void(signed_in(request), record)
    form = VoidForm(posted(request))
    if form.is_valid():
        with refusals_shown_on(form):
            return redirect(inspection_void(actor=signed_in(request), record=record, **form.cleaned_data))
    context = {
        "title": _("Void record %(id)s") % {"id": record.pk},
        "intro": _(
            "The record stays visible, marked void. The gauge's state goes back to its previous record."
        ),
        "form": form,
        "submit_label": _("Void the record"),
        "cancel_url": record.get_absolute_url(),
    }
    return render(request, "form_page.html", context)
