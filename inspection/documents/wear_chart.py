"""A gauge's wear history as charts for paper. Positions are shares of the plot, from its lower left."""

from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _

from gaugetrack.common.verdict import Verdict
from inspection.documents.blocks import Block, day, footnote
from inspection.documents.limits import feature_name
from inspection.schedule.wear_history import FeatureWear, WearHistory
from standards.inches import Ruler
from standards.limits import Unit
from standards.web.templatetags.limits import limit_on

# Pale, and different in lightness, for a black-and-white printer.
_COLOURS = {
    Verdict.NEW_CONFORMING: "#f1faf1",
    Verdict.USABLE: "#fbedc4",
    Verdict.REJECTED: "#e2e2e2",
    Verdict.WORN_OUT: "#f2c9c9",
}
_TICKS = 6
_LABEL_HEIGHT = 0.07


def chart_blocks(history: WearHistory, *, inches: bool = False) -> list[Block]:
    legend = _(
        "Dots: the most worn value of each inspection since the last repair. "
        "Dashed line: the trend. Dotted line: the forecast date of wearing out."
    )
    notes = [footnote(legend)]
    if history.is_thinned:
        notes.append(
            footnote(
                _("A long history is thinned: the lowest and the highest value of each stretch are shown.")
            )
        )
    return [*(_chart(history, wear, inches) for wear in history.features), *notes]


def _chart(history: WearHistory, wear: FeatureWear, inches: bool) -> Block:
    ruler = Ruler(wear.feature, inches and wear.feature.unit == Unit.MM)
    bottom, top, span = wear.zones[0].low, wear.zones[-1].high, history.end - history.start

    def across(when: date) -> float:
        return (when - history.start) / span

    def up(value: Decimal) -> float:
        return float((value - bottom) / (top - bottom))

    limits, label_y = [], -1.0
    for zone in wear.zones[1:]:
        label_y = max(up(zone.low), label_y + _LABEL_HEIGHT)
        label, bold = limit_on(zone.low, ruler), zone.low == wear.feature.wear_limit
        limits.append({"y": up(zone.low), "label_y": label_y, "label": label, "bold": bold})
    ticks = (history.start + span * (index + 0.5) / _TICKS for index in range(_TICKS))
    return {
        "kind": "chart",
        "title": feature_name(wear.element, wear.feature) + (", " + _("inches") if ruler.inches else ""),
        "zones": [
            {"low": up(low), "high": up(high), "colour": _COLOURS[verdict], "label": verdict.label}
            for verdict, low, high in wear.zones
        ],
        "limits": limits,
        "ticks": [{"x": across(tick), "label": day(tick)} for tick in ticks],
        "points": [(across(point.day), up(point.value)) for point in wear.points],
        "trend": [(across(when), up(value)) for when, value in wear.trend],
        "forecast": across(history.forecast) if wear.leads and history.forecast else None,
    }
