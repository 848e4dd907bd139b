"""Signing in and out, and the first start."""

from http import HTTPStatus

from django.conf import settings
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.core.exceptions import NON_FIELD_ERRORS
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from gaugetrack.accounts import selectors, services
from gaugetrack.accounts.access import public
from gaugetrack.accounts.forms import FirstAdminForm, SignInForm
from gaugetrack.accounts.loopback import is_direct_loopback
from gaugetrack.accounts.provider.installation import public_address
from gaugetrack.accounts.provider.services import SIGNED_OUT
from gaugetrack.web.forms import refusals_shown_on


class _SignInView(LoginView):
    form_class = SignInForm
    template_name = "accounts/sign_in.html"

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        services.user_sign_in(request=self.request, user=form.get_user())
        return redirect(self.get_success_url())

    def form_invalid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_invalid(form)
        if form.has_error(NON_FIELD_ERRORS, "throttled"):
            response.status_code = HTTPStatus.TOO_MANY_REQUESTS
        return response


@public
def sign_in(request: HttpRequest) -> HttpResponseBase:
    no_administrator = selectors.needs_first_admin()
    # Users added from the command line may sign in before there is an administrator.
    if no_administrator and request.method == "GET" and not selectors.anyone_can_sign_in():
        return redirect("first-admin")
    offers_provider = settings.OIDC_PROVIDER is not None and not no_administrator
    context = {
        "no_administrator": no_administrator,
        "provider_address": offers_provider and public_address(request, "provider-sign-in"),
    }
    return _SignInView.as_view(extra_context=context)(request)


@public
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    services.user_sign_out(request=request)
    if settings.OIDC_PROVIDER:
        request.session[SIGNED_OUT] = True
    return redirect("sign-in")


@public
@never_cache
def first_admin(request: HttpRequest) -> HttpResponse:
    if not selectors.needs_first_admin():
        return redirect("sign-in")
    if not is_direct_loopback(request):
        return render(request, "accounts/first_admin_elsewhere.html", status=403)
    form = FirstAdminForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with refusals_shown_on(form):
            services.user_sign_in(request=request, user=services.first_admin_add(**form.cleaned_data))
            return redirect(settings.LOGIN_REDIRECT_URL)
    context = {"form": form, "has_provider": settings.OIDC_PROVIDER is not None}
    return render(request, "accounts/first_admin.html", context)
