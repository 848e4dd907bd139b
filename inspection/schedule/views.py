from functools import partial
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.formats import localize
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import snapshot
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from gaugetrack.web.forms import posted
from gaugetrack.web.pages import form_page
from inspection.schedule.forms import ExtensionForm, GaugeTermsForm, TermsForm
from inspection.schedule.outlook import outlook_of
from inspection.schedule.selectors import family_default, family_defaults
from inspection.schedule.services import family_set_default, gauge_extend, gauge_set_interval


def report_saved(request: HttpRequest, *, recomputed: bool) -> None:
    if recomputed:
        messages.success(request, _("The settings are saved."))
    else:
        messages.success(request, _("The settings are saved. Due dates will follow within a few minutes."))


@requires(Right.MANAGE)
def defaults_page(request: HttpRequest) -> HttpResponse:
    context = {"defaults": family_defaults(), "usual_months": Laboratory.current().interval_months}
    return render(request, "schedule/defaults.html", context)


@requires(Right.MANAGE)
def default_edit(request: HttpRequest, family: str) -> HttpResponse:
    if (default := family_default(family)) is None:
        raise Http404

    def save(**terms: Any) -> None:
        report_saved(request, recomputed=family_set_default(actor=signed_in(request), family=family, **terms))

    return form_page(
        request,
        TermsForm(posted(request), initial=snapshot(default, TermsForm.base_fields)),
        save,
        title=_("Interval: %(family)s") % {"family": default.get_family_display()},
        intro=_("A blank interval follows the laboratory's. Saving recomputes this family's due dates."),
        back=reverse("schedule-defaults"),
    )


@requires(Right.MANAGE)
def gauge_interval(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    initial = snapshot(gauge, TermsForm.base_fields)
    if "proposed" in request.GET and (months := outlook_of(gauge).proposed_months):
        initial |= {"interval_months": months, "reason": _("Proposed from the gauge's wear history")}
    return form_page(
        request,
        GaugeTermsForm(posted(request), initial=initial),
        partial(gauge_set_interval, actor=signed_in(request), gauge=gauge),
        title=_("Interval of gauge %(number)s") % {"number": gauge.number},
        intro=_("What is left blank follows the family's default. Saving recomputes the due date."),
        back=gauge.get_absolute_url(),
    )


@requires(Right.MANAGE)
def gauge_extension(request: HttpRequest, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    intro = [_("An extension lasts until the next inspection, and stays on record with your name.")]
    if gauge.due_date:
        intro.append(_("The due date is now %(day)s.") % {"day": localize(gauge.due_date)})
    if early := outlook_of(gauge).forecast_early:
        intro.append(_("The gauge may reach its limit as early as %(day)s.") % {"day": localize(early)})
    return form_page(
        request,
        ExtensionForm(posted(request)),
        partial(gauge_extend, actor=signed_in(request), gauge=gauge),
        title=_("Extend gauge %(number)s") % {"number": gauge.number},
        intro=" ".join(intro),
        submit_label=_("Extend"),
        back=gauge.get_absolute_url(),
    )
