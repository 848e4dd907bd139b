"""The register's page, and the list of markings that lack limits."""

from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.cells import cell_html
from gaugetrack.registry.columns import columns_choose, columns_of
from gaugetrack.registry.filters import CONTROLS, GaugeFilter, all_gauges
from gaugetrack.registry.models import DETAIL_FIELDS
from gaugetrack.registry.own_fields.filtering import controls, parameter_from_controls
from gaugetrack.registry.own_fields.models import OwnField
from gaugetrack.registry.selectors import locations, markings_lacking_limits
from gaugetrack.registry.tables.offers import table_listing
from gaugetrack.web.paging import page_of
from standards.web.selectors import laboratory_basis

# A link with any other filter comes with a count, as the dashboard's do, and must show all that it counted.
_BROWSING = {"search", "location", "family", "ordering", "fields", *DETAIL_FIELDS}


@requires(Right.VIEW)
def gauge_list(request: HttpRequest) -> HttpResponse:
    own_fields = list(OwnField.objects.all())
    query: Any = _in_full(request.GET, own_fields)
    # The buttons that export, print and change gauges pass the request's query on.
    request.GET = query
    chosen = GaugeFilter(query, all_gauges().without_bulk())
    # Fields for all the other filters would take a twentieth of the page's time to make.
    chosen.filters = {name: each for name, each in chosen.filters.items() if name in {*query, *CONTROLS}}
    page = page_of(request, chosen.qs)
    columns = columns_of(signed_in(request), own_fields, forecast="wears_out_by" in query)
    shown, today = [column for column in columns if column.is_shown], timezone.localdate()
    context = {
        "filters": chosen.form,
        "detail_filters": [chosen.form[name] for name in DETAIL_FIELDS],
        "own_filters": controls(query.get("fields", ""), own_fields),
        "is_filtered": bool(set(query) - {"written_off", "ordering", "page"}),
        "has_more_filters": bool(set(query) & {"fields", *DETAIL_FIELDS}),
        "hidden_count": 0 if page.paginator.count else _count_with_written_off(query),
        "page": page,
        "columns": columns,
        "shown_columns": shown,
        "rows": [(gauge, [cell_html(gauge, column, today) for column in shown]) for gauge in page],
        "locations": locations(),
    }
    return render(request, "registry/gauge_list.html", context)


def _in_full(asked: QueryDict, own_fields: list[OwnField]) -> QueryDict:
    """The page's query as `GaugeFilter` reads it anywhere, with nothing left to the page's defaults."""
    query = QueryDict(mutable=True)
    for name in asked:
        if asked[name] and name in (*GaugeFilter.base_filters, "page"):
            query.setlist(name, asked.getlist(name))
    if parameter := parameter_from_controls(asked, own_fields):
        query["fields"] = parameter
    if set(query) <= {*_BROWSING, "page"}:
        query["written_off"] = "hide"
    return query


def _count_with_written_off(query: QueryDict) -> int:
    if query.get("written_off") != "hide":
        return 0
    wider = query.copy()
    del wider["written_off"]
    count: int = GaugeFilter(wider, all_gauges()).qs.count()
    return count


@requires(Right.VIEW)
def column_choice(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        names = [] if "usual" in request.POST else request.POST.getlist("columns")
        columns_choose(user=signed_in(request), names=names)
    return redirect(f"{reverse('gauges')}?{request.GET.urlencode()}")


@requires(Right.VIEW)
def lacking_limits(request: HttpRequest) -> HttpResponse:
    page, basis = page_of(request, markings_lacking_limits()), laboratory_basis()
    rows = [row | {"table": table_listing(row["designation"], basis)} for row in page]
    return render(request, "registry/lacking_limits.html", {"page": page, "rows": rows})
