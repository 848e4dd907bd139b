import re
from functools import partial

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.actors import require
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.web.forms import posted
from gaugetrack.web.pages import form_page
from gaugetrack.web.paging import page_of
from inspection.approvals.selectors import requirement_in_force, waiting_records
from inspection.approvals.services import protocols_approve, requirement_set
from inspection.ledger.models import Inspection

_ID = re.compile(r"[0-9]{1,18}")


class RuleForm(forms.Form):
    required = forms.BooleanField(
        label=gettext_lazy("A second person approves each protocol"), required=False
    )


@requires(Right.VIEW)
def waiting_list(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if request.method == "POST":
        require(user, Right.INSPECT)
        # The button for the whole page names the rows that were shown, so none is approved unseen.
        chosen = request.POST.get("shown", "").split() or request.POST.getlist("inspections")
        _approve(request, [int(each) for each in chosen if _ID.fullmatch(each)])
        return redirect("approvals")
    page = page_of(request, waiting_records())
    approvable = [each.pk for each in page if user.may(Right.INSPECT) and each.inspector_id != user.pk]
    context = {"page": page, "approvable": approvable, "requirement": requirement_in_force()}
    return render(request, "approvals/waiting.html", context)


@requires(Right.INSPECT)
def approve(request: HttpRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(Inspection, pk=pk)
    if request.method == "POST":
        _approve(request, [record.pk])
    return redirect(record)


@requires(Right.MANAGE)
def rule(request: HttpRequest) -> HttpResponse:
    return form_page(
        request,
        RuleForm(posted(request), initial={"required": requirement_in_force() is not None}),
        partial(requirement_set, actor=signed_in(request)),
        title=_("Approval of protocols"),
        back=reverse("approvals"),
        intro=_(
            "This applies to records entered from now on. Any technician or manager but the inspector "
            "may approve. An approval changes no verdict, and a gauge is issued without waiting for it."
        ),
    )


def _approve(request: HttpRequest, record_ids: list[int]) -> None:
    try:
        approvals = protocols_approve(actor=signed_in(request), record_ids=record_ids)
    except Refusal as refusal:
        messages.error(request, _("Nothing was approved. %(cause)s") % {"cause": refusal})
    else:
        messages.success(request, _("Protocols approved: %(count)s.") % {"count": len(approvals)})
