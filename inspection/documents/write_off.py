"""The write-off act, which a commission signs."""

from collections.abc import Sequence
from datetime import date

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import Action, Status
from gaugetrack.registry.models import Gauge, Move
from gaugetrack.web.templatetags.display import ABSENT
from inspection.documents.blocks import (
    Block,
    Cell,
    Column,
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
from inspection.documents.left_out import Numbers, at_most, left_out_page, nothing_to_print
from inspection.documents.statements import source_note
from inspection.documents.typesetting import Pdf
from inspection.ledger.models import Inspection
from inspection.records.selectors import all_records, valid_records
from inspection.standing.cases import case_of

MOST_IN_AN_ACT = 2000
_MEMBERS = 3


def write_off_act_pdf(gauges: QuerySet[Gauge], *, number: str = "", draft: bool = False) -> Pdf:
    """An act says only what has happened: gauges that are not written off are named on a page after it.

    A `draft` lists them too, as proposed, for a commission that signs before the write-off.
    """
    listed = at_most(MOST_IN_AN_ACT, gauges if draft else gauges.filter(status=Status.WRITTEN_OFF))
    others = Numbers([], 0) if draft else Numbers.of(gauges.exclude(status=Status.WRITTEN_OFF))
    if not listed and not others.total:
        message = Phrase("No written-off gauge matches, so there is no act.")
        raise Refusal(message, code="no_gauges")
    if not listed:
        message = Phrase(
            "None of these gauges is written off: %(numbers)s. Write them off first, or print a draft act."
        )
        raise nothing_to_print(message, others)
    proposed = sum(gauge.status != Status.WRITTEN_OFF for gauge in listed)
    name = _("Gauge write-off act № %(number)s") % {"number": number or "______"}
    drawn_up = _("Drawn up on %(day)s") % {"day": day(timezone.localdate())}
    totals = [_("Gauges written off: %(count)s.") % {"count": len(listed) - proposed}]
    if proposed:
        totals.append(_("Proposed, and not written off yet: %(count)s.") % {"count": proposed})
    blocks = [
        masthead(Laboratory.current(), approval=True),
        title(name, drawn_up),
        _table(listed),
        closing(
            paragraph(" ".join(totals)),
            signatures(
                (_("Chair of the commission"), ""),
                *[(_("Member of the commission"), "")] * _MEMBERS,
                end=_("End of act"),
            ),
        ),
    ]
    act = composed(f"{name} · {drawn_up}", blocks, stamp=_("DRAFT") if proposed else "")
    after = left_out_page({_("Not written off yet"): others})
    return Pdf("-".join(filter(None, ("write-off-act", number))), bound(name, [act, *after]))


def written_off_in(gauges: QuerySet[Gauge], since: date | None, until: date | None) -> QuerySet[Gauge]:
    """Both days count, and either may be left open."""
    gauges = gauges.filter(status=Status.WRITTEN_OFF)
    if since:
        gauges = gauges.filter(status_since__date__gte=since)
    return gauges.filter(status_since__date__lte=until) if until else gauges


def _table(gauges: Sequence[Gauge]) -> Block:
    # Oldest first, so that a write-off that was cancelled gives way to the one in force.
    moves = Move.objects.filter(gauge__in=gauges, action=Action.WRITE_OFF).order_by("pk")
    reasons = dict(moves.values_list("gauge", "reason"))
    last_ids = [_last_record_id(gauge) for gauge in gauges]
    records = all_records().defer("stored_readings").in_bulk(list(filter(None, last_ids)))
    columns = [
        Column("№", 5.5, "center"),
        Column(_("Inventory number"), 16),
        Column(pgettext("of a gauge", "Name"), 24),
        Column(_("Serial number"), 13),
        Column(_("Shop"), 12),
        Column(_("Written off on"), 12.5, "center"),
        Column(_("Reason"), 20),
        Column(_("Last verdict"), 18),
    ]
    rows = (
        [
            str(position),
            gauge.number,
            gauge.title,
            gauge.serial_number or ABSENT,
            gauge.location or ABSENT,
            *_date_and_reason(gauge, reasons.get(gauge.pk, "")),
            _last_verdict(gauge, records.get(last_id)),
        ]
        for position, (gauge, last_id) in enumerate(zip(gauges, last_ids, strict=True), 1)
    )
    return table(columns, rows)


def _date_and_reason(gauge: Gauge, reason: str) -> list[Cell]:
    if gauge.status == Status.WRITTEN_OFF:
        return [day(timezone.localdate(gauge.status_since)), reason or ABSENT]
    return [cell(_("not yet"), strong=True, remark=gauge.status_label), ""]


def _last_record_id(gauge: Gauge) -> int:
    """0 if there is none. After a repair that did not help, it is the record from before the repair."""
    latest = case_of(gauge).latest or (valid_records(gauge).first() if gauge.repaired_at else None)
    return latest.pk if latest else 0


def _last_verdict(gauge: Gauge, record: Inspection | None) -> Cell:
    if record is not None:
        basis = _("protocol № %(id)s of %(day)s") % {"id": record.pk, "day": day(record.date)}
        verdict = _("Awaiting a decision") if record.awaits_decision else record.outcome.label
        return cell(verdict, remark="; ".join(filter(None, (source_note(record), basis))))
    if gauge.carried_inspected_on:
        carried = _("inspected on %(day)s, by the earlier register")
        return cell(ABSENT, remark=carried % {"day": day(gauge.carried_inspected_on)})
    return ABSENT
