"""The cells of the register's table. A template takes twice as long to choose among their kinds."""

from datetime import date
from functools import lru_cache

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from gaugetrack.common.risk import risk_percent
from gaugetrack.registry.choices import Advice
from gaugetrack.registry.columns import Column
from gaugetrack.registry.models import Gauge
from gaugetrack.web.templatetags.display import ABSENT, day, due, verdict_badge, wear_bar

_LONGEST_TEXT = 120
_LABELLED = '<td class="{}" data-label="{}">{}{}</td>'
# Most cells of a page repeat one another. Typed, so that a user's text is never taken for equal markup.
_markup = lru_cache(maxsize=2000, typed=True)(format_html)


def cell_html(gauge: Gauge, column: Column, today: date) -> SafeString:
    name, value = column.name, column.value(gauge)
    if name == "designation":
        aside = "" if gauge.has_limits else _aside(_("no limits"), "text-nowrap")
        return _markup('<td class="gauge-title">{}{}</td>', gauge.title, aside)
    if name == "status":
        return _markup(
            '<td><span class="gauge-status status-{}">{}</span></td>', value, str(gauge.status_label)
        )
    if value in (None, ""):
        return _markup('<td class="blank">{}</td>', ABSENT if column.sorts and name != "location" else "")
    if name == "location":
        return _markup('<td class="gauge-shop">{}</td>', value)
    if name == "verdict":
        aside = gauge.verdict_source and _aside(gauge.get_verdict_source_display(), "d-md-block")
        return _markup("<td>{}{}</td>", verdict_badge(value), aside)
    if name == "wear_used":
        return _markup(_LABELLED, "", column.label, wear_bar(value), "")
    if name == "risk":
        return _markup(_LABELLED, "figure-text", column.label, risk_percent(value), "")
    if name == "advice":
        return _markup(_LABELLED, "", column.label, str(Advice(value).label), "")
    if name == "due_date":
        aside = _aside(_("carried over"), "d-md-block") if gauge.is_carried_over else ""
        return _markup(_LABELLED, "figure-text", column.label, due(value, today), aside)
    if name in ("inspected_on", "forecast_date"):
        return _markup(_LABELLED, "figure-text", column.label, day(value), "")
    return _markup(_LABELLED, "", column.label, Truncator(str(value)).chars(_LONGEST_TEXT), "")


def _aside(text: str, look: str) -> SafeString:
    return _markup(' <small class="text-secondary {}">{}</small>', look, text)
