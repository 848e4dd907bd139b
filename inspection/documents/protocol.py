"""The inspection protocol. It reads nothing but the record, so a reprint says what the first print said."""

from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from gaugetrack.laboratory.models import DecisionRule
from gaugetrack.web.templatetags.display import ABSENT, figure, percent
from inspection.approvals.selectors import approval_of
from inspection.documents.blocks import (
    Block,
    Column,
    Document,
    Text,
    closing,
    day,
    facts,
    footnote,
    framed,
    heading,
    masthead,
    moment,
    paragraph,
    printed,
    remark,
    signatures,
    table,
    title,
)
from inspection.documents.limits import limits_blocks
from inspection.documents.readings import results_blocks, unchecked_blocks
from inspection.documents.statements import (
    approval_line,
    author,
    decision_lines,
    gauge_facts,
    record_document,
    source_lines,
)
from inspection.documents.typesetting import Pdf
from inspection.ledger.certificate import Source
from inspection.ledger.models import Inspection


def protocol_pdf(record: Inspection) -> Pdf:
    return Pdf(f"protocol-{record.pk}", printed(protocol_document(record)))


def protocol_document(record: Inspection) -> Document:
    name = _("Inspection protocol № %(id)s") % {"id": record.pk}
    replaces = record.replaces_id and _("Replaces protocol № %(id)s.") % {"id": record.replaces_id}
    measured = {(each.reading.element, each.reading.feature) for each in record.readings}
    sections = {
        _("Gauge"): [gauge_facts(record)],
        _("Inspection and its conditions"): [_circumstances(record)],
        _("Measuring equipment"): _equipment(record),
        _("Limits"): limits_blocks(record.limits, measured=measured) if _was_judged(record) else [],
        _("Results"): results_blocks(record),
    }
    blocks = [masthead(record.letterhead), title(name, replaces or "")]
    for section, parts in sections.items():
        blocks += [heading(section), *parts] if parts else []
    rule = (
        [heading(_("Uncertainty and decision rule")), _decision_rule(record)] if _was_judged(record) else []
    )
    end = closing(
        *unchecked_blocks(record),
        *rule,
        heading(_("Verdict")),
        _verdict(record),
        *_signed(record),
    )
    return record_document(record, f"{name} · {day(record.date)} · {record.gauge_number}", [*blocks, end])


def _signed(record: Inspection) -> list[Block]:
    """The approval shares a line with the scope, which keeps an ordinary protocol on one page."""
    scope = _("The results apply only to this gauge, as it was on the day of the inspection.")
    line, approval = approval_line(record), approval_of(record)
    second = (_("Approved by") if line else _("Checked by"), approval.user_name if approval else "")
    return [
        remark(line, scope) if line else footnote(scope),
        signatures(author(record), second, end=_("End of protocol")),
    ]


def _was_judged(record: Inspection) -> bool:
    """Whether the limits had a part in the verdict."""
    return bool(record.readings or record.checks) or record.source == Source.MEASURED


def _circumstances(record: Inspection) -> Block:
    conditions = record.conditions
    # Another laboratory worked by its own procedure, in its own conditions.
    is_ours = record.certificate is None
    unknown = _("not recorded") if is_ours else ""
    expansions = None
    if conditions.gauge_expansion is not None:
        expansions = _("gauge %(gauge)s, scale %(scale)s") % {
            "gauge": figure(conditions.gauge_expansion, 1),
            "scale": figure(conditions.scale_expansion, 1),
        }
    return facts(
        (_("Date of inspection"), day(record.date)),
        (_("Kind of inspection"), record.get_kind_display()),
        (_("Record entered"), moment(record.entered_at)),
        (_("Temperature, °C"), _stated(conditions.temperature_c, 1) or unknown),
        (_("Humidity, %"), _stated(conditions.humidity, 0) or unknown),
        (_("Scale's temperature, °C"), _stated(conditions.scale_temperature_c, 1)),
        (_("Expansion, 10⁻⁶/K"), expansions),
        (_("Visual check"), record.damage or (_("no damage recorded") if is_ours else "")),
        (_("Procedure"), record.letterhead.method if record.letterhead and is_ours else None),
        (_("Note"), record.note),
        paired=True,
    )


def _stated(value: Decimal | None, places: int) -> str:
    return "" if value is None else figure(value, places)


def _equipment(record: Inspection) -> list[Block]:
    if not record.equipment:
        is_missing = record.readings and not record.certificate
        return [paragraph(_("The record names no measuring equipment."))] if is_missing else []
    columns = [
        Column("№", 5, "center"),
        Column(_("Equipment"), 42),
        Column(pgettext("of an instrument", "Certificate"), 28),
        Column(_("Valid until"), 17, "center"),
        Column(_("U, µm"), 10, "center"),
    ]
    rows = (
        [
            str(number),
            each.name,
            each.certificate or ABSENT,
            day(each.valid_until),
            figure(each.uncertainty_um, 1)
            + (f" + {figure(each.uncertainty_um_per_m, 1)}·L" if each.uncertainty_um_per_m else ""),
        ]
        for number, each in enumerate(record.equipment, 1)
    )
    return [table(columns, rows)]


def _decision_rule(record: Inspection) -> Block:
    lines = []
    if record.stored_budgets:
        lines.append(
            _("U is the expanded uncertainty for 95.45 percent, from the budget kept with the record.")
        )
        if any(each.budget.missing for each in record.budgets):
            lines.append(_("The budget is incomplete, so U is not below that of the typed figures."))
    elif any(each.uncertainty is not None for each in record.readings):
        lines.append(
            _(
                "U is the expanded uncertainty (k = 2), combined from the figures stated for the equipment. "
                "Where an instrument has none, the laboratory's assumed figure stands in, if it has set one."
            )
        )
    elif record.readings:
        lines.append(_("No uncertainty was stated for these readings."))
    if record.guard_factor is not None:
        lines.append(
            _(
                "Guarded acceptance: a pass within %(factor)s·U of an acceptance limit "
                "needs a manager's decision."
            )
            % {"factor": figure(record.guard_factor, 0)}
        )
    elif record.decision_rule == DecisionRule.GUARDED:
        lines.append(
            _("Guarded acceptance: a pass within U of an acceptance limit needs a manager's decision.")
        )
    else:
        lines.append(_("Simple acceptance: each value is compared with the limits, with no guard band."))
    return footnote(" ".join([*lines, _("A value on a limit is inside it. The worst result decides.")]))


def _verdict(record: Inspection) -> Block:
    lines: list[Text] = [*source_lines(record), *record.findings, *decision_lines(record)]
    if record.wear_used is not None:
        lines.append(_("Share of the wear allowance used: %(share)s.") % {"share": percent(record.wear_used)})
    if record.awaits_decision:
        return framed(_("Awaiting a decision"), [_("The gauge must not be used yet."), *lines])
    fitness = _("The gauge is fit for use.") if record.passed else _("The gauge is not fit for use.")
    return framed(record.outcome.label, [fitness, *lines])
