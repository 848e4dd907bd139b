from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.registry.tables.forms import (
    MarkingForm,
    SizeForms,
    filled_sizes,
    initial_of,
    show_problems,
    typed_rows,
)
from gaugetrack.registry.tables.offers import offers_of, offers_take
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.paging import page_of
from standards.naming import code_label
from standards.own_tables.checking import BadRows
from standards.own_tables.entries import FEATURE_LABELS, Entry
from standards.web.models import TableRevision, TableState
from standards.web.selectors import laboratory_basis
from standards.web.table_services import (
    changes_in,
    revisions_named,
    table_approve,
    table_discard,
    table_marking_save,
    table_withdraw,
)


@requires(Right.VIEW)
def table_list(request: HttpRequest) -> HttpResponse:
    revisions = TableRevision.objects.exclude(state=TableState.SUPERSEDED).defer("rows", "canonical")
    page = page_of(request, revisions.order_by("name_key", "-number"))
    return render(request, "registry/table_list.html", {"page": page})


@requires(Right.VIEW)
def table_page(request: HttpRequest, pk: int) -> HttpResponse:
    return _table_page(request, get_object_or_404(TableRevision, pk=pk))


def _table_page(request: HttpRequest, revision: TableRevision, reinspection: str = "") -> HttpResponse:
    revisions = list(revisions_named(revision.name).defer("rows", "canonical"))
    offers = offers_of(revision, laboratory_basis())
    takeable = [offer for offer in offers if offer.limits]
    has_predecessor = revision.is_draft and any(each.is_in_force for each in revisions)
    page = page_of(request, revision.entries)
    context = {
        "revision": revision,
        "revisions": revisions,
        "is_latest": revision == revisions[0],
        "changes": changes_in(revision.name, revision.entries) if has_predecessor else None,
        "page": page,
        "entries": [(entry, _sizes(entry)) for entry in page],
        "offers": offers,
        "waiting": sum(offer.gauge_count for offer in takeable if offer.is_first),
        "outdated": sum(offer.gauge_count for offer in takeable if not offer.is_first),
        "reinspection": reinspection,
    }
    return render(request, "registry/table_page.html", context)


def _sizes(entry: Entry) -> list[dict[str, object]]:
    """Each row as it was typed, with what was concluded from it."""
    return [
        {
            "row": row,
            "element": code_label(row.element),
            "feature": FEATURE_LABELS.get(row.feature, row.feature),
            "wears": entry.wears(row),
            "main": entry.is_main(row),
        }
        for row in entry.rows
    ]


@requires(Right.REGISTER)
def marking_page(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    """Adds a marking to a new table or to this one, or with `?edit=` changes one."""
    table = None if pk is None else get_object_or_404(TableRevision, pk=pk)
    edited, entries = request.GET.get("edit", ""), table.entries if table else []
    shared, rows = {"marking": request.GET.get("marking", "")}, list[dict[str, str]]()
    if edited:
        entry = next((each for each in entries if each.marking == edited), None)
        if entry is None:
            raise Http404
        shared, rows = initial_of(entry)
    elif entries:
        shared["source"] = entries[-1].rows[0].source
    form = MarkingForm(posted(request), initial=shared | {"name": table.name if table else ""})
    form.fields["name"].disabled = table is not None
    sizes = SizeForms(posted(request), initial=None if form.is_bound else rows)
    if form.is_valid() and sizes.is_valid():
        filled = filled_sizes(sizes)
        with refusals_shown_on(form):
            try:
                draft = table_marking_save(
                    actor=signed_in(request),
                    name=form.cleaned_data["name"],
                    rows=typed_rows(form, filled),
                    replaces=edited,
                )
            except BadRows as bad:
                show_problems(bad.problems, form, filled)
            else:
                messages.success(request, _("The marking is saved."))
                return (
                    redirect("limit-table-marking", draft.pk) if "more" in request.POST else redirect(draft)
                )
    context = {"form": form, "sizes": sizes, "table": table, "features": FEATURE_LABELS.values()}
    return render(request, "registry/table_marking.html", context)


@requires(Right.REGISTER)
@require_POST
def table_edit(request: HttpRequest, pk: int) -> HttpResponse:
    """What a technician may do: drop a marking, discard the draft, give gauges their first limits."""
    revision, actor = get_object_or_404(TableRevision, pk=pk), signed_in(request)
    try:
        if marking := request.POST.get("drop"):
            return redirect(table_marking_save(actor=actor, name=revision.name, rows=[], replaces=marking))
        if "discard" in request.POST:
            table_discard(actor=actor, revision=revision)
            return redirect("limit-tables")
        if "give" in request.POST:
            _report_taken(request, len(offers_take(actor=actor, revision=revision, only_first=True).gauges))
    except Refusal as refusal:
        messages.error(request, str(refusal))
    return redirect(revision)


@requires(Right.MANAGE)
@require_POST
def table_decide(request: HttpRequest, pk: int) -> HttpResponse:
    revision, actor = get_object_or_404(TableRevision, pk=pk), signed_in(request)
    try:
        if digest := request.POST.get("approve"):
            table_approve(actor=actor, revision=revision, digest=digest)
            messages.success(request, _("The table is in force."))
        elif "withdraw" in request.POST:
            table_withdraw(actor=actor, revision=revision, reason=request.POST.get("reason", ""))
        elif "renew" in request.POST:
            taken = offers_take(
                actor=actor, revision=revision, will_reinspect="will_reinspect" in request.POST
            )
            _report_taken(request, len(taken.gauges))
    except Refusal as refusal:
        if refusal.code == "verdicts_rest_on_it":
            return _table_page(request, revision, reinspection=str(refusal))
        messages.error(request, str(refusal))
    return redirect(revision)


def _report_taken(request: HttpRequest, count: int) -> None:
    messages.success(request, _("Gauges that took the table's limits: %(count)s.") % {"count": count})
