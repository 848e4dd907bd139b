"""A user's own page."""

from http import HTTPStatus

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from gaugetrack.accounts import services
from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.forms import OwnPasswordForm
from gaugetrack.accounts.roles import Right
from gaugetrack.accounts.views.tokens import posted_by, token_card
from gaugetrack.web.forms import refusals_shown_on


@requires(Right.VIEW)
@never_cache
def account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = OwnPasswordForm(
        posted_by(request, "password"), user=user, address=request.META.get("REMOTE_ADDR", "")
    )
    if form.is_valid():
        with refusals_shown_on(form):
            services.user_set_password(actor=user, user=user, password=form.cleaned_data["password"])
            update_session_auth_hash(request, user)
            messages.success(request, _("Your password is changed."))
            return redirect("account")
    status = (
        HTTPStatus.TOO_MANY_REQUESTS if form.has_error("current_password", "throttled") else HTTPStatus.OK
    )
    context = {"password_form": form, **token_card(request, user)}
    return render(request, "accounts/account.html", context, status=status)
