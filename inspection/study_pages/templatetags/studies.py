from datetime import timedelta
from typing import Any

from django import template
from django.db.models import prefetch_related_objects
from django.utils import timezone
from django.utils.html import format_html

from devices.web.models import Equipment
from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.registry.models import Gauge
from inspection.studies.analysis.result import Grade
from inspection.studies.selectors import due_studies, listed_studies

register = template.Library()

_NOTICE = timedelta(days=30)
_SHOWN = 10
_OF_A_GAUGE = Prepared(listed_studies().select_related(None).filter(gauge=Slot())[:_SHOWN])
_COLOURS = {Grade.ACCEPTABLE: "green", Grade.MARGINAL: "yellow", Grade.UNACCEPTABLE: "red"}


@register.filter
def grade_badge(grade: str) -> str:
    return format_html(
        '<span class="badge bg-{0} text-{0}-fg">{1}</span>', _COLOURS[Grade(grade)], Grade(grade).label
    )


@register.filter
def across(share: float) -> str:
    """From a chart's shares to the coordinates of chart.html."""
    return f"{80 + 630 * share:.1f}"


@register.filter
def down(share: float) -> str:
    return f"{205 - 200 * share:.1f}"


@register.inclusion_tag("studies/card.html", takes_context=True)
def gauge_studies(context: template.Context, gauge: Gauge) -> dict[str, Any]:
    studies = _OF_A_GAUGE.all(gauge.pk)
    prefetch_related_objects(studies, "void")
    return {"may": context.get("may"), "gauge": gauge, "studies": studies}


@register.inclusion_tag("studies/card.html", takes_context=True)
def instrument_studies(context: template.Context, instrument: Equipment) -> dict[str, Any]:
    studies = listed_studies().filter(equipment=instrument.pk)[:_SHOWN]
    return {"may": context.get("may"), "instrument": instrument, "studies": studies}


@register.inclusion_tag("studies/due.html")
def studies_due(most: int | None = None) -> dict[str, Any]:
    today = timezone.localdate()
    return {"studies": due_studies(today + _NOTICE)[:most], "today": today}
