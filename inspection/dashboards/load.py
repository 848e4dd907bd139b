"""The laboratory's load by month: done, and coming."""

from datetime import date, timedelta

from django.db.models import Count, Q, QuerySet, Value
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from gaugetrack.registry.choices import DueState
from inspection.dashboards.charts import BarChart, Series
from inspection.dashboards.fleet import Census
from inspection.dashboards.scope import Scope, Tally
from inspection.ledger.models import Inspection
from inspection.schedule.dates import add_months

_MONTHS_BACK = 5
_MONTHS_AHEAD = 12


def load_chart(scope: Scope, census: Census) -> BarChart:
    present = scope.today.replace(day=1)
    months = [add_months(present, step) for step in range(-_MONTHS_BACK, _MONTHS_AHEAD + 1)]
    done = _inspected(scope, [month for month in months if month <= present])
    overdue = scope.fleet_tally(census.in_state(DueState.OVERDUE), due=DueState.OVERDUE)
    series = [
        Series(_("Inspected"), [done.get(month) for month in months]),
        Series(_("Falling due"), [_due(scope, census, month) for month in months], "coming"),
        Series(_("Overdue"), [overdue if month == present else None for month in months], "overdue"),
    ]
    labels = [date_format(month, "M Y") for month in months]
    return BarChart("load", _("Laboratory load by month"), _("Month"), labels, series, _("Gauges"))


def _inspected(scope: Scope, months: list[date]) -> dict[date, Tally]:
    """A gauge counts once in a month, and also if it has been written off since."""
    counts = _counts_in_a_shop(scope, months) if scope.location else _counts_in_all(months, scope.family)
    return {
        month: scope.tally(counts.get(index, 0), inspected_in=f"{month:%Y-%m}")
        for index, month in enumerate(months)
    }


def _counts_in_all(months: list[date], family: str) -> dict[int, int]:
    """Each month is a range of the index by date, so nothing has to be sorted."""
    chosen = Q(gauge_family=family) if family else Q()
    first, *others = (
        _records(month, month)
        .filter(chosen)
        .values_list(Value(index))
        .annotate(count=Count("gauge", distinct=True))
        for index, month in enumerate(months)
    )
    return dict(first.union(*others, all=True))


def _counts_in_a_shop(scope: Scope, months: list[date]) -> dict[int, int]:
    """One pass, because the database would list the shop's gauges anew for each month."""
    records = _records(months[0], months[-1]).filter(gauge__in=scope.gauges.values("pk"))
    counts = records.aggregate(
        **{
            f"{month:%Y%m}": Count("gauge", distinct=True, filter=Q(date__range=(month, _last_day(month))))
            for month in months
        }
    )
    return {index: counts[f"{month:%Y%m}"] for index, month in enumerate(months)}


def _records(first_month: date, last_month: date) -> QuerySet[Inspection]:
    return Inspection.objects.filter(void=None, date__range=(first_month, _last_day(last_month)))


def _due(scope: Scope, census: Census, month: date) -> Tally | None:
    start, end = max(month, scope.today), _last_day(month)
    if end < start:
        return None
    count = sum(count for day, count in census.by_due_date.items() if start <= day <= end)
    return scope.fleet_tally(count, due_from=start, due_until=end, ordering="due_date")


def _last_day(month: date) -> date:
    return add_months(month, 1) - timedelta(days=1)
