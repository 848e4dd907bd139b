"""The results section of a protocol: each reading with its method and corrections, and the check plugs."""

from decimal import Decimal

from django.utils.translation import gettext as _

from gaugetrack.web.templatetags.display import ABSENT, figure
from inspection.documents.blocks import Block, Cell, Column, cell, day, footnote, paragraph, subheading, table
from inspection.documents.limits import feature_name
from inspection.judging.coverage import aspects_worded, unchecked
from inspection.judging.measured import MeasuredFeature
from inspection.judging.readings import JudgedReading
from inspection.methods.method import Method
from inspection.records.models import Inspection
from standards.limits import Unit
from standards.notation import unit_label


def results_blocks(record: Inspection) -> list[Block]:
    positions = {item.id: position for position, item in enumerate(record.equipment, 1)}
    blocks = [block for measured in record.measured_features for block in _feature(measured, positions)]
    if record.checks:
        blocks += [subheading(_("Check plugs")), checks_table(record)]
    if left := aspects_worded(record.limits, unchecked(record.limits, record.coverage.looked_at)):
        blocks += [subheading(_("Not checked")), *map(paragraph, left)]
    return blocks


def checks_table(record: Inspection) -> Block:
    labels = {element.code: element.label for element in record.limits.elements}
    columns = [
        Column(_("Element"), 28),
        Column(_("Check plug"), 16),
        Column(_("Result"), 26),
        Column(_("Turns"), 10, "center"),
        Column(_("Plug used"), 22),
    ]
    rows = (
        [
            labels[each.check.element],
            f"{each.plug.mark} ({each.plug.code})",
            cell(each.result, strong=not each.verdict.passes),
            figure(each.check.turns, 0),
            cell(
                each.check.gauge or _("not named"),
                remark=_("valid until %(day)s") % {"day": day(each.gauge_due)} if each.gauge_due else "",
            ),
        ]
        for each in record.checks
    )
    return table(columns, rows)


def _feature(measured: MeasuredFeature, positions: dict[int, int]) -> list[Block]:
    unit = measured.feature.unit
    methods = list(dict.fromkeys(each.reading.method for each in measured.readings))
    corrected = any(each.corrections for each in measured.readings)
    in_unit = {"unit": unit_label(unit)}
    columns = [
        Column("№", 5, "center"),
        Column(_("Place"), 9 if corrected else 20),
        Column(_("Equip. №"), 7.5, "center"),
        Column(_("Indication, %(unit)s") % in_unit, 12, "right"),
        Column(_("Corrections, %(unit)s") % in_unit, 34 if corrected else 13, "right"),
        Column(_("Measured value, %(unit)s") % in_unit, 12, "right"),
        Column(_("U, µm"), 7, "center"),
        Column(_("Verdict"), 18, "center"),
    ]
    rows = (_row(number, each, unit, positions) for number, each in enumerate(measured.readings, 1))
    lines = [_method_line(method, measured if len(methods) > 1 else None) for method in methods]
    form = []
    if measured.form.ovality is not None:
        form.append(_("Ovality %(value)s mm.") % {"value": figure(measured.form.ovality)})
    if measured.form.taper is not None:
        form.append(_("Taper %(value)s mm.") % {"value": figure(measured.form.taper)})
    return [
        subheading(feature_name(measured.element, measured.feature), lines),
        table(columns, rows),
        *([footnote(" ".join(form))] if form else []),
    ]


def _row(number: int, judged: JudgedReading, unit: Unit, positions: dict[int, int]) -> list[Cell]:
    reading, places = judged.reading, 4 if unit == Unit.MM else 0
    used = sorted(positions[pk] for pk in reading.equipment_ids if pk in positions)
    failed = not judged.verdict.passes
    return [
        str(number),
        reading.place or ABSENT,
        ", ".join(map(str, used)) or ABSENT,
        cell(
            figure(reading.raw, places), remark=_("confirmed by the inspector") if reading.confirmed else ""
        ),
        "\n".join(f"{step.cause.label} {_signed(step.amount)}" for step in judged.corrections) or ABSENT,
        cell(figure(judged.value, places), strong=True),
        figure(None if judged.uncertainty is None else judged.uncertainty * 1000, 1),
        cell(
            judged.verdict.label, remark=_("within U of a limit") if judged.near_limit else "", strong=failed
        ),
    ]


def _signed(amount: Decimal) -> str:
    return ("+" if amount > 0 else "") + figure(amount)


def _method_line(method: Method, among: MeasuredFeature | None) -> str:
    """With `among`, it names the rows that used this method."""
    parts = [str(method.kind.label)]
    if method.probes_mm:
        parts.append(_("diameter %(sizes)s mm") % {"sizes": " / ".join(map(figure, method.probes_mm))})
    if method.master_mm is not None:
        parts.append(_("master %(size)s mm") % {"size": figure(method.master_mm)})
    if method.stylus_mm is not None:
        parts.append(_("stylus constant %(size)s mm") % {"size": figure(method.stylus_mm)})
    if method.force_n is not None:
        pressing = (
            _("force %(force)s N on ruby")
            if method.probe_material == "ruby"
            else _("force %(force)s N on steel")
        )
        parts.append(pressing % {"force": figure(method.force_n, 0)})
    if among is None:
        return _("Method: %(method)s.") % {"method": "; ".join(parts)}
    rows = (str(number) for number, each in enumerate(among.readings, 1) if each.reading.method == method)
    return _("Method in rows %(rows)s: %(method)s.") % {"rows": ", ".join(rows), "method": "; ".join(parts)}
