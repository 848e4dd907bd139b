"""The pages that register a gauge, edit it and give it limits."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import snapshot
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.alike import COPIED_FIELDS, gauge_copy, gauges_register
from gaugetrack.registry.choices import TYPED_FAMILIES
from gaugetrack.registry.drawing import SPECIAL_FAMILY
from gaugetrack.registry.forms import (
    CopyForm,
    DescriptionForm,
    DrawingForm,
    DrawingSizes,
    MarkingForm,
    NewSpecialGaugeForm,
    NewStandardGaugeForm,
    drawing_rows,
    typed_sizes,
)
from gaugetrack.registry.list_views import gauge_list as gauge_list
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauges_lacking_limits, locations
from gaugetrack.registry.services import (
    DESCRIPTION_FIELDS,
    gauge_correct_limits,
    gauge_update,
    marking_give_limits,
)
from gaugetrack.web.forms import posted, refusals_shown_on
from standards.catalogue import pinned
from standards.preferences import Preferences
from standards.web.basis import stored_preferences
from standards.web.questions import preview_of, without_answers

# Takes a form's cleaned data, and answers with the page that follows.
Save = Callable[..., HttpResponse]

_NUMBERS_NAMED = 30


@requires(Right.REGISTER)
def gauge_add(request: HttpRequest) -> HttpResponse:
    form = NewStandardGaugeForm(posted(request), initial=request.GET.dict())
    return _marking_page(request, form, partial(_register, request), heading=_("Add a gauge"), is_new=True)


@requires(Right.REGISTER)
def gauge_add_special(request: HttpRequest) -> HttpResponse:
    form = NewSpecialGaugeForm(posted(request))
    heading = _("Special gauge, by drawing")
    return _drawing_page(request, form, partial(_register, request), heading=heading, is_new=True)


@requires(Right.REGISTER)
def gauge_add_like(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    form = CopyForm(posted(request), initial=snapshot(gauge, COPIED_FIELDS), own_values=gauge.own_values)
    if form.is_valid():
        with refusals_shown_on(form):
            return _saved(request, *gauge_copy(actor=signed_in(request), original=gauge, **form.cleaned_data))
    context = {"gauge": gauge, "limits": gauge.limits, "form": form, "locations": locations()}
    return render(request, "registry/gauge_copy.html", context)


@requires(Right.REGISTER)
def gauge_correct(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)

    def save(**limits: Any) -> HttpResponse:
        return _saved(request, gauge_correct_limits(actor=signed_in(request), gauge=gauge, **limits))

    heading = _("Correct the limits") if gauge.has_limits else _("Add limits")
    return _limits_page(
        request, gauge, save, heading=heading, numbers=gauge.number, back=gauge.get_absolute_url()
    )


@requires(Right.REGISTER)
def marking_limits(request: HttpRequest) -> HttpResponse:
    marking = request.GET.get("marking", "")
    gauges = gauges_lacking_limits(marking).order_by("number_order")
    named = list(gauges[:_NUMBERS_NAMED])
    if not named:
        messages.info(request, _("No gauge of this marking lacks limits."))
        return redirect("lacking-limits")

    def save(**limits: Any) -> HttpResponse:
        given = marking_give_limits(actor=signed_in(request), marking=marking, **limits)
        messages.success(request, _("Gauges that got their limits: %(count)s.") % {"count": len(given)})
        return redirect("lacking-limits")

    count = gauges.count()
    numbers = _("For every gauge marked “%(marking)s” (%(count)s): %(numbers)s") % {
        "marking": named[0].designation,
        "count": count,
        "numbers": ", ".join(map(str, named)) + "…" * (count > len(named)),
    }
    return _limits_page(
        request, named[0], save, heading=_("Add limits"), numbers=numbers, back=reverse("lacking-limits")
    )


@requires(Right.REGISTER)
def gauge_edit(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    initial = snapshot(gauge, DESCRIPTION_FIELDS)
    form = DescriptionForm(posted(request), initial=initial, own_values=gauge.own_values)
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
    return render(request, "registry/marking_preview.html", context | {"is_new": "new" in request.GET})


def _limits_page(request: HttpRequest, gauge: Gauge, save: Save, **context: Any) -> HttpResponse:
    initial = {"designation": _marking_to_edit(gauge)}
    if gauge.family == SPECIAL_FAMILY or (not gauge.has_limits and "drawing" in request.GET):
        return _drawing_page(request, DrawingForm(posted(request), initial=initial), save, gauge, **context)
    return _marking_page(request, MarkingForm(posted(request), initial=initial), save, gauge, **context)


def _marking_to_edit(gauge: Gauge) -> str:
    """The laboratory's choices may have changed since the marking was typed, but the gauge has not."""
    preferences = stored_preferences()
    if gauge.family in TYPED_FAMILIES or preferences == Preferences():
        return gauge.marking
    return pinned(gauge.designation, preferences)


def _marking_page(
    request: HttpRequest, form: forms.Form, save: Save, gauge: Gauge | None = None, **context: Any
) -> HttpResponse:
    marking = form["designation"].value() or ""
    ticked = _ticked_elements(request.POST, marking)
    if gauge and gauge.has_limits and not form.is_bound:
        ticked = [element.code for element in gauge.limits.elements]
    preview = _preview(marking, ticked)
    # The marking may have been mended since the offer was shown.
    without_limits = gauge is None and "without_limits" in request.POST and not preview["limits"]
    if form.is_valid():
        with refusals_shown_on(form):
            if without_limits:
                return save(**form.cleaned_data, without_limits=True)
            if ticked == []:
                raise Refusal(Phrase("Tick at least one element that the gauge has."))
            return save(**form.cleaned_data, elements=ticked or ())
    context |= {"form": form, "gauge": gauge, "locations": locations(), **preview}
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
    request: HttpRequest, form: forms.Form, save: Save, gauge: Gauge | None = None, **context: Any
) -> HttpResponse:
    rows = DrawingSizes(
        posted(request), initial=drawing_rows(gauge.limits) if gauge and not form.is_bound else None
    )
    if form.is_valid() and rows.is_valid():
        with refusals_shown_on(form):
            if not typed_sizes(rows):
                raise Refusal(Phrase("Type at least one size from the drawing."))
            return save(**form.cleaned_data, drawing_sizes=typed_sizes(rows))
    context |= {"form": form, "rows": rows, "gauge": gauge, "locations": locations()}
    return render(request, "registry/gauge_drawing.html", context)


def _register(request: HttpRequest, **what: Any) -> HttpResponse:
    return _saved(request, *gauges_register(actor=signed_in(request), **what))


def _saved(request: HttpRequest, *gauges: Gauge) -> HttpResponse:
    """Several are shown as a list, from which their labels can be printed."""
    if len(gauges) == 1:
        messages.success(request, _("Gauge %(number)s is saved.") % {"number": gauges[0].number})
        return redirect(gauges[0])
    ends = {"first": gauges[0].number, "last": gauges[-1].number, "count": len(gauges)}
    messages.success(request, _("Gauges registered: %(count)s, from %(first)s to %(last)s.") % ends)
    return redirect(f"{reverse('gauges')}?ids={','.join(str(gauge.pk) for gauge in gauges)}")
