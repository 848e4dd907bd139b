"""The inspection protocol. It reads nothing but the record, so a reprint says what the first print said."""

from decimal import Decimal

from django.utils.translation import gettext as _

from gaugetrack.laboratory.models import DecisionRule
from gaugetrack.web.templatetags.display import ABSENT, figure, percent
from inspection.documents.blocks import (
    Block,
    Column,
    Text,
    day,
    facts,
    footnote,
    framed,
    heading,
    masthead,
    moment,
    paragraph,
    signatures,
    table,
    title,
)
from inspection.documents.limits import limits_blocks
from inspection.documents.readings import results_blocks
from inspection.documents.statements import decision_lines, gauge_facts, record_document
from inspection.documents.typesetting import Pdf
from inspection.records.models import Inspection


def protocol_pdf(record: Inspection) -> Pdf:
    name = _("Inspection protocol № %(id)s") % {"id": record.pk}
    replaces = record.replaces_id and _("Replaces protocol № %(id)s.") % {"id": record.replaces_id}
    measured = {(each.reading.element, each.reading.feature) for each in record.readings}
    sections = {
        _("Gauge"): [gauge_facts(record)],
        _("Inspection and its conditions"): [_circumstances(record)],
        _("Measuring equipment"): _equipment(record),
        _("Limits"): limits_blocks(record.limits, measured=measured),
        _("Results"): results_blocks(record),
        _("Uncertainty and decision rule"): _decision_rule(record),
        _("Verdict"): [_verdict(record)],
    }
    blocks = [masthead(record.letterhead), title(name, replaces or "")]
    for section, parts in sections.items():
        blocks += [heading(section), *parts] if parts else []
    blocks += [
        footnote(_("The results apply only to this gauge, as it was on the day of the inspection.")),
        signatures(
            (_("Inspected by"), record.inspector_name), (_("Checked by"), ""), end=_("End of protocol")
        ),
    ]
    footer = f"{name} · {day(record.date)} · {record.gauge_number}"
    return Pdf(f"protocol-{record.pk}", record_document(record, footer, blocks))


def _circumstances(record: Inspection) -> Block:
    conditions = record.conditions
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
        (_("Procedure"), record.letterhead.method if record.letterhead else None),
        (_("Temperature, °C"), _stated(conditions.temperature_c, 1) or _("not recorded")),
        (_("Humidity, %"), _stated(conditions.humidity, 0) or _("not recorded")),
        (_("Scale's temperature, °C"), _stated(conditions.scale_temperature_c, 1)),
        (_("Expansion, 10⁻⁶/K"), expansions),
        (_("Visual check"), record.damage or _("no damage recorded")),
        (_("Note"), record.note),
    )


def _stated(value: Decimal | None, places: int) -> str:
    return "" if value is None else figure(value, places)


def _equipment(record: Inspection) -> list[Block]:
    if not record.equipment:
        return [paragraph(_("The record names no measuring equipment."))] if record.readings else []
    columns = [
        Column("№", 5, "center"),
        Column(_("Equipment"), 42),
        Column(_("Certificate"), 28),
        Column(_("Valid until"), 15, "center"),
        Column(_("U, µm"), 10, "center"),
    ]
    rows = (
        [
            str(number),
            each.name,
            each.certificate or ABSENT,
            day(each.valid_until),
            figure(each.uncertainty_um, 1),
        ]
        for number, each in enumerate(record.equipment, 1)
    )
    return [table(columns, rows)]


def _decision_rule(record: Inspection) -> list[Block]:
    lines = []
    if any(each.uncertainty is not None for each in record.readings):
        lines.append(
            _(
                "U is the expanded uncertainty (k = 2), combined from the figures stated for the equipment. "
                "Where an instrument has none, the laboratory's assumed figure stands in, if it has set one."
            )
        )
    elif record.readings:
        lines.append(_("No uncertainty was stated for these readings."))
    if record.decision_rule == DecisionRule.GUARDED:
        lines.append(
            _("Guarded acceptance: a pass within U of an acceptance limit needs a manager's decision.")
        )
    else:
        lines.append(_("Simple acceptance: each value is compared with the limits, with no guard band."))
    lines[-1] += " " + _("A value on a limit is inside it. The worst result decides.")
    return [paragraph(line) for line in lines]


def _verdict(record: Inspection) -> Block:
    lines: list[Text] = [*record.findings, *decision_lines(record)]
    if record.wear_used is not None:
        lines.append(_("Share of the wear allowance used: %(share)s.") % {"share": percent(record.wear_used)})
    if record.awaits_decision:
        return framed(_("Awaiting a decision"), [_("The gauge must not be used yet."), *lines])
    fitness = _("The gauge is fit for use.") if record.passed else _("The gauge is not fit for use.")
    return framed(record.outcome.label, [fitness, *lines])
