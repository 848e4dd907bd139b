from collections.abc import Callable
from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import snapshot
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.drawing import SPECIAL_FAMILY
from gaugetrack.registry.filters import GaugeFilter, all_gauges
from gaugetrack.registry.forms import (
    DescriptionForm,
    DrawingForm,
    DrawingSizes,
    MarkingForm,
    NewSpecialGaugeForm,
    NewStandardGaugeForm,
    drawing_rows,
    typed_sizes,
)
from gaugetrack.registry.listing import Listing
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import locations
from gaugetrack.registry.services import (
    DESCRIPTION_FIELDS,
    gauge_correct_limits,
    gauge_register,
    gauge_update,
)
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.paging import page_of
from standards.web.questions import preview_of, without_answers

Save = Callable[..., Gauge]


@requires(Right.VIEW)
def gauge_list(request: HttpRequest) -> HttpResponse:
    chosen = GaugeFilter(request.GET, all_gauges())
    context = {
        "filters": chosen.form,
        "page": page_of(request, Listing(chosen.qs)),
        "locations": locations(),
        "today": timezone.localdate(),
    }
    return render(request, "registry/gauge_list.html", context)


@requires(Right.REGISTER)
def gauge_add(request: HttpRequest) -> HttpResponse:
    form = NewStandardGaugeForm(posted(request), initial=request.GET.dict())
    return _marking_page(request, form, partial(gauge_register, actor=signed_in(request)))


@requires(Right.REGISTER)
def gauge_add_special(request: HttpRequest) -> HttpResponse:
    form = NewSpecialGaugeForm(posted(request))
    return _drawing_page(request, form, partial(gauge_register, actor=signed_in(request)))


@requires(Right.REGISTER)
def gauge_correct(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    save = partial(gauge_correct_limits, actor=signed_in(request), gauge=gauge)
    initial = {"designation": gauge.marking}
    if gauge.family == SPECIAL_FAMILY:
        return _drawing_page(request, DrawingForm(posted(request), initial=initial), save, gauge)
    return _marking_page(request, MarkingForm(posted(request), initial=initial), save, gauge)


@requires(Right.REGISTER)
def gauge_edit(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    form = DescriptionForm(posted(request), initial=snapshot(gauge, DESCRIPTION_FIELDS))
    if form.is_valid():
        with refusals_shown_on(form):
            return redirect(gauge_update(actor=signed_in(request), gauge=gauge, **form.cleaned_data))
    return render(
        request, "registry/gauge_edit.html", {"gauge": gauge, "form": form, "locations": locations()}
    )


@requires(Right.REGISTER)
def limits_preview(request: HttpRequest) -> HttpResponse:
    marking = request.GET.get("designation", "")
    context = _preview(marking, _ticked_elements(request.GET, marking))
    return render(request, "registry/limits_preview.html", context)


def _marking_page(
    request: HttpRequest, form: forms.Form, save: Save, gauge: Gauge | None = None
) -> HttpResponse:
    marking = form["designation"].value() or ""
    ticked = _ticked_elements(request.POST, marking)
    if form.is_valid():
        with refusals_shown_on(form):
            if ticked == []:
                raise Refusal(Phrase("Tick at least one element that the gauge has."))
            return _saved(request, save(**form.cleaned_data, elements=ticked or ()))
    if gauge and not form.is_bound:
        ticked = [element.code for element in gauge.limits.elements]
    context = {"form": form, "gauge": gauge, "locations": locations(), **_preview(marking, ticked)}
    return render(request, "registry/gauge_marking.html", context)


def _ticked_elements(data: QueryDict, marking: str) -> list[str] | None:
    """None if the ticks were made for an earlier marking, as when Enter beats the preview."""
    previewed = data.get("previewed")
    same = previewed and without_answers(previewed) == without_answers(marking)
    return data.getlist("elements") if same else None


def _preview(marking: str, ticked: list[str] | None = None) -> dict[str, Any]:
    preview = preview_of(marking)
    limits = preview.limits if preview else None
    usual = limits.usual_codes if limits else ()
    return {"preview": preview, "limits": limits, "ticked": usual if ticked is None else ticked}


def _drawing_page(
    request: HttpRequest, form: forms.Form, save: Save, gauge: Gauge | None = None
) -> HttpResponse:
    rows = DrawingSizes(
        posted(request), initial=drawing_rows(gauge.limits) if gauge and not form.is_bound else None
    )
    if form.is_valid() and rows.is_valid():
        with refusals_shown_on(form):
            if not typed_sizes(rows):
                raise Refusal(Phrase("Type at least one size from the drawing."))
            return _saved(request, save(**form.cleaned_data, drawing_sizes=typed_sizes(rows)))
    context = {"form": form, "rows": rows, "gauge": gauge, "locations": locations()}
    return render(request, "registry/gauge_drawing.html", context)


def _saved(request: HttpRequest, gauge: Gauge) -> HttpResponse:
    messages.success(request, _("Gauge %(number)s is saved.") % {"number": gauge.number})
    return redirect(gauge)
