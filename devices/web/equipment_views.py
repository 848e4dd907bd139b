from functools import partial

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as translate
from django.utils.translation import gettext_lazy as _

from devices.web.equipment import equipment_add, equipment_update
from devices.web.forms import CertificateForm
from devices.web.models import Equipment, EquipmentKind
from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import snapshot
from gaugetrack.web.forms import NumberListField, posted
from gaugetrack.web.pages import form_page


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
    resolution_um = None  # type: ignore[assignment]

    field_order = ["kind", "name", "diameters_mm"]


@requires(Right.MANAGE)
def add(request: HttpRequest) -> HttpResponse:
    return form_page(
        request,
        NewEquipmentForm(posted(request)),
        partial(equipment_add, actor=signed_in(request)),
        title=translate("Add wires, balls or gauge blocks"),
        back=reverse("instruments"),
    )


@requires(Right.MANAGE)
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    equipment = get_object_or_404(Equipment, pk=pk)
    form = EquipmentForm(posted(request), initial=snapshot(equipment, EquipmentForm.base_fields))
    if equipment.kind != EquipmentKind.INSTRUMENT:
        del form.fields["resolution_um"]
    if not equipment.diameters_mm:
        del form.fields["diameters_mm"]
    return form_page(
        request,
        form,
        partial(equipment_update, actor=signed_in(request), equipment=equipment),
        title=translate("Certificate of %(name)s") % {"name": equipment.name},
        back=reverse("instruments"),
    )
