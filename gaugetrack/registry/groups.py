"""Groups of gauges that a dashboard counts and the register lists. One definition keeps the two equal."""

from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise

from django.db.models import Q

from gaugetrack.common.verdict import Verdict
from gaugetrack.registry.choices import IN_SERVICE, Advice, Status

NO_VERDICT = "none"
# Longer than any twelve months, the furthest that orders look ahead.
_LIFE_OF_A_SPARE = timedelta(days=366)

_FAILING = [verdict.value for verdict in Verdict if not verdict.passes]

FLEET = ~Q(status__in=(Status.LOST, Status.WRITTEN_OFF))
# Negated, so that SQLite does not choose the index by verdict, which most gauges would match.
PASSED = ~Q(verdict__in=["", *_FAILING])
# One in repair is expected back.
FAILED = Q(verdict__in=_FAILING) & Q(status__in=sorted(IN_SERVICE))

_STEPS = list(pairwise((0, 20, 40, 60, 80)))
WEAR_BANDS = {
    "0": Q(wear_used=0),
    **{
        f"{low}-{high}": Q(wear_used__lt=Decimal(high) / 100)
        & (Q(wear_used__gte=Decimal(low) / 100) if low else Q(wear_used__gt=0))
        for low, high in _STEPS
    },
    "80-100": Q(wear_used__gte=Decimal("0.8"), wear_used__lte=1),
    "over-100": Q(wear_used__gt=1),
}
WEAR_CHOICES = [
    ("0", "0\u00a0%"),
    *((f"{low}-{high}", f"{low}–{high}\u00a0%") for low, high in (*_STEPS, (80, 100))),
    ("over-100", ">\u00a0100\u00a0%"),
]


def wearing_out_by(day: date) -> Q:
    """A forecast that has already passed counts too, until an inspection settles the matter.

    So does the advice to replace a gauge, whatever its forecast.
    """
    return forecast_or_advised_by(day) & FLEET & PASSED


def forecast_or_advised_by(day: date) -> Q:
    return Q(forecast_date__lte=day) | Q(advice=Advice.REPLACE)


def fit_spare(*, today: date, near_limit_percent: int) -> Q:
    """In store, fit to issue today, and not itself near the end of its life."""
    return (
        Q(status=Status.IN_STORE, advice="")
        & (Q(due_date=None) | Q(due_date__gte=today))
        & (Q(gaugings_left=None) | Q(gaugings_left__gt=0))
        & (Q(forecast_date=None) | Q(forecast_date__gt=today + _LIFE_OF_A_SPARE))
        & (Q(wear_used=None) | Q(wear_used__lt=Decimal(near_limit_percent) / 100))
    )
