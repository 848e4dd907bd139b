"""The scheduling terms of many gauges at once."""

from collections.abc import Callable
from datetime import date
from functools import cache

from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from inspection.schedule.dates import add_months, month_end
from inspection.schedule.planning import Terms
from inspection.schedule.selectors import terms_of


def terms_lookup() -> Callable[[str, int | None, str, int | None], Terms]:
    """From a family and a gauge's own interval, policy and limit on gaugings, with one query for each set."""
    laboratory = Laboratory.current()

    @cache
    def terms(family: str, months: int | None, policy: str, limit: int | None) -> Terms:
        alike = Gauge(family=family, interval_months=months, policy=policy, gaugings_limit=limit)
        return terms_of(alike, laboratory)

    return terms


def due_after(day: date, terms: Terms) -> date:
    due = add_months(day, terms.months)
    return month_end(due) if terms.to_month_end else due
