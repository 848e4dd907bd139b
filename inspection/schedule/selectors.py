from dataclasses import dataclass

from django.db.models import QuerySet

from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import Policy, family_choices
from gaugetrack.registry.models import Gauge
from inspection.schedule.lives import LIVES_CONSULTED, Life
from inspection.schedule.models import Extension, FamilyDefault, ServiceLife
from inspection.schedule.outlook import Outlook, outlook_of
from inspection.schedule.planning import Terms

_FAMILY_DEFAULT = Prepared(FamilyDefault.objects.filter(pk=Slot()))


@dataclass(frozen=True)
class Schedule:
    gauge: Gauge
    terms: Terms
    policy: Policy
    outlook: Outlook


def family_defaults() -> list[FamilyDefault]:
    """One for every family, saved or not."""
    saved = FamilyDefault.objects.in_bulk()
    return [saved.get(family) or FamilyDefault(family=family) for family, _ in family_choices()]


def family_default(family: str) -> FamilyDefault | None:
    return next((default for default in family_defaults() if default.family == family), None)


def terms_of(gauge: Gauge, laboratory: Laboratory) -> Terms:
    """Each term is the gauge's own, else its family's, else the laboratory's.

    Nothing is cached: another process may have just changed the default.
    """
    family = _FAMILY_DEFAULT.first(gauge.family) or FamilyDefault()
    policy = gauge.policy or family.policy
    return Terms(
        months=gauge.interval_months or family.interval_months or laboratory.interval_months,
        to_month_end=policy == Policy.MONTH_END,
        from_first_issue=policy == Policy.FIRST_ISSUE,
        gaugings_limit=gauge.gaugings_limit or family.gaugings_limit,
        follows_forecast=laboratory.follows_forecast,
        fixed_cycle=policy == Policy.FIXED_CYCLE,
        risk_level=laboratory.risk_level,
    )


def earlier_lives(gauge: Gauge) -> list[Life]:
    """The latest whole lives with this marking in this shop, as `planning.plan` takes them."""
    if not gauge.location:
        return []
    elements = ["", *(element.code for element in gauge.limits.elements)]
    lives = ServiceLife.objects.filter(
        designation=gauge.designation, shop=gauge.location, element__in=elements
    )
    rows = lives.order_by("-ended_on", "-gauge_id").values_list(
        "started_on", "ended_on", "days", "wear_at_start"
    )
    return [Life(*row) for row in rows[:LIVES_CONSULTED]]


def extensions_of(gauge: Gauge) -> QuerySet[Extension]:
    return Extension.objects.filter(inspection__gauge=gauge).order_by("-pk")


def policy_of(terms: Terms) -> Policy:
    if terms.to_month_end:
        return Policy.MONTH_END
    if terms.from_first_issue:
        return Policy.FIRST_ISSUE
    return Policy.FIXED_CYCLE if terms.fixed_cycle else Policy.CALENDAR


def schedule_of(gauge: Gauge) -> Schedule:
    terms = terms_of(gauge, Laboratory.current())
    return Schedule(gauge, terms, policy_of(terms), outlook_of(gauge))
