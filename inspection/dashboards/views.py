from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from gaugetrack.accounts.access import requires
from gaugetrack.accounts.roles import Right
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import DueState, Status
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import in_due_state
from inspection.alerts.selectors import open_alerts


@requires(Right.VIEW)
def home(request: HttpRequest) -> HttpResponse:
    laboratory = Laboratory.current()
    today, soon_days = timezone.localdate(), laboratory.due_soon_days
    counts = Gauge.objects.aggregate(
        all=Count("pk"),
        overdue=Count("pk", filter=in_due_state(DueState.OVERDUE, today=today, soon_days=soon_days)),
        due_soon=Count("pk", filter=in_due_state(DueState.SOON, today=today, soon_days=soon_days)),
        awaiting=Count("pk", filter=Q(status=Status.AWAITING)),
        blocked=Count("pk", filter=Q(status=Status.BLOCKED)),
    )
    context = {"laboratory": laboratory, "counts": counts, "alerts": open_alerts()[:10]}
    return render(request, "dashboards/home.html", context)
