"""The administrator's pages."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from gaugetrack.accounts import selectors, services, throttling
from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.forms import NewPasswordForm, ProviderUserEditForm, UserAddForm, UserEditForm
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Right
from gaugetrack.accounts.views.tokens import posted_by, token_card
from gaugetrack.audit.services import snapshot
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.pages import form_page
from gaugetrack.web.paging import page_of


@requires(Right.ADMINISTER)
def user_list(request: HttpRequest) -> HttpResponse:
    return render(request, "accounts/users.html", {"page": page_of(request, selectors.user_list())})


@requires(Right.ADMINISTER)
def user_add(request: HttpRequest) -> HttpResponse:
    def add(**details: Any) -> None:
        user = services.user_add(actor=signed_in(request), **details)
        messages.success(request, _("The user %(name)s is added.") % {"name": user.username})

    form = UserAddForm(posted(request))
    return form_page(
        request, form, add, title=_("New user"), back=reverse("users"), submit_label=_("Add user")
    )


@requires(Right.ADMINISTER)
@never_cache
def user_detail(request: HttpRequest, pk: int) -> HttpResponse:
    actor = signed_in(request)
    person = get_object_or_404(User, pk=pk)
    if posted_by(request, "unlock"):
        services.user_unlock(actor=actor, user=person)
        messages.success(request, _("%(name)s can try to sign in again.") % {"name": person.username})
        return redirect("user", person.pk)
    form_class = ProviderUserEditForm if person.is_from_provider else UserEditForm
    form = form_class(posted_by(request, "details"), initial=snapshot(person, form_class.base_fields))
    if form.is_valid():
        with refusals_shown_on(form):
            services.user_update(actor=actor, user=person, **form.cleaned_data)
            messages.success(request, _("The user %(name)s is saved.") % {"name": person.username})
            gave_up_the_role = person == actor and not person.may(Right.ADMINISTER)
            return redirect("account" if gave_up_the_role else "users")
    # One's own password is changed on the account page, which asks for the current one.
    password_form = None if person == actor else NewPasswordForm(posted_by(request, "password"))
    if password_form is not None and password_form.is_valid():
        with refusals_shown_on(password_form):
            services.user_set_password(actor=actor, user=person, **password_form.cleaned_data)
            messages.success(request, _("The password of %(name)s is set.") % {"name": person.username})
            return redirect("user", person.pk)
    context = {"person": person, "form": form, "password_form": password_form, **token_card(request, person)}
    return render(request, "accounts/user.html", {**context, "failures": throttling.recent_failures(person)})
