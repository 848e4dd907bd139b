"""Labels with a gauge's number as a QR code, its name, and how long it may be used."""

import io
from collections import defaultdict
from dataclasses import asdict
from datetime import date
from typing import Any

import segno
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.choices import Status
from gaugetrack.registry.models import Gauge
from inspection.documents.blocks import day
from inspection.documents.label_text import marking_pieces, noun_of
from inspection.documents.stock import Stock
from inspection.documents.typesetting import Pdf, join, typeset, typeset_apart
from inspection.standing.fitness import objection_to_use

MOST_LABELS = 1000
_LABELS_IN_A_PART = 130
# A gauge that is only overdue, or waits for an inspection or a decision, has not been withdrawn.
_WITHDRAWN = (Status.BLOCKED, Status.IN_REPAIR, Status.WRITTEN_OFF)


def labels_pdf(gauges: QuerySet[Gauge], stock: Stock, *, start: int = 1) -> Pdf:
    """`start` is the first free place on a partly used sheet, counted from 1, row by row."""
    if not 1 <= start <= stock.per_page:
        message = Phrase("On this paper the first place is from 1 to %(most)s.", most=stock.per_page)
        raise Refusal(message, field="start")
    chosen = list(gauges[: MOST_LABELS + 1])
    if not chosen:
        raise Refusal(Phrase("No gauge matches, so there is no label to print."), code="no_gauges")
    if len(chosen) > MOST_LABELS:
        message = Phrase(
            "%(count)s gauges match, and one file holds at most %(most)s labels. Narrow the list.",
            count=gauges.count(),
            most=MOST_LABELS,
        )
        raise Refusal(message, code="too_many")
    today = timezone.localdate()
    sheets = defaultdict(list)
    for position, gauge in enumerate(chosen, start - 1):
        sheet, place = divmod(position, stock.per_page)
        x, y = stock.corner(place)
        sheets[sheet].append({"x": x, "y": y, **_label(gauge, today)})
    name = f"label-{chosen[0].number}" if len(chosen) == 1 else "labels"
    return Pdf(name, _typeset_sheets([*sheets.values()], stock))


def _typeset_sheets(sheets: list[list[dict[str, Any]]], stock: Stock) -> bytes:
    """Many labels go in parts, which bounds the memory."""
    paper = {"name": _("Labels"), "stock": {**asdict(stock), "page": stock.page}}
    step = max(1, _LABELS_IN_A_PART // stock.per_page)
    parts = [{**paper, "sheets": sheets[first : first + step]} for first in range(0, len(sheets), step)]
    if len(parts) == 1:
        return typeset("labels", parts[0])
    return join([(typeset_apart("labels", part), None) for part in parts])


def _label(gauge: Gauge, today: date) -> dict[str, Any]:
    fit = objection_to_use(gauge, today) is None
    if fit:
        caption = _("Use until") if gauge.due_date else _("Due date set on issue")
    elif gauge.status in _WITHDRAWN:
        caption = pgettext("withdrawn from use", "NOT FOR USE")
    else:
        caption = _("NOT FOR USE")
    return {
        "number": gauge.number,
        "noun": noun_of(gauge.limits),
        "marking": marking_pieces(gauge.limits),
        "code": _qr_svg(gauge.number),
        "fit": fit,
        "caption": caption,
        "due": day(gauge.due_date) if fit and gauge.due_date else "",
    }


def _qr_svg(number: str) -> str:
    # Left to choose, segno would write Cyrillic in Shift JIS.
    code = segno.make_qr(number, error="m", mode=None if number.isascii() else "byte", encoding="utf-8")
    svg = io.BytesIO()
    code.save(svg, kind="svg", omitsize=True)
    return svg.getvalue().decode()
