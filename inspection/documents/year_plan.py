"""Which gauges fall due in a year and in which months, beside the months when they were inspected."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cache
from itertools import count, takewhile

from django.db.models import Q

from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.filters import all_gauges
from gaugetrack.registry.models import frozen_limits
from inspection.ledger.models import Inspection
from inspection.schedule.dates import add_months
from inspection.schedule.models import FamilyDefault
from standards.titles import gauge_title


@dataclass(frozen=True)
class PlannedGauge:
    """`planned` and `actual` are months, 1 to 12."""

    shop: str
    number: str
    designation: str
    interval_months: int
    last_inspected: date | None
    planned: list[int]
    actual: list[int]
    overdue_since: date | None
    done_later: list[date]  # Such as December's inspection, made in January.
    title: str = ""


def year_plan(year: int, *, shop: str, today: date) -> Iterator[PlannedGauge]:
    """In order of number. An empty `shop` means all of them."""
    span = (date(year, 1, 1), date(year, 12, 31))
    gauges = all_gauges().filter(location=shop) if shop else all_gauges()
    late = Q(was_due__range=span, date__gt=span[1])
    records = Inspection.objects.filter(Q(date__range=span) | late, void=None)
    if shop:
        records = records.filter(gauge__location=shop)
    done: dict[int, list[tuple[date, date | None]]] = defaultdict(list)
    for gauge_id, when, was_due in records.values_list("gauge_id", "date", "was_due").iterator():
        done[gauge_id].append((when, was_due))
    usual = Laboratory.current().interval_months
    by_family = dict(FamilyDefault.objects.values_list("family", "interval_months"))
    title_of = cache(lambda digest: gauge_title(frozen_limits(digest)))
    described = ("id", "location", "number", "designation", "limit_set", "family", "interval_months")
    rows = gauges.values_list(*described, "due_date", "inspected_on", "carried_inspected_on")
    for pk, location, number, designation, digest, family, own, due, *inspected in rows.iterator():
        months = own or by_family.get(family) or usual
        visits = [when for when, _ in done[pk]] + [when for when in inspected if when]
        dues = [was_due for _, was_due in done[pk] if was_due] + _coming(due, months, today, span[1])
        planned, actual = (
            sorted({each.month for each in days if each.year == year}) for days in (dues, visits)
        )
        overdue = due if due and due < today and due.year <= year <= today.year else None
        if planned or actual or overdue:
            last = max((when for when in visits if when.year <= year), default=None)
            later = sorted(when for when, _ in done[pk] if when.year > year)
            yield PlannedGauge(
                location, number, designation, months, last, planned, actual, overdue, later, title_of(digest)
            )


def _coming(due: date | None, months: int, today: date, until: date) -> list[date]:
    """The due date and those that would follow it. An overdue gauge is taken to be inspected today."""
    if due is None:
        return []
    later = (add_months(max(due, today), months * step) for step in count(1))
    return [due, *takewhile(lambda each: each <= until, later)]
