from functools import partial
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.cache import cache
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right, Role
from gaugetrack.audit.services import snapshot
from gaugetrack.web.forms import posted, refusals_shown_on
from gaugetrack.web.pages import form_page
from inspection.alerts.models import URGENT_KINDS, AlertKind
from inspection.delivery import banner, services
from inspection.delivery.forms import MailForm, SubscriptionForm, WebhookForm
from inspection.delivery.models import MailSettings, Webhook
from inspection.delivery.recipients import kinds_by_role, people


@requires(Right.MANAGE)
def recipients_page(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        ticked = {role: set(request.POST.getlist(role)) & set(AlertKind.values) for role in Role.values}
        services.role_kinds_set(actor=signed_in(request), kinds=ticked)
        messages.success(request, _("The settings are saved."))
        return redirect("alert-recipients")
    by_role = kinds_by_role()
    context = {
        "roles": list(Role),
        "grid": [
            (kind, kind in URGENT_KINDS, [(role, kind in by_role[role]) for role in Role])
            for kind in AlertKind
        ],
        "people": people(),
        "mail": MailSettings.current(),
        "webhooks": Webhook.objects.all(),
    }
    return render(request, "delivery/recipients.html", context)


@requires(Right.MANAGE)
def person_page(request: HttpRequest, pk: int) -> HttpResponse:
    person = next((person for person in people() if person.user.pk == pk), None)
    if person is None:
        raise Http404
    initial = {"shops": person.shops, "follows_role": person.follows_role, "kinds": person.kinds}
    return form_page(
        request,
        SubscriptionForm(posted(request), initial=initial),
        partial(services.subscription_set, actor=signed_in(request), user=person.user),
        title=_("Alerts mailed to %(name)s") % {"name": person.user},
        back=reverse("alert-recipients"),
    )


@requires(Right.ADMINISTER)
def mail_page(request: HttpRequest) -> HttpResponse:
    note = _("Settings that come from the server's environment are not shown here.")

    def save(**changes: Any) -> None:
        services.mail_update(actor=signed_in(request), **changes)
        cache.delete(banner.CACHE_KEY)  # The next page must not ask to mend what was just mended.

    return form_page(
        request,
        MailForm(posted(request), instance=MailSettings.current()),
        save,
        title=_("Mail server"),
        intro=note if settings.MAIL_FROM_ENVIRONMENT else "",
        back=reverse("alert-recipients"),
    )


@requires(Right.ADMINISTER)
def webhook_add_page(request: HttpRequest) -> HttpResponse:
    form = WebhookForm(posted(request))
    if form.is_valid():
        with refusals_shown_on(form):
            return _secret_shown(request, services.webhook_add(actor=signed_in(request), **form.cleaned_data))
    return _webhook_form(request, form, _("Add a webhook"))


@requires(Right.ADMINISTER)
@never_cache
def webhook_page(request: HttpRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    form = WebhookForm(posted(request), initial=snapshot(webhook, WebhookForm.base_fields))
    if form.is_valid():
        with refusals_shown_on(form):
            services.webhook_update(actor=signed_in(request), webhook=webhook, **form.cleaned_data)
            return redirect("alert-recipients")
    secret = request.session.pop(f"webhook secret {pk}", False) and webhook.secret
    return _webhook_form(request, form, webhook.name, webhook=webhook, secret=secret)


@requires(Right.ADMINISTER)
@require_POST
def webhook_secret(request: HttpRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    services.webhook_replace_secret(actor=signed_in(request), webhook=webhook)
    return _secret_shown(request, webhook)


def _secret_shown(request: HttpRequest, webhook: Webhook) -> HttpResponse:
    """After a redirect, so that a reload neither adds a second webhook nor replaces the secret."""
    request.session[f"webhook secret {webhook.pk}"] = True
    return redirect("webhook", webhook.pk)


def _webhook_form(request: HttpRequest, form: WebhookForm, title: str, **more: object) -> HttpResponse:
    context = {
        "title": title,
        "form": form,
        "submit_label": _("Save"),
        "cancel_url": reverse("alert-recipients"),
    }
    return render(request, "delivery/webhook.html", {**context, **more})
