from collections import Counter
from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.actors import require
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.choices import Action
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.paging import page_of
from inspection.bulk.actions import ACTIONS, BulkAction
from inspection.bulk.forms import ActionForm
from inspection.bulk.models import Result, Run
from inspection.bulk.printing import PRINT_ACTIONS, WRITE_OFF_ACT, print_page
from inspection.bulk.selection import described, ids_chosen
from inspection.bulk.services import Step, action_try, run_finish
from inspection.bulk.tickets import ticket_for, ticket_redeem


@requires(Right.VIEW)
def action_page(request: HttpRequest) -> HttpResponse:
    """The query names the action and the gauges. A refusal of either leads back to the register."""
    name = request.GET.get("action", "")
    try:
        if name in PRINT_ACTIONS:
            return print_page(request, name, back=_register_url(request))
        if name not in ACTIONS:
            raise Refusal(Phrase("Choose what to do with the gauges."))
        return _change_page(request, ACTIONS[name])
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(_register_url(request))


@requires(Right.VIEW)
def run_page(request: HttpRequest, pk: int) -> HttpResponse:
    """A POST carries on with one that was cut short."""
    run = get_object_or_404(Run.objects.select_related("user"), pk=pk)
    if request.method == "POST":
        return _finished(request, run)
    action = ACTIONS[run.action]
    outcomes = run.outcomes.select_related("gauge").defer("gauge__stored_schedule", "gauge__search_text")
    outcomes = outcomes.order_by("gauge__number_order", "gauge")
    counts = Counter(run.outcomes.values_list("result", flat=True))
    context = {
        "run": run,
        "action": action,
        "may_continue": signed_in(request).may(action.right),
        "counts": {result: counts[result] for result in Result.values},
        "refused": outcomes.filter(result=Result.REFUSED),
        "page": page_of(request, outcomes.exclude(result=Result.REFUSED)),
        "act": WRITE_OFF_ACT if run.action == Action.WRITE_OFF and counts[Result.CHANGED] else "",
        "batch": run.values.get("batch"),
        "today": timezone.localdate(),
        "back": _register_url(request),
    }
    return render(request, "bulk/run.html", context)


def _change_page(request: HttpRequest, action: BulkAction) -> HttpResponse:
    user, form = signed_in(request), action.form(posted(request))
    require(user, action.right)
    if form.is_valid() and (ticket := request.POST.get("ticket")):
        if run := ticket_redeem(ticket, user, action, form.values()):
            return _finished(request, run)
        messages.warning(request, _("Nothing is saved yet: the preview was out of date. Here is a new one."))
    ids = ids_chosen(request.GET)
    context = {"action": action, "form": form, "back": _register_url(request), **described(ids)}
    if form.is_valid():
        with refusals_shown_on(form):
            context |= _preview(request, action, form, ids)
    return render(request, "bulk/action.html", context)


def _preview(request: HttpRequest, action: BulkAction, form: ActionForm, ids: list[int]) -> dict[str, Any]:
    user, values = signed_in(request), form.values()
    steps = action_try(actor=user, action=action, values=values, gauge_ids=ids)
    steps.sort(key=lambda step: step.outcome.gauge.number_order)
    changed, today = _ending(steps, Result.CHANGED), timezone.localdate()
    due_dates = [(step.outcome.gauge.due_date or today, step.new_due_date) for step in changed]
    return {
        "ticket": ticket_for(user, action, values, [step.outcome for step in steps]),
        "changed": changed,
        "unchanged": _ending(steps, Result.UNCHANGED),
        "refused": [step.outcome for step in _ending(steps, Result.REFUSED)],
        "newly_overdue": sum(new < today <= old for old, new in due_dates if new),
        "back_in_date": sum(old < today <= new for old, new in due_dates if new),
        "today": today,
    }


def _ending(steps: Iterable[Step], result: Result) -> list[Step]:
    return [step for step in steps if step.outcome.result == result]


def _finished(request: HttpRequest, run: Run) -> HttpResponse:
    try:
        run_finish(actor=signed_in(request), run=run)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    kept = {"filter": request.GET["filter"]} if request.GET.get("filter") else None
    return redirect(reverse("bulk-run", args=[run.pk], query=kept))


def _register_url(request: HttpRequest) -> str:
    """As the user left it."""
    return reverse("gauges", query=QueryDict(request.GET.get("filter", "")))
