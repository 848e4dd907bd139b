from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from gaugetrack.accounts.access import requires
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.filters import AuditFilter
from gaugetrack.audit.selectors import audit_entries
from gaugetrack.audit.wording import worded
from gaugetrack.web.paging import page_of


@requires(Right.MANAGE)
def audit_log_page(request: HttpRequest) -> HttpResponse:
    filters = AuditFilter(request.GET, queryset=audit_entries())
    filters.offer_logged_choices()
    page = page_of(request, filters.qs if filters.is_valid() else audit_entries().none())
    context = {"form": filters.form, "page": page, "rows": [worded(entry) for entry in page]}
    return render(request, "audit/log.html", context)
