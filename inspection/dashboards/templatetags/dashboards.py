from datetime import date
from typing import Any

from django import template
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext as _

from gaugetrack.common.risk import risk_percent
from gaugetrack.registry.models import Gauge
from gaugetrack.web.templatetags.display import ABSENT
from inspection.dashboards.scope import Tally
from inspection.schedule.wear_history import FeatureWear, WearHistory, wear_history
from inspection.standing.cases import Case
from standards.inches import Ruler
from standards.web.templatetags.limits import in_mm, size_on

register = template.Library()


@register.filter
def linked(tally: Tally | None) -> str:
    if tally is None:
        return ""
    if not tally.gauges:
        return format_html('<span class="text-secondary">{}</span>', 0)
    if not tally.url:
        return str(tally.gauges)
    return format_html('<a class="tally" href="{}">{}</a>', tally.url, tally.gauges)


@register.filter
def chance(risk: float | None) -> str:
    return ABSENT if risk is None else risk_percent(risk)


@register.inclusion_tag("dashboards/wear_card.html")
def wear_card(gauge: Gauge, case: Case | None = None) -> dict[str, Any]:
    today = timezone.localdate()
    history = wear_history(gauge, today, case)
    plots = (
        [
            (each, _drawing(history, each, Ruler.of(gauge.limits, each.feature), today))
            for each in history.features
        ]
        if history
        else []
    )
    return {"gauge": gauge, "history": history, "plots": plots}


def _drawing(history: WearHistory, wear: FeatureWear, ruler: Ruler, today: date) -> dict[str, Any]:
    """Floats only place things; every figure that is read comes as text."""
    return {
        "span": [history.start, history.end],
        "today": today,
        "zones": [
            {
                "verdict": zone.verdict,
                "name": str(zone.verdict.label),
                "low": float(zone.low),
                "high": float(zone.high),
            }
            for zone in wear.zones
        ],
        "limits": [{"value": float(zone.low), "text": size_on(zone.low, ruler)} for zone in wear.zones[1:]],
        "points": [
            {
                "day": point.day,
                "value": float(point.value),
                "text": " · ".join(
                    filter(
                        None,
                        (size_on(point.value, ruler), in_mm(point.value, ruler), str(point.verdict.label)),
                    )
                ),
                "passes": point.verdict.passes,
                "link": reverse("inspection", args=[point.record_id]),
            }
            for point in wear.points
        ],
        "trend": [{"day": day, "value": float(value)} for day, value in wear.trend],
        "forecast": wear.leads
        and {"day": history.forecast, "early": history.forecast_early, "late": history.forecast_late},
        "words": {"today": _("Today"), "forecast": _("Forecast")},
    }
