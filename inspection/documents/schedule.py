"""The yearly schedule of periodic inspection: a part for each shop, to be approved and signed."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import islice

from django.utils import timezone
from django.utils.dates import MONTHS_3
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import natural_order
from gaugetrack.laboratory.models import Laboratory
from inspection.documents.blocks import (
    Block,
    Cell,
    Column,
    cell,
    closing,
    day,
    document,
    footnote,
    masthead,
    new_page,
    paragraph,
    signatures,
    table,
    title,
)
from inspection.documents.typesetting import Pdf
from inspection.documents.year_plan import PlannedGauge, year_plan

MOST_ROWS = 10_000


def schedule_pdf(year: int, *, shop: str = "") -> Pdf:
    today, laboratory = timezone.localdate(), Laboratory.current()
    planned = year_plan(year, shop=shop, today=today)
    plan = list(islice(planned, MOST_ROWS))
    if left_over := sum(1 for _gauge in planned):
        message = Phrase(
            "This schedule has %(count)s gauges, and one file holds at most %(most)s. Print it shop by shop.",
            count=len(plan) + left_over,
            most=MOST_ROWS,
        )
        raise Refusal(message, field="shop", code="too_many")
    by_shop: dict[str, list[PlannedGauge]] = defaultdict(list)
    for gauge in plan:
        by_shop[gauge.shop].append(gauge)
    name = _("Schedule of periodic gauge inspection for %(year)s") % {"year": year}
    blocks = []
    for each in sorted(by_shop, key=natural_order) or [shop]:
        subtitle = each or (_("Gauges with no shop") if plan else "")
        blocks += [
            new_page(),
            masthead(laboratory, approval=True),
            title(name, subtitle),
            *_part(by_shop[each]),
        ]
    footer = " · ".join(filter(None, (name, shop, _("As of %(day)s") % {"day": day(today)})))
    return Pdf("-".join(filter(None, ("schedule", str(year), shop))), document(footer, blocks))


def _part(gauges: Sequence[PlannedGauge]) -> list[Block]:
    signers = signatures((_("Drawn up by"), ""), (_("Agreed for the shop"), ""))
    if not gauges:
        return [paragraph(_("No gauge is due or was inspected in this year.")), signers]
    months = {number: str(name).capitalize() for number, name in MONTHS_3.items()}
    columns = [
        Column("№", 6.5, "center"),
        Column(_("Inventory number"), 17),
        Column(pgettext("of a gauge", "Name"), 33),
        Column(_("Interval, months"), 17, "center"),
        Column(_("Last inspection"), 13, "center"),
        Column(_("Planned month"), 14.5, "center"),
        Column(_("Actual month"), 13, "center"),
    ]
    rows = (_row(number, gauge, months) for number, gauge in enumerate(gauges, 1))
    load = (f"{name}\u00a0{sum(month in each.planned for each in gauges)}" for month, name in months.items())
    basis = _(
        "The plan shows each due date of the year, then repeats the interval. "
        "A gauge with no due date, such as a spare that has yet to be issued, has no planned month."
    )
    return [
        table(columns, rows, caption=gauges[0].shop),
        closing(
            paragraph(_("Inspections planned: %(months)s.") % {"months": "; ".join(load)}),
            footnote(basis),
            signers,
        ),
    ]


def _row(number: int, gauge: PlannedGauge, months: dict[int, str]) -> list[Cell]:
    planned: Cell = ", ".join(months[month] for month in gauge.planned)
    if gauge.overdue_since:
        planned = cell(str(planned), remark=_("overdue: due %(day)s") % {"day": day(gauge.overdue_since)})
    return [
        str(number),
        gauge.number,
        gauge.title,
        str(gauge.interval_months),
        day(gauge.last_inspected),
        planned,
        ", ".join([*(months[month] for month in gauge.actual), *map(day, gauge.done_later)]),
    ]
