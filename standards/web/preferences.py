"""The page on which a manager chooses what a silent marking means."""

from decimal import Decimal

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import save_changes
from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from gaugetrack.web.forms import NumberField, posted, refusals_shown_on
from standards.limits import MM_PER_INCH, Unit
from standards.preferences import Preferences, System
from standards.wear_allowance import LARGEST_ALLOWANCE
from standards.web.basis import stored_preferences
from standards.web.models import LimitsPreferences
from standards.web.selectors import confirmed_values_locked

_PLACES = 8  # As many as a designation can spell.


@transaction.atomic
def preferences_set(*, actor: Actor, system: System, wear_allowance: Decimal | None) -> None:
    """They hold for gauges registered from now on. The allowance is in millimetres."""
    require(actor, Right.MANAGE)
    if wear_allowance and not (0 < wear_allowance <= LARGEST_ALLOWANCE and round(wear_allowance, _PLACES)):
        message = Phrase(
            "The wear allowance is from 0 to %(most)s mm. Check the unit.", most=LARGEST_ALLOWANCE
        )
        raise Refusal(message, field="wear_allowance")
    confirmed_values_locked(to_change=True)
    row = LimitsPreferences.objects.get_or_create(pk=1)[0]
    allowance = padded(round(wear_allowance, _PLACES), 0) if wear_allowance else None
    changes = {"system": system.value, "wear_allowance": allowance}
    save_changes(actor=actor, action="standards.preferences", subject=row, changes=changes)


class PreferencesForm(forms.Form):
    system = forms.TypedChoiceField(
        label=_("A marking that names no standard, such as 25H7 or M10-6g, means"),
        choices=[(System.GOST.value, _("GOST")), (System.ISO.value, _("ISO"))],
        coerce=System,
        widget=forms.RadioSelect,
    )
    wear_allowance = NumberField(
        label=_("Wear allowance of inch and gagemaker's gauges"),
        required=False,
        help_text=_(
            "How far a GO gauge may wear past its tolerance zone. Left empty, the zone is the limit."
        ),
    )
    unit = forms.ChoiceField(label=_("Unit"), choices=[(Unit.MM.value, _("mm")), (Unit.INCH.value, _("in"))])


@requires(Right.MANAGE)
def preferences_page(request: HttpRequest) -> HttpResponse:
    form = PreferencesForm(posted(request), initial=_initial(stored_preferences()))
    if form.is_valid():
        allowance = form.cleaned_data["wear_allowance"]
        if allowance and form.cleaned_data["unit"] == Unit.INCH:
            allowance *= MM_PER_INCH
        with refusals_shown_on(form):
            preferences_set(
                actor=signed_in(request), system=form.cleaned_data["system"], wear_allowance=allowance
            )
            messages.success(request, gettext("The choice of standards is saved."))
            return redirect("limits-preferences")
    context = {
        "title": _("Choice of standards"),
        "intro": _("These choices hold for gauges registered from now on. Other gauges keep their limits."),
        "form": form,
        "submit_label": _("Save"),
    }
    return render(request, "form_page.html", context)


def _initial(preferences: Preferences) -> dict[str, object]:
    """An allowance that is a round number of inches was typed in inches."""
    allowance, unit = preferences.wear_allowance, Unit.MM
    if allowance and (inches := round(allowance / MM_PER_INCH, 6)) * MM_PER_INCH == allowance:
        allowance, unit = inches, Unit.INCH
    return {"system": preferences.system.value, "wear_allowance": allowance, "unit": unit.value}
