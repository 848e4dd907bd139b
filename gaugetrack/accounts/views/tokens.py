"""The token card, which is the same on one's own account page and on a user's page."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from gaugetrack.accounts import selectors, services
from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.forms import TokenForm
from gaugetrack.accounts.models import Token, User
from gaugetrack.accounts.roles import Right
from gaugetrack.web.forms import refusals_shown_on


def posted_by(request: HttpRequest, action: str) -> Any:
    """The posted data, if it is the form named `action` that was sent out of the page's several."""
    return request.POST if request.POST.get("action") == action else None


def token_card(request: HttpRequest, owner: User) -> dict[str, Any]:
    """Issue a token if one is asked for. Its secret goes into this response only, never into the session."""
    form = TokenForm(posted_by(request, "token"))
    secret = ""
    if form.is_valid():
        with refusals_shown_on(form):
            _token, secret = services.token_issue(actor=signed_in(request), user=owner, **form.cleaned_data)
            form = TokenForm()
    return {"token_form": form, "secret": secret, "tokens": selectors.tokens_of(owner)}


@requires(Right.VIEW)
@require_POST
def token_revoke(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(Token, pk=pk)
    services.token_revoke(actor=signed_in(request), token=token)
    messages.success(request, _("The token “%(name)s” is revoked.") % {"name": token.name})
    return redirect("account") if token.user == request.user else redirect("user", token.user_id)
