from collections.abc import Callable

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from gaugetrack.web.forms import refusals_shown_on


def form_page(
    request: HttpRequest,
    form: forms.BaseForm,
    service: Callable[..., object],
    *,
    title: str,
    back: str,
    intro: str = "",
    submit_label: str = "",
) -> HttpResponse:
    """A page that hands one form's values to a service, and then returns to `back`."""
    if form.is_valid():
        with refusals_shown_on(form):
            service(**form.cleaned_data)
            return redirect(back)
    context = {"title": title, "intro": intro, "form": form, "cancel_url": back}
    return render(request, "form_page.html", {**context, "submit_label": submit_label or _("Save")})
