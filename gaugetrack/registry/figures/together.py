"""Confirming all the figures of a gauge on one page."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.figures.forms import ConfirmationForm
from gaugetrack.registry.figures.services import Confirmed, figure_confirm
from gaugetrack.registry.models import Gauge
from gaugetrack.web.forms import NumberField, posted
from standards.catalogue import derive_limits
from standards.limits import Figure, Limits
from standards.web.selectors import confirmed_values


@transaction.atomic
def figures_confirm(
    *,
    actor: Actor,
    designation: str,
    values: Mapping[str, Decimal],
    source: str,
    looked_again: bool = False,
    will_reinspect: bool = False,
) -> list[Confirmed]:
    """All or none. A refusal of one value has that figure's key for its field."""
    require(actor, Right.MANAGE)
    if not values:
        raise Refusal(Phrase("Copy at least one value from the standard."), code="required")
    done = []
    for key, value in values.items():
        try:
            done.append(
                figure_confirm(
                    actor=actor,
                    key=key,
                    value=value,
                    source=source,
                    designation=designation,
                    looked_again=looked_again,
                    will_reinspect=will_reinspect,
                )
            )
        except Refusal as refusal:
            refusal.field = key if refusal.field == "value" else refusal.field
            raise
    return done


@requires(Right.MANAGE)
def figures_page(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    """Of one gauge, or with `?designation=` of a whole set."""
    gauge = None if pk is None else get_object_or_404(Gauge, pk=pk)
    try:
        limits = (
            gauge.limits if gauge else derive_limits(request.GET.get("designation", ""), confirmed_values())
        )
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect("figures")
    needed = _needed_to_pass(limits)
    figures = sorted(limits.unconfirmed, key=lambda figure: figure.unconfirmed_key not in needed)
    form = _form(request, figures)
    if form.is_valid():
        typed = form.cleaned_data
        keys = (figure.unconfirmed_key for figure in figures)
        try:
            done = figures_confirm(
                actor=signed_in(request),
                designation=limits.designation,
                values={key: typed[key] for key in keys if typed[key] is not None},
                **{name: typed[name] for name in ("source", "looked_again", "will_reinspect")},
            )
        except Refusal as refusal:
            form.show(refusal)
        else:
            messages.success(request, _("Figures confirmed: %(count)s.") % {"count": len(done)})
            return redirect(gauge or "figures")
    rows = [(each, form[each.unconfirmed_key], each.unconfirmed_key in needed) for each in figures]
    return render(request, "registry/figures_confirm.html", {"form": form, "rows": rows, "limits": limits})


def _needed_to_pass(limits: Limits) -> set[str]:
    features = (feature for element in limits.elements for feature in element.features if feature.main)
    return {figure.unconfirmed_key for feature in features for figure in feature.unconfirmed}


def _form(request: HttpRequest, figures: Sequence[Figure]) -> ConfirmationForm:
    form = ConfirmationForm(posted(request))
    for name in ("value", "reason", "supersedes"):
        del form.fields[name]
    fields: dict[str, forms.Field] = {
        figure.unconfirmed_key: NumberField(label=figure.shown_symbol, required=False) for figure in figures
    }
    form.fields.update(fields)
    return form
