"""The manager's three pages: the year ahead, the daily load, and whether to believe the risks."""

from datetime import date, timedelta

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from django.views.decorators.cache import never_cache

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.web.forms import refusals_shown_on
from inspection.dashboards.charts import BarChart, Series
from inspection.dashboards.scope import Tally
from inspection.planning.forms import CapacityForm, LevelForm
from inspection.planning.hindsight import hindsight
from inspection.planning.levelling import Levelling
from inspection.planning.workload import levelling_for, load_level
from inspection.planning.year import Year, year_ahead
from inspection.schedule.services import risk_settings_change


@requires(Right.MANAGE)
@never_cache
def year_page(request: HttpRequest) -> HttpResponse:
    laboratory, adopting = Laboratory.current(), request.method == "POST"
    asked = {"risk_percent": request.GET.get("risk_percent", laboratory.risk_percent)}
    form = LevelForm(request.POST if adopting else asked)
    if adopting and form.is_valid():
        with refusals_shown_on(form):
            if risk_settings_change(actor=signed_in(request), **form.cleaned_data):
                messages.success(request, _("The level is adopted, and the due dates follow it."))
            else:
                messages.success(
                    request, _("The level is adopted. The due dates will follow in the background.")
                )
            return redirect("planning")
    context: dict[str, object] = {"form": form, "laboratory": laboratory}
    if form.is_valid():
        year = year_ahead(**form.cleaned_data, today=timezone.localdate(), laboratory=laboratory)
        context |= {"year": year, "chart": _year_chart(year)}
    return render(request, "planning/year.html", context)


@requires(Right.MANAGE)
@never_cache
def load_page(request: HttpRequest) -> HttpResponse:
    applying = request.method == "POST"
    capacity = request.GET.get("daily_capacity", Laboratory.current().daily_capacity)
    form = CapacityForm(
        request.POST if applying else None if capacity is None else {"daily_capacity": capacity}
    )
    if applying and form.is_valid():
        with refusals_shown_on(form):
            levelling = load_level(actor=signed_in(request), capacity=form.cleaned_data["daily_capacity"])
            done = _("The due dates are brought forward.") if levelling.moved else _("The capacity is saved.")
            messages.success(request, done)
            return redirect("planning-load")
    context: dict[str, object] = {"form": form}
    if form.is_valid():
        levelling = levelling_for(form.cleaned_data["daily_capacity"], timezone.localdate())
        context |= {"levelling": levelling, "chart": _load_chart(levelling)}
    return render(request, "planning/load.html", context)


@requires(Right.MANAGE)
@never_cache
def replay_page(request: HttpRequest) -> HttpResponse:
    return render(request, "planning/replay.html", {"hindsight": hindsight()})


def _year_chart(year: Year) -> BarChart:
    series = [
        _series(
            _("At a risk of %(percent)s %%") % {"percent": year.risk_percent}, year.by_risk.by_month, "plain"
        ),
        _series(_("By the plain interval"), year.by_interval.by_month, "none"),
    ]
    labels = [date_format(month, "M Y") for month in year.months]
    return BarChart(
        "year",
        _("Inspections by month"),
        _("Month"),
        labels,
        series,
        pgettext("count", "Inspections"),
        stacked=False,
    )


def _load_chart(levelling: Levelling) -> BarChart:
    weeks = sorted({_monday(day) for day in (*levelling.before, *levelling.after)})

    def peaks(load: dict[date, int]) -> list[int]:
        return [max(load.get(week + timedelta(days=step), 0) for step in range(7)) for week in weeks]

    series = [
        _series(_("Before levelling"), peaks(levelling.before), "none"),
        _series(_("After levelling"), peaks(levelling.after), "plain"),
    ]
    labels = [date_format(week, "j M") for week in weeks]
    title = _("The busiest day of each week")
    return BarChart(
        "load", title, _("Week of"), labels, series, pgettext("count", "Inspections"), stacked=False
    )


def _monday(day: date) -> date:
    return day - timedelta(days=day.weekday())


def _series(name: str, counts: list[int], look: str) -> Series:
    return Series(name, [Tally(count, "") for count in counts], look)
