from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from devices.web.models import Instrument
from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.pages import form_page
from gaugetrack.web.paging import page_of
from inspection.documents.forms import DocumentForm
from inspection.documents.printing import pdf_response
from inspection.studies.models import Plan, StudyKind
from inspection.studies.selectors import all_studies, listed_studies
from inspection.study_pages import services, taking
from inspection.study_pages.files import MOST_BYTES
from inspection.study_pages.forms import ReasonForm, StudyForm, TrialForm
from inspection.study_pages.report import report_of, study_pdf


@requires(Right.VIEW)
def study_list(request: HttpRequest) -> HttpResponse:
    plans = Plan.objects.select_related("gauge", "equipment", "user").order_by("pk")
    return render(request, "studies/list.html", {"page": page_of(request, listed_studies()), "plans": plans})


@requires(Right.INSPECT)
def add(request: HttpRequest, importing: bool = False) -> HttpResponse:
    asked = request.GET.get("kind", "")
    kind = StudyKind(asked) if asked in StudyKind.values else StudyKind.GRR
    initial = {name: request.GET.get(name) for name in ("gauge", "equipment")}
    form = StudyForm(posted(request), request.FILES or None, kind=kind, importing=importing, initial=initial)
    if form.is_valid():
        terms = {"actor": signed_in(request), "kind": kind, **form.cleaned_data}
        with refusals_shown_on(form):
            if not importing:
                return redirect(services.study_plan(**terms))
            file = terms.pop("file")
            return redirect(
                services.study_import(content=file.read(MOST_BYTES + 1), file_name=file.name, **terms)
            )
    return render(request, "studies/add.html", {"form": form, "kind": kind, "importing": importing})


@requires(Right.INSPECT)
def take(request: HttpRequest, pk: int) -> HttpResponse:
    """Posting the page finishes the study."""
    plan = get_object_or_404(Plan, pk=pk)
    if request.method == "POST":
        try:
            return redirect(services.study_finish(actor=signed_in(request), plan=plan))
        except Refusal as refusal:
            messages.error(request, str(refusal))
    has_cable = Instrument.objects.filter(pk=plan.equipment_id or 0).exclude(protocol="").exists()
    return render(request, "studies/take.html", {"plan": plan, "state": _state(plan), "has_cable": has_cable})


@requires(Right.INSPECT)
@require_POST
def act(request: HttpRequest, pk: int) -> HttpResponse:
    plan, form, actor = get_object_or_404(Plan, pk=pk), TrialForm(request.POST), signed_in(request)
    if not form.is_valid():
        return JsonResponse(_state(plan), status=400)
    action, position, text = (form.cleaned_data[name] for name in ("action", "position", "text"))
    try:
        if action == "listen":
            return JsonResponse(_state(taking.plan_listen(actor=actor, plan=plan)))
        plan, notice = taking.plan_collect(actor=actor, plan=plan)
        if action == "enter":
            plan = taking.trial_enter(actor=actor, plan=plan, position=position, text=text)
        elif action == "back":
            plan = taking.trial_take_back(actor=actor, plan=plan, position=position)
    except Refusal as refusal:
        notice = refusal.message
    return JsonResponse({**_state(plan), "notice": str(notice or "")})


def _state(plan: Plan) -> dict[str, Any]:
    """It holds no result and no reference: the study is blind."""
    position = len(plan.values)
    part, appraiser, trial = plan.order[position] if position < len(plan.order) else ("", "", "")
    progress = {"position": position, "total": len(plan.order), "listening": bool(plan.listening_since)}
    return {**progress, "part": part, "appraiser": appraiser, "trial": trial}


@requires(Right.INSPECT)
def discard(request: HttpRequest, pk: int) -> HttpResponse:
    plan = get_object_or_404(Plan, pk=pk)
    services.require_leader(signed_in(request), plan)
    service = partial(services.study_discard, actor=signed_in(request), plan=plan)
    return form_page(
        request,
        ReasonForm(posted(request)),
        service,
        title=str(plan),
        back=reverse("studies"),
        submit_label=_("Discard the study"),
    )


@requires(Right.VIEW)
def study_page(request: HttpRequest, pk: int) -> HttpResponse:
    study = get_object_or_404(all_studies(), pk=pk)
    return render(request, "studies/study.html", {"study": study, "report": report_of(study)})


@requires(Right.VIEW)
def pdf(request: HttpRequest, pk: int) -> HttpResponse:
    study, form = get_object_or_404(all_studies(), pk=pk), DocumentForm(request.GET)
    try:
        return pdf_response(
            partial(study_pdf, study), language=form.cleaned_data["lang"] if form.is_valid() else ""
        )
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(study)


@requires(Right.INSPECT)
def void(request: HttpRequest, pk: int) -> HttpResponse:
    study = get_object_or_404(all_studies(), pk=pk)
    services.require_leader(signed_in(request), study)
    service = partial(services.study_void, actor=signed_in(request), study=study)
    return form_page(
        request,
        ReasonForm(posted(request)),
        service,
        title=str(study),
        back=study.get_absolute_url(),
        submit_label=_("Void the study"),
    )
