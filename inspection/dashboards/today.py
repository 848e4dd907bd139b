"""What the home page puts before each role."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from gaugetrack.registry.choices import DueState, Status
from gaugetrack.registry.filters import GaugeFilter
from gaugetrack.registry.listing import Listing
from gaugetrack.registry.models import Gauge
from inspection.dashboards.scope import Scope, Tally

_ROWS = 8


@dataclass(frozen=True)
class Pile:
    """`first` leaves out the gauges that an earlier pile of the page shows."""

    key: str
    title: str
    tally: Tally
    first: list[Gauge]


def laboratory_queue(scope: Scope) -> list[Pile]:
    return _piles(
        scope,
        ("overdue", pgettext("gauges", "Overdue"), {"due": DueState.OVERDUE}),
        ("in-laboratory", _("In the laboratory"), {"status": Status.IN_LABORATORY}),
        ("awaiting", pgettext("gauges", "Awaiting inspection"), {"status": Status.AWAITING}),
        ("due-soon", _("Due soon"), {"due": DueState.SOON}),
    )


def store_queue(scope: Scope) -> list[Pile]:
    *wanted_back, out = _piles(
        scope,
        ("blocked", _("Blocked, but still out"), {"status": Status.BLOCKED, "out": "true"}),
        (
            "undecided",
            _("Awaiting a decision, but still out"),
            {"status": Status.AWAITING_DECISION, "out": "true"},
        ),
        ("overdue", _("Out and overdue"), {"out": "true", "due": DueState.OVERDUE}),
        ("due-soon", _("Due back soon"), {"out": "true", "due": DueState.SOON}),
        ("out", _("Out in the shops"), {"out": "true"}),
    )
    return [*wanted_back, replace(out, first=[])]


def decisions_waiting(scope: Scope) -> Pile:
    return _piles(scope, ("decisions", _("Decisions waiting"), {"status": Status.AWAITING_DECISION}))[0]


def _piles(scope: Scope, *wanted: tuple[str, str, dict[str, str]]) -> list[Pile]:
    piles: list[Pile] = []
    for key, title, filters in wanted:
        gauges = Listing(GaugeFilter({**filters, "ordering": "due_date"}, scope.gauges).qs)
        shown = {gauge.pk for pile in piles for gauge in pile.first}
        first = [gauge for gauge in gauges[: _ROWS + len(shown)] if gauge.pk not in shown][:_ROWS]
        piles.append(Pile(key, title, scope.tally(gauges.count(), **filters, ordering="due_date"), first))
    return piles
