from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as translate
from django.utils.translation import gettext_lazy as _

from devices.web.equipment import equipment_add, equipment_update
from devices.web.forms import CertificateForm
from devices.web.models import Equipment, EquipmentKind
from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import snapshot
from gaugetrack.web.forms import NumberListField, posted, refusals_shown_on


class EquipmentForm(CertificateForm):
    name = forms.CharField(label=_("Name"), widget=forms.TextInput({"autofocus": True}))
    diameters_mm = NumberListField(
        label=_("Calibrated diameters, mm"),
        required=False,
        help_text=_("For wires and balls. Separate three wires with spaces, the one that lies alone first."),
    )

    field_order = ["name", "diameters_mm"]


class NewEquipmentForm(EquipmentForm):
    kind = forms.ChoiceField(label=_("Kind"), choices=EquipmentKind.choices[1:])

    field_order = ["kind", "name", "diameters_mm"]


@requires(Right.MANAGE)
def add(request: HttpRequest) -> HttpResponse:
    form = NewEquipmentForm(posted(request))
    if form.is_valid():
        with refusals_shown_on(form):
            equipment_add(actor=signed_in(request), **form.cleaned_data)
            return redirect("instruments")
    return _page(request, form, translate("Add wires, balls or gauge blocks"))


@requires(Right.MANAGE)
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    equipment = get_object_or_404(Equipment, pk=pk)
    form = EquipmentForm(posted(request), initial=snapshot(equipment, EquipmentForm.base_fields))
    if not equipment.diameters_mm:
        del form.fields["diameters_mm"]
    if form.is_valid():
        with refusals_shown_on(form):
            equipment_update(actor=signed_in(request), equipment=equipment, **form.cleaned_data)
            return redirect("instruments")
    return _page(request, form, translate("Certificate of %(name)s") % {"name": equipment.name})


def _page(request: HttpRequest, form: forms.Form, title: str) -> HttpResponse:
    context = {"title": title, "form": form, "submit_label": _("Save"), "cancel_url": reverse("instruments")}
    return render(request, "form_page.html", context)
