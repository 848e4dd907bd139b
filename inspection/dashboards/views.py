from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import locations
from gaugetrack.web.paging import page_of
from inspection.dashboards import fleet, today
from inspection.dashboards.forms import ScopeForm
from inspection.dashboards.lives import life_charts
from inspection.dashboards.load import load_chart
from inspection.dashboards.orders import HORIZON_MONTHS, orders_for
from inspection.dashboards.scope import Scope
from inspection.lifecycle.reviews import open_reviews
from inspection.standing.excuses import excused_gauges

_ORDER_LINES = 8
_REVIEWS = 5


@requires(Right.VIEW)
@never_cache
def home(request: HttpRequest) -> HttpResponse:
    user, scope = signed_in(request), Scope(timezone.localdate(), Laboratory.current())
    if not Gauge.objects.exists():
        return render(request, "dashboards/first_steps.html")
    keeps_store = user.may(Right.ISSUE) and not user.may(Right.INSPECT)
    piles = today.store_queue(scope) if keeps_store else today.laboratory_queue(scope)
    context: dict[str, Any] = {
        "scope": scope,
        "keeps_store": keeps_store,
        "piles": piles,
        "has_work": any(pile.first for pile in piles),
    }
    if user.may(Right.MANAGE):
        reviews = open_reviews()
        context |= {
            "decisions": today.decisions_waiting(scope),
            "replaced": today.replaced_gauges(scope),
            "excused": excused_gauges().count(),
            "reviews": reviews[:_REVIEWS],
            "review_count": reviews.count(),
        }
    return render(request, "dashboards/home.html", context)


@requires(Right.VIEW)
@never_cache
def dashboard(request: HttpRequest) -> HttpResponse:
    scope, context = _scoped(request)
    census, orders = fleet.census_of(scope), orders_for(scope)
    context |= {
        "headline": fleet.headline(scope, census),
        "verdicts": fleet.verdict_chart(scope, census),
        "wear": fleet.wear_chart(scope),
        "nearest": fleet.nearest_their_limit(scope),
        "load": load_chart(scope, census),
        "lives": [chart for chart in life_charts(scope) if not chart.is_empty],
        "orders": orders,
        "lines": orders.lines[:_ORDER_LINES],
    }
    return render(request, "dashboards/dashboard.html", context)


@requires(Right.VIEW)
@never_cache
def what_to_order(request: HttpRequest) -> HttpResponse:
    scope, context = _scoped(request)
    orders = orders_for(scope)
    page = page_of(request, orders.lines)
    return render(request, "dashboards/orders.html", {**context, "orders": orders, "page": page})


def _scoped(request: HttpRequest) -> tuple[Scope, dict[str, Any]]:
    form = ScopeForm(request.GET)
    form.is_valid()  # A filter that is not understood is left out, and its control shows that.
    scope = Scope(timezone.localdate(), Laboratory.current(), **form.cleaned_data)
    shops = sorted({*locations(), scope.location} - {""})
    return scope, {"scope": scope, "form": form, "shops": shops, "horizons": HORIZON_MONTHS}
