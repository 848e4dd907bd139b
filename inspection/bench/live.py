"""The bench page's own requests. Each answers with the page's whole state, or with where to go next."""

import time
from collections.abc import Callable
from typing import Any
from uuid import UUID

from django import forms
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.urls import reverse
from django.views.decorators.http import require_POST

from devices.web import inbox
from devices.web.models import Instrument
from devices.web.services import instrument_request_reading, simulator_press
from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.bench import editing
from inspection.bench.forms import (
    CellForm,
    ConfirmForm,
    DetailsForm,
    InstrumentForm,
    PlugForm,
    TypedForm,
    method_form,
    simulate_form,
)
from inspection.bench.models import Draft
from inspection.bench.selectors import own_draft, record_of_draft
from inspection.bench.services import draft_finish
from inspection.bench.state import bench_state, instrument_state
from inspection.bench.workplace import remember_instrument

# Short, so that a page notices a dead network within seconds. A reading ends the wait at once.
WAIT_SECONDS = 2.0

_EDITS: dict[str, tuple[type[forms.Form], Callable[..., None]]] = {
    "type": (TypedForm, editing.draft_type),
    "confirm": (ConfirmForm, editing.draft_confirm),
    "plug": (PlugForm, editing.draft_choose_plug),
    "move": (CellForm, editing.draft_move),
    "repeat": (forms.Form, editing.draft_repeat),
    "describe": (DetailsForm, editing.draft_describe),
    "listen": (InstrumentForm, editing.draft_listen),
}


@requires(Right.INSPECT)
@require_POST
def act(request: HttpRequest, pk: UUID, action: str) -> HttpResponse:
    user = signed_in(request)
    draft = own_draft(user, pk)
    if draft is None:
        return _closed(user, pk)
    try:
        if action == "wait":
            return _wait(request, user, draft)
        if action == "finish":
            editing.draft_describe(draft=draft, **_cleaned(DetailsForm, request))
            record = draft_finish(actor=user, draft=draft)
            return JsonResponse({"go": reverse("bench-finished", args=[record.pk])})
        if action == "method":
            editing.draft_choose_method(
                draft=draft, **_cleaned(method_form(inches=draft.limits.inches), request)
            )
            return JsonResponse({"go": draft.get_absolute_url()})
        _apply(request, user, draft, action)
    except Refusal as refusal:
        draft = own_draft(user, pk)
        return JsonResponse({**bench_state(draft), "refusal": str(refusal)}) if draft else _closed(user, pk)
    response = JsonResponse(bench_state(draft))
    if action == "listen":
        remember_instrument(response, draft.instrument_id)
    return response


def _apply(request: HttpRequest, user: User, draft: Draft, action: str) -> None:
    if action in _EDITS:
        form, edit = _EDITS[action]
        edit(draft=draft, **_cleaned(form, request))
    elif action == "request":
        instrument_request_reading(actor=user, instrument=_instrument_of(draft))
    elif action == "simulate":
        form = simulate_form(inches=draft.limits.inches)
        simulator_press(actor=user, instrument=_instrument_of(draft), **_cleaned(form, request))
    else:
        raise Http404


def _wait(request: HttpRequest, user: User, draft: Draft) -> HttpResponse:
    """Answer as soon as there is something that the page has not seen."""
    seen = (request.POST.get("version"), request.POST.get("instrument"))
    instrument_id, deadline = draft.instrument_id or 0, time.monotonic() + WAIT_SECONDS
    while True:
        mark = inbox.change_mark(instrument_id)
        current = own_draft(user, draft.pk)
        if current is None:
            return _closed(user, draft.pk)
        editing.draft_collect(draft=current)
        if (str(current.version), instrument_state(current)["state"]) != seen:
            return JsonResponse(bench_state(current))
        inbox.wait_for_change(instrument_id, mark, deadline - time.monotonic())
        if time.monotonic() >= deadline:
            return JsonResponse({})


def _instrument_of(draft: Draft) -> Instrument:
    if draft.instrument is None:
        raise Refusal(Phrase("Choose an instrument first."))
    return draft.instrument


def _cleaned(form_class: type[forms.Form], request: HttpRequest) -> dict[str, Any]:
    form = form_class(request.POST)
    if not form.is_valid():
        raise Refusal(
            Phrase.verbatim(" ".join(f"{field.label}: {error}" for field in form for error in field.errors))
        )
    return form.cleaned_data


def _closed(user: User, pk: UUID) -> HttpResponse:
    """To the verdict if there is one: the answer to Finish may have been lost."""
    record = record_of_draft(user, pk)
    onward = reverse("bench-finished", args=[record.pk]) if record else reverse("bench")
    return JsonResponse({"go": onward, "closed": True})
