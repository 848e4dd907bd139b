from django.conf import settings
from django.contrib import messages
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from inspection.delivery import banner, selectors, services
from inspection.delivery.models import Delivery, MailSettings

_ROWS = 25


@requires(Right.MANAGE)
def status_page(request: HttpRequest) -> HttpResponse:
    cache.delete(banner.CACHE_KEY)  # The banner must not contradict this page.
    queued, failed = selectors.queued_deliveries(), selectors.failed_deliveries()
    context = {
        "heartbeat": selectors.heartbeat(),
        "uses_redis": bool(settings.REDIS_URL),
        "mail": MailSettings.current(),
        "mail_from_environment": "host" in settings.MAIL_FROM_ENVIRONMENT,
        "queued": queued[:_ROWS],
        "queued_count": queued.count(),
        "failed": failed[:_ROWS],
        "failed_count": failed.count(),
        "finished": selectors.finished_deliveries()[:_ROWS],
    }
    return render(request, "delivery/status.html", context)


@requires(Right.MANAGE)
@require_POST
def send_test(request: HttpRequest) -> HttpResponse:
    try:
        tests = services.deliveries_test(actor=signed_in(request))
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        names = ", ".join(test.user.email if test.user else str(test.webhook) for test in tests)
        messages.success(request, _("A test message is queued for: %(names)s.") % {"names": names})
    return redirect("alert-status")


@requires(Right.MANAGE)
@require_POST
def retry(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    count = services.deliveries_retry(actor=signed_in(request), ids=None if pk is None else _ids(pk))
    messages.success(request, _("Deliveries to be tried again now: %(count)s.") % {"count": count})
    return redirect("alert-status")


@requires(Right.MANAGE)
@require_POST
def dismiss(request: HttpRequest, pk: int) -> HttpResponse:
    services.deliveries_dismiss(actor=signed_in(request), ids=_ids(pk))
    return redirect("alert-status")


def _ids(pk: int) -> list[int]:
    return [get_object_or_404(Delivery, pk=pk).pk]
