"""The notice that tells a shop that its gauge has failed, and whose work is in doubt."""

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from gaugetrack.common.errors import Conflict
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.verdict import Verdict
from gaugetrack.web.templatetags.display import ABSENT
from inspection.documents.blocks import (
    Block,
    Cell,
    Column,
    cell,
    closing,
    day,
    footnote,
    framed,
    heading,
    masthead,
    paragraph,
    printed,
    signatures,
    table,
    title,
)
from inspection.documents.limits import feature_name, size_cell, units_note
from inspection.documents.readings import checks_table
from inspection.documents.statements import author, decision_lines, gauge_facts, record_document, source_lines
from inspection.documents.typesetting import Pdf
from inspection.judging.readings import JudgedReading
from inspection.ledger.models import Inspection, Kind
from inspection.lifecycle.reviews import last_good_before, loans_in_doubt, rings_in_doubt
from standards.inches import Ruler
from standards.limits import Wears
from standards.titles import gauge_title
from standards.web.templatetags.limits import in_mm, limit_on


def notice_pdf(record: Inspection) -> Pdf:
    if record.outcome.passes:
        message = Phrase("Record %(id)s is not a failure, so it has no notice of unfitness.", id=record.pk)
        raise Conflict(message, code="not_failed")
    name = _("Notice of unfitness № %(id)s") % {"id": record.pk}
    basis = _("Based on inspection protocol № %(id)s of %(day)s") % {"id": record.pk, "day": day(record.date)}
    blocks = [
        masthead(record.letterhead),
        title(name, basis),
        heading(_("Gauge")),
        gauge_facts(record),
        heading(_("Why it is unfit")),
        framed(record.outcome.label, [*source_lines(record), *record.findings, *decision_lines(record)]),
        *_values(record),
        *([checks_table(record)] if record.checks else []),
        heading(_("Use since the last pass")),
        *_use(record),
        closing(
            heading(_("What to do")),
            paragraph(_("Withdraw the gauge from use, mark it, and keep it apart from fit gauges.")),
            paragraph(_("Review any parts accepted with it since its last pass.")),
            signatures(
                author(record),
                (_("Head of the laboratory"), ""),
                (_("Received for the shop"), ""),
                end=_("End of notice"),
            ),
        ),
    ]
    footer = f"{name} · {day(record.date)} · {record.gauge_number}"
    return Pdf(f"notice-{record.pk}", printed(record_document(record, footer, blocks)))


def _values(record: Inspection) -> list[Block]:
    rows: list[list[Cell]] = [
        [
            feature_name(measured.element, measured.feature),
            each.reading.place or ABSENT,
            cell(
                limit_on(each.value, measured.ruler),
                strong=True,
                remark=" · ".join(
                    filter(
                        None,
                        (
                            in_mm(each.value, measured.ruler),
                            _("within U of a limit") if each.near_limit else "",
                        ),
                    )
                ),
            ),
            *_allowed(measured.ruler, incoming=record.kind == Kind.INCOMING),
        ]
        for measured in record.measured_features
        for each in measured.readings
        if _counts_against(record, each)
    ]
    columns = [
        Column(_("Feature"), 40),
        Column(_("Place"), 14),
        Column(_("Measured value"), 18, "center"),
        Column(_("Smallest allowed"), 15, "center"),
        Column(_("Largest allowed"), 15, "center"),
    ]
    units = footnote(units_note(record.limits))
    return [table(columns, rows), units] if rows else []


def _counts_against(record: Inspection, judged: JudgedReading) -> bool:
    if record.is_held:
        return judged.near_limit or not judged.verdict.passes
    return not judged.verdict.passes or (record.kind == Kind.INCOMING and judged.verdict == Verdict.USABLE)


def _allowed(ruler: Ruler, *, incoming: bool) -> list[Cell]:
    """In service, the wear limit takes the place of the new zone's worn side."""
    feature = ruler.feature
    low, high = feature.new_min, feature.new_max
    if feature.wear_limit is not None and not incoming:
        low, high = (feature.wear_limit, high) if feature.wears == Wears.DOWN else (low, feature.wear_limit)
    return [size_cell(low, ruler), size_cell(high, ruler)]


def _use(record: Inspection) -> list[Block]:
    good = last_good_before(record)
    if good is None:
        since = _("No earlier pass is on record.")
    elif good.record is None:
        since = _("Last passed on %(day)s, by the earlier register.") % {"day": day(good.day)}
    else:
        since = _("Last passed on %(day)s, protocol № %(id)s.") % {"day": day(good.day), "id": good.record.pk}
    rows = [
        [
            loan.holder,
            loan.shop or ABSENT,
            loan.job or ABSENT,
            day(timezone.localdate(loan.issued_at)),
            day(timezone.localdate(loan.returned_at)) if loan.returned_at else _("still out"),
        ]
        for loan in loans_in_doubt(record)
    ]
    columns = [
        Column(_("Holder"), 28),
        Column(_("Shop"), 22),
        Column(_("Job"), 22),
        Column(_("Issued on"), 14, "center"),
        Column(_("Returned on"), 14, "center"),
    ]
    holders = (
        table(columns, rows) if rows else paragraph(_("No issue to a holder is on record for that time."))
    )
    return [paragraph(since), holders, *_rings(record)]


def _rings(record: Inspection) -> list[Block]:
    rows = [
        [
            each.record.gauge_number,
            gauge_title(each.record.limits),
            str(each.record.pk),
            day(each.record.date),
            _("this one") if each.names_the_plug else _("not named"),
        ]
        for each in rings_in_doubt(record)
    ]
    columns = [
        Column(_("Inventory number"), 20),
        Column(pgettext("of a gauge", "Name"), 34),
        Column(_("Protocol №"), 12, "center"),
        Column(_("Date"), 12, "center"),
        Column(_("Plug used"), 25, "center"),
    ]
    return [heading(_("Rings that it passed")), table(columns, rows)] if rows else []
