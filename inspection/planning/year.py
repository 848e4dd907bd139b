"""The coming year at a level of risk, beside what the plain interval would bring."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from random import Random

from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from inspection.planning.levelling import working_days
from inspection.planning.workload import DAYS_AHEAD, gauges_to_inspect
from inspection.schedule.dates import add_months
from inspection.schedule.projection import Projection, project
from inspection.schedule.selectors import terms_of

MOST_PROJECTED = 2000


@dataclass(frozen=True)
class Outcome:
    """Expected figures, rounded. `by_month` follows `Year.months`."""

    by_month: list[int]
    inspections_a_day: float
    worn_gauge_days: int
    gauges_to_buy: int

    @property
    def inspections(self) -> int:
        return sum(self.by_month)


@dataclass(frozen=True)
class Year:
    """Of the `gauges` with a due date, `projected` were worked out. Some have no evidence of wear."""

    risk_percent: int
    months: list[date]
    gauges: int
    projected: int
    without_evidence: int
    by_risk: Outcome
    by_interval: Outcome


def year_ahead(*, risk_percent: int, today: date, laboratory: Laboratory) -> Year:
    count, gauges = _sample()
    scale = count / len(gauges) if gauges else 0
    months = sorted({(today + timedelta(days=step)).replace(day=1) for step in range(DAYS_AHEAD)})
    intervals = _intervals(gauges, laboratory)

    def outcome(level: float | None) -> Outcome:
        projections = (_projection(gauge, intervals[gauge.pk], level, today) for gauge in gauges)
        return _summed(projections, scale, months, today)

    without_evidence = round(scale * sum(gauge.curve is None for gauge in gauges))
    return Year(
        risk_percent, months, count, len(gauges), without_evidence, outcome(risk_percent / 100), outcome(None)
    )


def _sample() -> tuple[int, list[Gauge]]:
    """Seeded, so that two levels are compared on the same gauges."""
    ids = sorted(gauges_to_inspect().values_list("pk", flat=True))
    chosen = Random(0).sample(ids, min(len(ids), MOST_PROJECTED))
    return len(ids), list(Gauge.objects.without_bulk().filter(pk__in=chosen).exclude(due_date=None))


def _intervals(gauges: list[Gauge], laboratory: Laboratory) -> dict[int, int]:
    families = {gauge.family for gauge in gauges}
    usual = {family: terms_of(Gauge(family=family), laboratory).months for family in families}
    return {gauge.pk: gauge.interval_months or usual[gauge.family] for gauge in gauges}


def _projection(gauge: Gauge, months: int, level: float | None, today: date) -> Projection:
    due = gauge.due_date or today
    inspected_on = gauge.inspected_on or add_months(due, -months)
    if not gauge.is_carried_over:
        # Wear may have brought the date forward; a policy or an extension may have put it later.
        due = max(due, add_months(inspected_on, months))
    return project(
        gauge.curve,
        inspected_on=inspected_on,
        due=due,
        months=months,
        level=level,
        today=today,
        days=DAYS_AHEAD,
    )


def _summed(projections: Iterable[Projection], scale: float, months: list[date], today: date) -> Outcome:
    by_month = dict.fromkeys(months, 0.0)
    worn_days = replacements = 0.0
    for projection in projections:
        for day, count in projection.inspections:
            by_month[min(day.replace(day=1), months[-1])] += count
        worn_days += projection.worn_days
        replacements += sum(count for _day, count in projection.replacements)
    days = working_days(today, today + timedelta(days=DAYS_AHEAD - 1))
    return Outcome(
        by_month=[round(scale * count) for count in by_month.values()],
        inspections_a_day=round(scale * sum(by_month.values()) / len(days), 1),
        worn_gauge_days=round(scale * worn_days),
        gauges_to_buy=round(scale * replacements),
    )
