from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import snapshot
from gaugetrack.registry.own_fields.forms import ChangeFieldForm, NewFieldForm
from gaugetrack.registry.own_fields.models import FieldKind, OwnField
from gaugetrack.registry.own_fields.services import own_field_add, own_field_update
from gaugetrack.web.forms import posted, refusals_shown_on


@requires(Right.MANAGE)
def field_list(request: HttpRequest) -> HttpResponse:
    form = NewFieldForm(posted(request))
    if form.is_valid():
        with refusals_shown_on(form):
            return _saved(request, own_field_add(actor=signed_in(request), **form.cleaned_data))
    return render(request, "registry/field_list.html", {"form": form, "own_fields": OwnField.objects.all()})


@requires(Right.MANAGE)
def field_edit(request: HttpRequest, pk: int) -> HttpResponse:
    field = get_object_or_404(OwnField, pk=pk)
    form = ChangeFieldForm(posted(request), initial=snapshot(field, ChangeFieldForm.base_fields))
    if field.kind != FieldKind.CHOICE:
        del form.fields["choices"]
    if form.is_valid():
        with refusals_shown_on(form):
            return _saved(
                request, own_field_update(actor=signed_in(request), field=field, **form.cleaned_data)
            )
    context = {
        "title": field.name,
        "intro": _("No change here takes a value away from a gauge."),
        "form": form,
        "submit_label": _("Save"),
        "cancel_url": reverse("own-fields"),
    }
    return render(request, "form_page.html", context)


def _saved(request: HttpRequest, field: OwnField) -> HttpResponse:
    messages.success(request, _("The field “%(name)s” is saved.") % {"name": field.name})
    return redirect("own-fields")
