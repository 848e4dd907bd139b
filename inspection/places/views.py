from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.actors import require
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.common.text import tidy
from gaugetrack.directory.models import Badge, Holder, Listed, Shop
from gaugetrack.directory.selectors import all_names, entry_by_text, holder_names, looks_like_badge
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.pages import form_page
from gaugetrack.web.paging import page_of
from inspection.lifecycle.counter import open_loans
from inspection.lifecycle.scans import Scan
from inspection.places.badges import badge_add, badge_remove
from inspection.places.forms import BadgeForm, MergeForm, RenameForm
from inspection.places.selectors import entries, entry_required, gauge_counts, gauges_in, lookalikes
from inspection.places.services import entry_merge, entry_rename, former_name_release

_PAIRS_SHOWN = 20


@requires(Right.VIEW)
def listing(request: HttpRequest, model: type[Listed]) -> HttpResponse:
    """`?named=` opens an entry's page, so that a link to it needs no query."""
    named = tidy(request.GET.get("named", ""))
    if named and (entry := entry_by_text(model, named)):
        return redirect(entry)
    search = tidy(request.GET.get("search", named))
    page, pairs = page_of(request, entries(model, search)), lookalikes(model)
    if search:
        pairs = [pair for pair in pairs if any(entry in page for entry in pair)]
    shown = pairs[:_PAIRS_SHOWN]
    counts = gauge_counts(model, [*page, *(entry for pair in shown for entry in pair)])
    context = {
        "page": page,
        "search": search,
        "rows": [(entry, counts[entry.name]) for entry in page],
        "pairs": [[(a, counts[a.name], b), (b, counts[b.name], a)] for a, b in shown],
        "pair_count": len(pairs),
    }
    return render(request, "places/list.html", context | _routes(model))


@requires(Right.VIEW)
def shop_page(request: HttpRequest, pk: int) -> HttpResponse:
    shop = get_object_or_404(Shop, pk=pk)
    if shop.successor:
        return redirect(shop.successor)
    names, only_out = all_names(shop), "out" in request.GET
    gauges = gauges_in(names).defer("stored_schedule", "search_text").order_by("number_order", "pk")
    page = page_of(request, open_loans().filter(gauge__location__in=names) if only_out else gauges)
    context = {"entry": shop, "former_names": names[1:], "only_out": only_out, "page": page}
    return render(request, "places/shop.html", {**context, **_routes(Shop), "today": timezone.localdate()})


@requires(Right.VIEW)
def holder_page(request: HttpRequest, pk: int) -> HttpResponse:
    """A gauge scanned here is issued to this holder, or taken back."""
    holder = get_object_or_404(Holder, pk=pk)
    if holder.successor:
        return redirect(holder.successor)
    if request.method == "POST":
        require(signed_in(request), Right.ISSUE)
    scan = Scan.of(request, holder)
    if scan.leads_to:
        return redirect(scan.leads_to)
    names, badges = all_names(holder), list(holder.badges.order_by("code"))
    context = {
        "entry": holder,
        "former_names": names[1:],
        "badges": badges,
        "scan": scan,
        "unnamed_badge": holder.name if looks_like_badge(holder.name) and not badges else "",
        "page": page_of(request, open_loans().filter(holder__in=names)),
        "today": timezone.localdate(),
    }
    return render(request, "places/holder.html", context | _routes(Holder))


@requires(Right.MANAGE)
def rename(request: HttpRequest, model: type[Listed], pk: int) -> HttpResponse:
    entry = get_object_or_404(model, pk=pk)
    if entry.successor:
        return redirect(entry.successor)
    return form_page(
        request,
        RenameForm(posted(request), initial={"name": entry.name}),
        partial(entry_rename, actor=signed_in(request), entry=entry),
        title=_("Rename “%(name)s”") % {"name": entry.name},
        intro=_("Gauges and loans take the new name, and the old one leads to it. Past records keep theirs."),
        submit_label=_("Rename"),
        back=entry.get_absolute_url(),
    )


@requires(Right.MANAGE)
def merge(request: HttpRequest, model: type[Listed], pk: int) -> HttpResponse:
    entry = get_object_or_404(model, pk=pk)
    if entry.successor:
        return redirect(entry.successor)
    form = MergeForm(posted(request), initial={"into": tidy(request.GET.get("into", ""))})
    if form.is_valid():
        with refusals_shown_on(form):
            into = entry_required(model, form.cleaned_data["into"], field="into")
            is_done = entry_merge(actor=signed_in(request), entry=entry, into=into)
            names = {"name": entry.name, "other": into.name}
            messages.success(request, _("“%(name)s” is merged into “%(other)s”.") % names)
            if not is_done:
                messages.info(request, _("The shop's due dates are being recomputed in the background."))
            return redirect(_routes(model)["list_route"])
    context = {
        "title": _("Merge “%(name)s” into another") % {"name": entry.name},
        "intro": _("Everything under this name passes to the one that you keep. This cannot be undone."),
        "submit_label": _("Merge"),
        "cancel_url": entry.get_absolute_url(),
        "form": form,
        "others": [other for other in entries(model) if other != entry],
    }
    return render(request, "places/merge.html", context)


@requires(Right.MANAGE)
def release(request: HttpRequest, model: type[Listed], pk: int) -> HttpResponse:
    entry = get_object_or_404(model, pk=pk)
    if request.method == "POST":
        try:
            former_name_release(
                actor=signed_in(request), entry=entry, name=tidy(request.POST.get("name", ""))
            )
        except Refusal as refusal:
            messages.error(request, str(refusal))
    return redirect(entry)


@requires(Right.ISSUE)
def add_badge(request: HttpRequest) -> HttpResponse:
    form = BadgeForm(posted(request), initial={"holder": tidy(request.GET.get("holder", ""))})
    if form.is_valid():
        with refusals_shown_on(form):
            badge = badge_add(actor=signed_in(request), **form.cleaned_data)
            names = {"code": badge.code, "holder": badge.holder.name}
            messages.success(request, _("Badge %(code)s now stands for %(holder)s.") % names)
            return redirect(badge.holder)
    context = {"title": _("Add a badge"), "submit_label": _("Save"), "form": form, "holders": holder_names()}
    return render(request, "places/badge.html", context)


@requires(Right.ISSUE)
def remove_badge(request: HttpRequest, pk: int) -> HttpResponse:
    badge = get_object_or_404(Badge, pk=pk)
    if request.method == "POST":
        badge_remove(actor=signed_in(request), badge=badge)
    return redirect(badge.holder)


def _routes(model: type[Listed]) -> dict[str, Any]:
    """For the templates that serve both lists."""
    kind = model._meta.model_name
    return {
        "list_route": f"{kind}s",
        **{f"{job}_route": f"{kind}-{job}" for job in ("rename", "merge", "release")},
    }
