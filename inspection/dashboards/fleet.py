"""The fleet as it stands: verdicts, due dates and wear."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Count, Value
from django.utils.translation import gettext as _

from gaugetrack.common.verdict import verdict_choices
from gaugetrack.registry.choices import DueState
from gaugetrack.registry.groups import NO_VERDICT, PASSED, WEAR_BANDS, WEAR_CHOICES
from gaugetrack.registry.models import Gauge
from inspection.dashboards.charts import BarChart, Series
from inspection.dashboards.scope import Scope, Tally

_NEAREST = 8
_WEAR_LOOKS = {"0": "in-date", "80-100": "due-soon", "over-100": "overdue"}


@dataclass(frozen=True)
class Census:
    """One pass over the fleet, which serves the headline, the verdicts and the coming load."""

    by_state: Counter[tuple[str, DueState]]
    by_due_date: Counter[date]

    def in_state(self, wanted: DueState) -> int:
        return sum(count for (_verdict, state), count in self.by_state.items() if state == wanted)


def census_of(scope: Scope) -> Census:
    census = Census(Counter(), Counter())
    horizon = scope.today + timedelta(days=scope.laboratory.due_soon_days)
    groups = scope.fleet.values_list("due_date", "verdict")
    for day, verdict, count in groups.annotate(count=Count("*")):
        if day is None:
            state = DueState.NONE
        else:
            census.by_due_date[day] += count
            state = (
                DueState.OVERDUE if day < scope.today else DueState.SOON if day <= horizon else DueState.LATER
            )
        census.by_state[verdict or NO_VERDICT, state] += count
    return census


def headline(scope: Scope, census: Census) -> dict[str, Tally]:
    return {
        "fleet": scope.fleet_tally(census.by_state.total()),
        "overdue": scope.fleet_tally(census.in_state(DueState.OVERDUE), due=DueState.OVERDUE),
        "due_soon": scope.fleet_tally(census.in_state(DueState.SOON), due=DueState.SOON),
    }


def verdict_chart(scope: Scope, census: Census) -> BarChart:
    verdicts = dict([*verdict_choices(), (NO_VERDICT, _("Not inspected"))])
    series = [
        Series(
            str(state.label),
            [scope.fleet_tally(census.by_state[each, state], verdict=each, due=state) for each in verdicts],
            look=state.value,
        )
        for state in (DueState.LATER, DueState.SOON, DueState.OVERDUE, DueState.NONE)
    ]
    title = _("The fleet by verdict and due date")
    return BarChart("verdicts", title, _("Verdict"), [*verdicts.values()], series, _("Gauges"), True)


def wear_chart(scope: Scope) -> BarChart:
    # A range of the index for each band is quicker than testing every gauge against every band.
    first, *others = (
        scope.fleet.filter(band).values_list(Value(name)).annotate(count=Count("*"))
        for name, band in WEAR_BANDS.items()
    )
    counts = dict(first.union(*others, all=True))
    series = Series(
        _("Gauges"),
        [scope.fleet_tally(counts.get(name, 0), wear=name, ordering="-wear_used") for name in WEAR_BANDS],
        looks=[_WEAR_LOOKS.get(name, "plain") for name in WEAR_BANDS],
    )
    labels = [str(label) for _name, label in WEAR_CHOICES]
    return BarChart("wear", _("Wear allowance used"), _("Wear used"), labels, [series], _("Gauges"))


def nearest_their_limit(scope: Scope) -> list[Gauge]:
    """Only those that still pass: the failed ones are already out of use."""
    worn = scope.fleet.filter(PASSED, wear_used__gt=0, wear_used__lte=1)
    return list(worn.defer("stored_schedule", "search_text", "note").order_by("-wear_used", "-pk")[:_NEAREST])
