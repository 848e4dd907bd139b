"""How long gauges lasted, by marking, maker and shop."""

from django.db.models import Avg, Count, Min
from django.utils.translation import gettext as _

from gaugetrack.registry.models import Gauge
from inspection.dashboards.charts import BarChart, Series
from inspection.dashboards.scope import Scope
from inspection.schedule.models import ServiceLife
from standards.titles import designation_shown

_MOST_BARS = 10


def life_charts(scope: Scope) -> list[BarChart]:
    return [
        _life_chart(scope, "designation", _("By marking"), _("Marking")),
        _life_chart(scope, "maker", _("By maker"), _("Maker")),
        _life_chart(scope, "shop", _("By shop"), _("Shop")),
    ]


def _life_chart(scope: Scope, column: str, title: str, category: str) -> BarChart:
    """The groups that wore out most gauges, shortest life first. The shop is the one where it wore out."""
    lives = ServiceLife.objects.exclude(**{column: ""})
    if scope.location:
        lives = lives.filter(shop=scope.location)
    if scope.family:
        lives = lives.filter(family=scope.family)
    groups = lives.values_list(column).annotate(gauges=Count("gauge", distinct=True), mean=Avg("days"))
    rows = sorted(groups.order_by("-gauges", column)[:_MOST_BARS], key=lambda row: row[2])
    within = {"location": "", "life_shop": scope.location}
    series = Series(
        _("Worn-out gauges"),
        [scope.tally(gauges, **{**within, f"life_{column}": name}) for name, gauges, _mean in rows],
        lengths=[round(mean) for _name, _gauges, mean in rows],
    )
    labels = [row[0] for row in rows]
    if column == "designation" and labels:
        labels = _in_the_readers_words(labels)
    return BarChart(f"life-{column}", title, category, labels, [series], _("Mean life, days"), True)


def _in_the_readers_words(designations: list[str]) -> list[str]:
    """By the limits of one gauge of each."""
    lives = ServiceLife.objects.filter(designation__in=designations).values("designation")
    examples = Gauge.objects.filter(pk__in=lives.annotate(example=Min("gauge")).values("example"))
    shown = {gauge.designation: designation_shown(gauge.limits) for gauge in examples}
    return [shown.get(designation, designation) for designation in designations]
