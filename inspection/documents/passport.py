"""The gauge passport: the gauge as it is today, and all that has happened to it."""

from decimal import Decimal

from django.utils import timezone
from django.utils.translation import gettext as _

from gaugetrack.common.verdict import Verdict
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import Action
from gaugetrack.registry.models import Gauge
from gaugetrack.web.templatetags.display import ABSENT, percent
from inspection.dashboards.wear_history import wear_history
from inspection.documents.blocks import (
    Block,
    Cell,
    Column,
    cell,
    day,
    document,
    facts,
    footnote,
    heading,
    masthead,
    moment,
    paragraph,
    signatures,
    table,
    title,
)
from inspection.documents.limits import family_name, limits_blocks
from inspection.documents.typesetting import Pdf
from inspection.documents.wear_chart import chart_blocks
from inspection.judging.naming import element_name
from inspection.records.models import Inspection
from inspection.records.selectors import all_records
from inspection.schedule.selectors import terms_of
from standards.web.templatetags.limits import limit_in

# A gauge that goes out every shift would bury its repairs under these.
MOST_ISSUES_AND_RETURNS = 100
_ROUTINE = (Action.ISSUE, Action.RETURN)
_TOLD_BY_THE_HISTORY = (Action.PASS, Action.PASS_IN_USE, Action.HOLD, Action.FAIL, Action.UNDO)


def passport_pdf(gauge: Gauge) -> Pdf:
    today, laboratory = timezone.localdate(), Laboratory.current()
    name = _("Gauge passport № %(number)s") % {"number": gauge.number}
    as_of = _("As of %(day)s") % {"day": day(today)}
    history = wear_history(gauge, today)
    sections = {
        _("Gauge"): _description(gauge, laboratory),
        _("Limits"): [*limits_blocks(gauge.limits), *map(footnote, gauge.limits.notes)],
        _("Inspection history"): [*_carried(gauge), *_history(gauge)],
        _("Wear chart"): chart_blocks(history) if history and history.features else [],
        _("Repairs and moves"): _moves(gauge),
    }
    blocks = [masthead(laboratory), title(name, as_of)]
    for section, parts in sections.items():
        blocks += [heading(section), *parts] if parts else []
    blocks.append(signatures((_("Drawn up by"), ""), end=_("End of passport")))
    return Pdf(f"passport-{gauge.number}", document(f"{name} · {as_of}", blocks))


def _description(gauge: Gauge, laboratory: Laboratory) -> list[Block]:
    terms = terms_of(gauge, laboratory)
    overdue = gauge.due_date is not None and gauge.due_date < timezone.localdate()
    described = facts(
        (_("Inventory number"), gauge.number),
        (_("Designation"), gauge.designation),
        (_("Marking"), gauge.marking if gauge.marking != gauge.designation else ""),
        (_("Type of gauge"), family_name(gauge.limits)),
        (
            _("Limits according to"),
            gauge.limits.standard_label if gauge.limits.standard else _("the gauge's drawing"),
        ),
        (_("Maker"), gauge.maker),
        (_("Shop"), gauge.location),
        (_("Holder"), gauge.holder),
        (_("Registered on"), day(timezone.localdate(gauge.registered_at))),
        (_("Interval, months"), str(terms.months)),
        (_("Gaugings between inspections"), str(terms.gaugings_limit or "")),
        (_("Status"), gauge.get_status_display()),
        (_("Last inspection"), day(gauge.inspected_on)),
        (_("Verdict"), Verdict(gauge.verdict).label if gauge.verdict else None),
        (_("Due date"), f"{day(gauge.due_date)} ({_('overdue')})" if overdue else day(gauge.due_date)),
        (_("Forecast to wear out"), day(gauge.forecast_date) if gauge.forecast_date else None),
        (_("Note"), gauge.note),
    )
    if not gauge.needs_reinspection:
        return [described]
    warning = _("The limits were corrected after the last inspection. Inspect the gauge again before use.")
    return [described, paragraph(warning)]


def _carried(gauge: Gauge) -> list[Block]:
    sentences = (
        (_("Carried over without readings: last inspected on %(day)s."), gauge.carried_inspected_on),
        (_("Carried over without readings: due on %(day)s."), gauge.carried_due_date),
    )
    return [paragraph(sentence % {"day": day(when)}) for sentence, when in sentences if when]


def _history(gauge: Gauge) -> list[Block]:
    records = all_records().filter(gauge=gauge).defer("stored_readings").reverse()
    rows = [_history_row(record) for record in records.iterator(chunk_size=200)]
    if not rows:
        return [paragraph(_("No inspections."))]
    columns = [
        Column(_("Date"), 12, "center"),
        Column(_("Protocol №"), 13, "center"),
        Column(_("Most worn values, mm"), 35),
        Column(_("Wear used"), 9, "center"),
        Column(_("Verdict"), 18),
        Column(_("Inspector"), 16),
    ]
    return [table(columns, rows)]


def _history_row(record: Inspection) -> list[Cell]:
    values = []
    for element in record.limits.elements:
        name = str(element_name(element)) if len(record.limits.elements) > 1 else ""
        for feature in element.features:
            if worst := record.stored_worst.get(f"{element.code}/{feature.name}"):
                what = name if feature.name == "size" and name else f"{name} {feature.label}".strip()
                values.append(f"{what}: {limit_in(Decimal(worst[0]), feature.unit)}")
    values += [f"{each.plug.mark}: {each.result}" for each in record.checks]
    void = record.is_void
    return [
        cell(day(record.date), struck=void),
        cell(str(record.pk), remark=record.get_kind_display()),
        cell("\n".join(values) or ABSENT, struck=void),
        cell(percent(record.wear_used), struck=void),
        cell(
            _("Awaiting a decision") if record.awaits_decision else record.outcome.label,
            remark=_("Voided: %(reason)s") % {"reason": record.void.reason} if void else record.damage,
            struck=void,
        ),
        record.inspector_name,
    ]


def _moves(gauge: Gauge) -> list[Block]:
    routine = list(gauge.moves.filter(action__in=_ROUTINE).order_by("-id")[: MOST_ISSUES_AND_RETURNS + 1])
    others = gauge.moves.exclude(action__in=(*_ROUTINE, *_TOLD_BY_THE_HISTORY))
    moves = sorted([*routine[:MOST_ISSUES_AND_RETURNS], *others], key=lambda move: move.pk)
    if not moves:
        return []
    columns = [
        Column(_("When"), 17, "center"),
        Column(_("New status"), 20),
        Column(_("Who"), 22),
        Column(_("Reason or holder"), 41),
    ]
    rows = (
        [
            moment(move.at),
            cell(
                move.get_target_display(), remark="" if move.action in _ROUTINE else move.get_action_display()
            ),
            move.user_name,
            move.reason or ABSENT,
        ]
        for move in moves
    )
    blocks = [table(columns, rows)]
    if len(routine) > MOST_ISSUES_AND_RETURNS:
        cut = _("Of issues and returns, only the latest %(count)s are listed.")
        blocks.append(footnote(cut % {"count": MOST_ISSUES_AND_RETURNS}))
    return blocks
