"""What the home page puts before each role."""

from dataclasses import dataclass, replace
from datetime import date

from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from gaugetrack.registry.choices import Advice, DueState, Status
from gaugetrack.registry.filters import GaugeFilter
from gaugetrack.registry.indexes import ascending
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.risk import risk_on
from inspection.dashboards.scope import Scope, Tally

_ROWS = 8
# What a swap leaves, until a manager writes it off.
REPLACED = Q(status=Status.BLOCKED, advice=Advice.REPLACE, holder="")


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
        by_risk=True,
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
        ("to-replace", _("Out, and advised for replacement"), {"out": "true", "advice": Advice.REPLACE}),
        ("due-soon", _("Due back soon"), {"out": "true", "due": DueState.SOON}),
        ("out", _("Out in the shops"), {"out": "true"}),
    )
    return [*wanted_back, replace(out, first=[])]


def decisions_waiting(scope: Scope) -> Pile:
    return _piles(scope, ("decisions", _("Decisions waiting"), {"status": Status.AWAITING_DECISION}))[0]


def replaced_gauges(scope: Scope) -> Pile:
    filters: dict[str, str] = {"status": Status.BLOCKED, "advice": Advice.REPLACE, "out": "false"}
    return _piles(scope, ("replaced", _("Replaced, to be written off"), filters))[0]


def _piles(scope: Scope, *wanted: tuple[str, str, dict[str, str]], by_risk: bool = False) -> list[Pile]:
    piles: list[Pile] = []
    for key, title, filters in wanted:
        chosen = GaugeFilter({**filters, "ordering": "due_date"}, scope.gauges).qs
        shown = {gauge.pk for pile in piles for gauge in pile.first}
        most = _ROWS + len(shown)
        leading = _riskiest(chosen, scope.today, most) if by_risk else chosen.without_bulk()[:most]
        first = [gauge for gauge in leading if gauge.pk not in shown][:_ROWS]
        piles.append(Pile(key, title, scope.tally(chosen.count(), **filters, ordering="due_date"), first))
    return piles


def _riskiest(gauges: QuerySet[Gauge], today: date, most: int) -> list[Gauge]:
    """Those without a risk follow, by due date. A replaced gauge needs no inspection."""
    ranked = gauges.exclude(REPLACED).defer("stored_schedule", "search_text").alias(chance=risk_on(today))
    return list(ranked.order_by(F("chance").desc(nulls_last=True), *ascending(("due_date", "id")))[:most])
