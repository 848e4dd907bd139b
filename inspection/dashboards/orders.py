"""What to order: the gauges that have failed or will wear out, less the spares in store."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date

from django.db.models import Count, QuerySet
from django.utils.translation import gettext as _

from gaugetrack.registry.groups import FAILED, fit_spare, forecast_or_advised_by, wearing_out_by
from gaugetrack.registry.models import Gauge, frozen_limits
from inspection.dashboards.scope import Scope, Tally
from inspection.judging.naming import element_name
from inspection.lifecycle.likeness import sizes_of
from inspection.schedule.dates import add_months
from standards.titles import gauge_title

HORIZON_MONTHS = (3, 6, 12)

# A designation, and the digest of a set of limits.
_Marked = tuple[str, str]


@dataclass
class OrderLine:
    """Gauges that can stand in for each other. The counts by horizon are cumulative."""

    scope: Scope
    designation: str
    limit_sets: list[str]
    failed: int = 0
    wearing: list[int] = field(default_factory=lambda: [0] * len(HORIZON_MONTHS))
    spares: int = 0

    @property
    def to_order(self) -> list[int]:
        return [max(0, self.failed + wearing - self.spares) for wearing in self.wearing]

    @property
    def elements(self) -> str:
        return ", ".join(str(element_name(element)) for element in frozen_limits(self.limit_sets[0]).elements)

    @property
    def title(self) -> str:
        return gauge_title(frozen_limits(self.limit_sets[0]))

    @property
    def remark(self) -> str:
        """What the title leaves unsaid. That of a standard gauge names its elements."""
        limits = frozen_limits(self.limit_sets[0])
        if not limits.elements:
            return _("no limits yet")
        return "" if limits.standard else self.elements

    @property
    def failed_tally(self) -> Tally:
        return self._tally(self.failed, failed="true")

    @property
    def wearing_tallies(self) -> list[Tally]:
        return [
            self._tally(count, wears_out_by=day, ordering="forecast_date")
            for count, day in zip(self.wearing, _horizons(self.scope), strict=True)
        ]

    @property
    def spares_tally(self) -> Tally:
        return self._tally(self.spares, spare="true", location="")

    def _tally(self, gauges: int, **filters: object) -> Tally:
        alike = ",".join(self.limit_sets)
        return self.scope.tally(gauges, designation=self.designation, limit_sets=alike, **filters)


@dataclass(frozen=True)
class Orders:
    """`lines` come most urgent first."""

    lines: list[OrderLine]
    failed: Tally
    wearing: list[Tally]
    to_order: list[int]


def orders_for(scope: Scope) -> Orders:
    lines = sorted(_lines(scope), key=lambda line: ([-count for count in line.to_order], line.designation))
    wearing = [
        scope.tally(sum(line.wearing[index] for line in lines), wears_out_by=day, ordering="forecast_date")
        for index, day in enumerate(_horizons(scope))
    ]
    to_order = _by_horizon(line.to_order for line in lines)
    return Orders(lines, scope.tally(sum(line.failed for line in lines), failed="true"), wearing, to_order)


def _lines(scope: Scope) -> list[OrderLine]:
    failed, wearing, spares = _failed(scope), _wearing(scope), _spares(scope)
    known = sorted({*failed, *wearing, *spares})
    variants = Counter(designation for designation, _digest in known)
    alike: defaultdict[object, list[_Marked]] = defaultdict(list)

    def kind(designation: str, digest: str) -> object:
        # Reading limits is dear, and tells nothing where a marking has only one set of them.
        return designation, sizes_of(digest) if variants[designation] > 1 else ()

    for designation, digest in known:
        alike[kind(designation, digest)].append((designation, digest))
    return [
        OrderLine(
            scope,
            designation=keys[0][0],
            limit_sets=[digest for _designation, digest in keys],
            failed=sum(failed.get(key, 0) for key in keys),
            wearing=_by_horizon(wearing[key] for key in keys if key in wearing),
            spares=sum(spares.get(key, 0) for key in keys),
        )
        for keys in alike.values()
        if any(key in failed or key in wearing for key in keys)
    ]


def _by_horizon(counts: Iterable[list[int]]) -> list[int]:
    return [sum(column) for column in zip([0] * len(HORIZON_MONTHS), *counts, strict=True)]


def _failed(scope: Scope) -> dict[_Marked, int]:
    return _counted(scope.gauges.filter(FAILED))


def _wearing(scope: Scope) -> dict[_Marked, list[int]]:
    """A gauge advised for replacement is wanted now, whatever its forecast."""
    horizons = _horizons(scope)
    counts = {f"by_{day:%Y%m}": Count("status", filter=forecast_or_advised_by(day)) for day in horizons}
    gauges = scope.gauges.filter(wearing_out_by(horizons[-1]))
    rows = gauges.values_list("designation", "limit_set").annotate(**counts)
    return {(designation, digest): by_horizon for designation, digest, *by_horizon in rows}


def _spares(scope: Scope) -> dict[_Marked, int]:
    """The store serves every shop, whichever of them had a gauge last."""
    spares = Gauge.objects.filter(
        fit_spare(today=scope.today, near_limit_percent=scope.laboratory.near_limit_percent)
    )
    if scope.family:
        spares = spares.filter(family=scope.family)
    return _counted(spares)


def _counted(gauges: QuerySet[Gauge]) -> dict[_Marked, int]:
    counted = gauges.values_list("designation", "limit_set").annotate(count=Count("*"))
    return {(designation, digest): count for designation, digest, count in counted}


def _horizons(scope: Scope) -> list[date]:
    return [add_months(scope.today, months) for months in HORIZON_MONTHS]
