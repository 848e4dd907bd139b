"""The gauge passport: the gauge as it is today, and all that has happened to it."""

from collections.abc import Sequence
from decimal import Decimal

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import Action
from gaugetrack.registry.models import Gauge, OwnField
from gaugetrack.registry.own_fields.values import shown_value
from gaugetrack.web.templatetags.display import ABSENT, percent
from inspection.documents.blocks import (
    Block,
    Cell,
    Column,
    Document,
    cell,
    closing,
    composed,
    day,
    facts,
    footnote,
    heading,
    masthead,
    moment,
    paragraph,
    printed,
    signatures,
    table,
    title,
)
from inspection.documents.limits import family_name, limits_blocks, limits_source, marking_shown
from inspection.documents.statements import source_note, verdict_with_source
from inspection.documents.typesetting import Pdf
from inspection.documents.wear_chart import chart_blocks
from inspection.judging.naming import element_name
from inspection.ledger.models import Inspection
from inspection.records.selectors import all_records
from inspection.schedule.selectors import terms_of
from inspection.schedule.wear_history import wear_history
from inspection.standing.history import Outcome
from standards.inches import Ruler
from standards.web.templatetags.limits import limit_on, quantity_on

# A gauge that goes out every shift would bury its repairs under these.
MOST_ISSUES_AND_RETURNS = 100
_ROUTINE = (Action.ISSUE, Action.RETURN)
_TOLD_BY_THE_HISTORY = (Action.PASS, Action.PASS_IN_USE, Action.HOLD, Action.FAIL, Action.UNDO)


def passport_pdf(gauge: Gauge) -> Pdf:
    passport = passport_document(gauge, Laboratory.current(), list(OwnField.objects.all()))
    return Pdf(f"passport-{gauge.number}", printed(passport))


def passport_document(gauge: Gauge, laboratory: Laboratory, own_fields: Sequence[OwnField]) -> Document:
    today = timezone.localdate()
    name = _("Gauge passport № %(number)s") % {"number": gauge.number}
    as_of = _("As of %(day)s") % {"day": day(today)}
    history = wear_history(gauge, today)
    sections = {
        _("Gauge"): _description(gauge, laboratory, own_fields),
        _("Limits"): _limits(gauge),
        _("Inspection history"): [*_carried(gauge), *_history(gauge)] or [paragraph(_("No inspections."))],
        _("Rulings on failures"): _rulings(gauge),
        _("Wear chart"): chart_blocks(history, inches=gauge.limits.inches)
        if history and history.features
        else [],
        _("Repairs and moves"): _moves(gauge),
    }
    blocks = [masthead(laboratory), title(name, as_of)]
    for section, parts in sections.items():
        blocks += [heading(section), *parts] if parts else []
    blocks.append(closing(signatures((_("Drawn up by"), ""), end=_("End of passport"))))
    return composed(f"{name} · {as_of}", blocks)


def _description(gauge: Gauge, laboratory: Laboratory, own_fields: Sequence[OwnField]) -> list[Block]:
    terms = terms_of(gauge, laboratory)
    overdue = gauge.due_date is not None and gauge.due_date < timezone.localdate()
    described = facts(
        (_("Inventory number"), gauge.number),
        (pgettext("of a gauge", "Name"), gauge.title),
        (_("Marking"), marking_shown(gauge.marking, gauge.limits)),
        (_("Type of gauge"), family_name(gauge.limits) if gauge.has_limits else None),
        (_("Limits according to"), limits_source(gauge.limits) if gauge.has_limits else None),
        (_("Serial number"), gauge.serial_number),
        (_("Drawing"), gauge.drawing),
        (_("Part"), gauge.part),
        (_("Maker"), gauge.maker),
        (_("Shop"), gauge.location),
        (_("Storage cell"), gauge.storage_cell),
        (_("Person responsible"), gauge.responsible),
        (_("Holder"), gauge.holder),
        (_("Registered on"), day(timezone.localdate(gauge.registered_at))),
        (_("Interval, months"), str(terms.months)),
        (_("Gaugings between inspections"), str(terms.gaugings_limit or "")),
        (_("Status"), gauge.get_status_display()),
        (_("Last inspection"), _last_inspection(gauge)),
        (_("Verdict"), verdict_with_source(gauge) if gauge.verdict else None),
        (_("Due date"), f"{day(gauge.due_date)} ({_('overdue')})" if overdue else day(gauge.due_date)),
        (_("Forecast to wear out"), day(gauge.forecast_date) if gauge.forecast_date else None),
        *((field.name, shown_value(field, gauge.own_values.get(field.key, ""))) for field in own_fields),
        (_("Note"), gauge.note),
    )
    if not gauge.needs_reinspection:
        return [described]
    warning = _("The limits were corrected after the last inspection. Inspect the gauge again before use.")
    return [described, paragraph(warning)]


def _last_inspection(gauge: Gauge) -> str:
    carried = gauge.carried_inspected_on if gauge.has_carried_dates else None
    if carried and (gauge.inspected_on is None or gauge.inspected_on < carried):
        return _("%(day)s, by the earlier register") % {"day": day(carried)}
    return day(gauge.inspected_on)


def _limits(gauge: Gauge) -> list[Block]:
    if gauge.has_limits:
        return [*limits_blocks(gauge.limits), *map(footnote, gauge.limits.notes)]
    return [
        paragraph(_("No limits are entered. A verdict is the inspector's stated one or a certificate's."))
    ]


def _carried(gauge: Gauge) -> list[Block]:
    sentences = (
        (_("Carried over without readings: last inspected on %(day)s."), gauge.carried_inspected_on),
        (_("Carried over without readings: due on %(day)s."), gauge.carried_due_date),
    )
    return [paragraph(sentence % {"day": day(when)}) for sentence, when in sentences if when]


def _history(gauge: Gauge) -> list[Block]:
    records = all_records().filter(gauge=gauge).defer("stored_readings").reverse()
    rows = [_history_row(record, gauge.limits.inches) for record in records.iterator(chunk_size=200)]
    if not rows:
        return []
    columns = [
        Column(_("Date"), 12, "center"),
        Column(_("Protocol №"), 13, "center"),
        Column(_("Most worn values") if gauge.limits.inches else _("Most worn values, mm"), 35),
        Column(_("Wear used"), 9, "center"),
        Column(_("Verdict"), 18),
        Column(_("Inspector"), 16),
    ]
    return [table(columns, rows)]


def _history_row(record: Inspection, needs_units: bool) -> list[Cell]:
    values = []
    for element in record.limits.elements:
        name = str(element_name(element)) if len(record.limits.elements) > 1 else ""
        for feature in element.features:
            if worst := record.stored_worst.get(f"{element.code}/{feature.name}"):
                what = name if feature.name == "size" and name else f"{name} {feature.label}".strip()
                value, ruler = Decimal(worst[0]), Ruler.of(record.limits, feature)
                shown = quantity_on(value, ruler) if needs_units or ruler.inches else limit_on(value, ruler)
                values.append(f"{what}: {shown}")
    values += [f"{each.plug.mark}: {each.result}" for each in record.checks]
    void = record.is_void
    remarks = [
        source_note(record),
        _("Voided: %(reason)s") % {"reason": record.void.reason} if void else record.damage,
    ]
    return [
        cell(day(record.date), struck=void),
        cell(str(record.pk), remark=record.get_kind_display()),
        cell("\n".join(values) or ABSENT, struck=void),
        cell(percent(record.wear_used), struck=void),
        cell(
            _("Awaiting a decision") if record.awaits_decision else record.outcome.label,
            remark="\n".join(filter(None, remarks)),
            struck=void,
        ),
        record.inspector_name,
    ]


def _rulings(gauge: Gauge) -> list[Block]:
    sentences = {
        Outcome.RELEASED: _("Released after protocol № %(id)s"),
        Outcome.UPHELD: _("Kept out of use"),
        Outcome.VOIDED: _("Failure voided"),
    }
    rows = [
        [
            moment(ruling.at),
            str(ruling.failure_id),
            sentences[Outcome(ruling.outcome)] % {"id": ruling.rests_on_id},
            ruling.reason,
            ruling.user_name,
        ]
        for ruling in gauge.rulings.order_by("pk")
    ]
    columns = [
        Column(_("When"), 17, "center"),
        Column(_("Failure in protocol №"), 14, "center"),
        Column(_("Ruling"), 23),
        Column(_("Grounds"), 32),
        Column(_("Who"), 16),
    ]
    return [table(columns, rows)] if rows else []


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
