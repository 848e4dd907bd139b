from dataclasses import dataclass

from django.db.models import Count, Min, Q, QuerySet

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import FigureUse, Gauge, frozen_limits
from standards.limits import Figure
from standards.web.selectors import confirmation_history

GAUGES_NAMED = 8


@dataclass(frozen=True)
class AwaitedFigure:
    """`held_up` counts the gauges that cannot pass without it; the others use it in a lesser feature."""

    figure: Figure
    designation: str
    gauge_count: int
    held_up: int
    first_gauges: list[Gauge]


def gauges_using(key: str) -> QuerySet[Gauge]:
    return Gauge.objects.filter(limit_set__figure_uses__key=key).order_by("number_order")


def awaited_figures() -> list[AwaitedFigure]:
    """Those that registered gauges rest on; first the one that holds up the most."""
    uses = FigureUse.objects.filter(awaited=True, limit_set__gauges__isnull=False)
    counted = uses.values("key").annotate(
        total=Count("id"), held_up=Count("id", filter=Q(main=True)), digest=Min("limit_set_id")
    )
    awaited = []
    for row in counted.order_by("-held_up", "-total", "key"):
        limits = frozen_limits(row["digest"])
        figure = next(each for each in limits.unconfirmed if each.unconfirmed_key == row["key"])
        gauges = gauges_using(row["key"]).order_by("-limit_set__figure_uses__main", "number_order")
        named = list(gauges.only("number")[:GAUGES_NAMED])
        awaited.append(AwaitedFigure(figure, limits.designation, row["total"], row["held_up"], named))
    return awaited


def designation_using(key: str) -> str:
    known = confirmation_history().filter(key=key).first() or gauges_using(key).first()
    if known is None:
        message = Phrase("No gauge uses the figure “%(key)s”. Give a marking that does.", key=key[:80])
        raise Refusal(message, field="designation", code="unknown_figure")
    return known.designation
