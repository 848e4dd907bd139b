"""The recall sheets: for each shop, the gauges that must come back to the laboratory."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import natural_order
from gaugetrack.common.verdict import Verdict
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from gaugetrack.web.templatetags.display import ABSENT
from inspection.documents.blocks import (
    Cell,
    Column,
    Document,
    bound,
    cell,
    closing,
    composed,
    day,
    masthead,
    paragraph,
    signatures,
    table,
    title,
)
from inspection.documents.left_out import Numbers, at_most, left_out_page, no_gauges
from inspection.documents.statements import verdict_with_source
from inspection.documents.typesetting import Pdf
from inspection.standing.fitness import IN_USE

MOST_RECALLED = 5000


def recall_sheets_pdf(
    gauges: QuerySet[Gauge], *, due_by: date | None = None, name_the_rest: bool = True
) -> Pdf:
    """With `name_the_rest`, a last page names those of `gauges` that need not come back."""
    today, laboratory = timezone.localdate(), Laboratory.current()
    due_by = due_by or usual_due_by()
    wanted = _must_come_back(max(due_by, today - timedelta(days=1)))
    by_shop: dict[str, list[Gauge]] = defaultdict(list)
    for gauge in at_most(MOST_RECALLED, gauges.filter(wanted).defer("stored_schedule")):
        by_shop[gauge.location].append(gauge)
    if not by_shop:
        message = Phrase("None of these gauges has to come back by %(day)s.", day=due_by)
        raise Refusal(message, code="nothing_to_print") if gauges.exists() else no_gauges()
    sheets = [_sheet(by_shop[shop], laboratory, today, due_by) for shop in sorted(by_shop, key=natural_order)]
    if name_the_rest:
        rest = gauges.exclude(wanted)
        sheets += left_out_page(
            {
                _("Not due by %(day)s") % {"day": day(due_by)}: Numbers.of(rest.filter(status__in=IN_USE)),
                _("Not in use, and not out with a holder"): Numbers.of(rest.exclude(status__in=IN_USE)),
            }
        )
    return Pdf(f"recall-{today}", bound(_("Recall sheets"), sheets))


def usual_due_by() -> date:
    """The last day that the laboratory calls “due soon”."""
    return timezone.localdate() + timedelta(days=Laboratory.current().due_soon_days)


def _must_come_back(due_by: date) -> Q:
    """A gauge that is due counts even with no holder: many lie in a shop's own store."""
    outdated = Q(pk__in=Gauge.objects.to_reinspect().values("pk"))
    in_use = Q(status__in=IN_USE)
    return (~Q(holder="") & ~in_use) | (
        in_use & (Q(due_date__lte=due_by) | Q(gaugings_left__lte=0) | outdated)
    )


def _sheet(gauges: Sequence[Gauge], laboratory: Laboratory, today: date, due_by: date) -> Document:
    name, shop = _("Gauge recall sheet"), gauges[0].location or _("Gauges with no shop")
    as_of = _("As of %(day)s") % {"day": day(today)}
    columns = [
        Column("№", 5.5, "center"),
        Column(_("Inventory number"), 16),
        Column(pgettext("of a gauge", "Name"), 27),
        Column(_("Holder"), 18),
        Column(_("Cause"), 21),
        Column(_("Hand in"), 13, "center"),
        Column(_("Handed in: date, signature"), 19),
    ]
    # What may not be used comes first. Then one person's gauges stand together.
    ordered = sorted(gauges, key=lambda each: (not _is_urgent(each, today), not each.holder, each.holder))
    rows = (
        [
            str(position),
            gauge.number,
            gauge.title,
            gauge.holder or cell(ABSENT, remark=_where(gauge)),
            _cause(gauge, today),
            cell(_("at once"), strong=True) if _is_urgent(gauge, today) else day(gauge.due_date),
            "\u00a0\n\u00a0",  # Room for a signature.
        ]
        for position, gauge in enumerate(ordered, 1)
    )
    request = _(
        "Hand these gauges in to the laboratory. Those marked “at once” must not be used. "
        "The list includes all that fall due by %(day)s."
    )
    blocks = [
        masthead(laboratory),
        title(name, f"{shop} · {as_of}"),
        paragraph(request % {"day": day(due_by)}),
        table(columns, rows),
        closing(
            paragraph(_("Gauges to hand in: %(count)s.") % {"count": len(gauges)}),
            signatures((_("Drawn up by"), ""), (_("Received for the shop"), "")),
        ),
    ]
    return composed(f"{name} · {shop} · {as_of}", blocks)


def _is_urgent(gauge: Gauge, today: date) -> bool:
    is_overdue = gauge.due_date is not None and gauge.due_date < today
    return (
        gauge.status not in IN_USE or is_overdue or _has_no_gaugings_left(gauge) or gauge.needs_reinspection
    )


def _has_no_gaugings_left(gauge: Gauge) -> bool:
    return gauge.gaugings_left is not None and gauge.gaugings_left <= 0


def _where(gauge: Gauge) -> str:
    return "; ".join(filter(None, (gauge.status_label, gauge.storage_cell, gauge.responsible)))


def _cause(gauge: Gauge, today: date) -> Cell:
    if gauge.status not in IN_USE:
        has_failed = gauge.verdict and not Verdict(gauge.verdict).passes
        return cell(gauge.status_label, remark=verdict_with_source(gauge) if has_failed else "")
    if gauge.due_date is not None and gauge.due_date < today:
        return _("Overdue: was due on %(day)s") % {"day": day(gauge.due_date)}
    if _has_no_gaugings_left(gauge):
        return _("All its gaugings are used")
    return _("Its limits were corrected") if gauge.needs_reinspection else _("Due for inspection")
