"""The results section of a protocol: each reading with its method and corrections, and the check plugs."""

from decimal import ROUND_CEILING, Decimal

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from gaugetrack.web.templatetags.display import ABSENT, figure
from inspection.documents.blocks import Band, Block, Cell, Column, banded_table, cell, day, remark
from inspection.documents.limits import feature_name
from inspection.judging.checks import JudgedCheck
from inspection.judging.coverage import aspects_worded, unchecked
from inspection.judging.measured import MeasuredFeature
from inspection.judging.readings import JudgedReading
from inspection.ledger.models import Inspection
from inspection.methods.method import Method
from standards.inches import MICROINCH, Ruler
from standards.limits import MM_PER_INCH, Unit
from standards.notation import unit_label
from standards.web.templatetags.limits import amount_on


def results_blocks(record: Inspection) -> list[Block]:
    readings = [_readings_table(record)] if record.readings else []
    return [*readings, *([checks_table(record)] if record.checks else [])]


def unchecked_blocks(record: Inspection) -> list[Block]:
    """Nothing for a certificate: only the other laboratory knows what it left out."""
    left = aspects_worded(record.limits, unchecked(record.limits, record.coverage.looked_at))
    if not left or record.certificate:
        return []
    return [remark(_("Not checked") + ".", " ".join(f"{each}." for each in left))]


def checks_table(record: Inspection) -> Block:
    columns = [
        Column(_("Check plug"), 16),
        Column(_("Result"), 36),
        Column(_("Turns"), 11, "center"),
        Column(_("Plug used"), 37),
    ]
    checks = record.checks
    bands = [
        Band(element.label, "", [_check_row(each) for each in checks if each.check.element == element.code])
        for element in record.limits.elements
    ]
    return banded_table(columns, bands)


def _check_row(judged: JudgedCheck) -> list[Cell]:
    valid = _("valid until %(day)s") % {"day": day(judged.gauge_due)} if judged.gauge_due else ""
    return [
        f"{judged.plug.mark} ({judged.plug.code})",
        cell(judged.result, strong=not judged.verdict.passes),
        figure(judged.check.turns, 0),
        cell(judged.check.gauge or _("not named"), remark=valid),
    ]


def _readings_table(record: Inspection) -> Block:
    positions = {item.id: position for position, item in enumerate(record.equipment, 1)}
    features = record.measured_features
    differ = any(
        len(each.corrections) > len(_shared(measured)) for measured in features for each in measured.readings
    )
    of_inches = [Column(_("In mm"), 12, "right"), Column(_("U, µin"), 11, "center")]
    columns = [
        Column("№", 5, "center"),
        Column(_("Place"), 12 if differ else 22),
        Column(_("Equip. №"), 11, "center"),
        Column(_("Indication"), 12, "right"),
        Column(_("Corrections"), 30 if differ else 12, "right"),
        Column(pgettext("of a reading", "Measured value"), 17, "right"),
        *(of_inches if record.limits.inches else [Column(_("U, µm"), 8, "center")]),
        Column(_("Verdict"), 21, "center"),
    ]
    return banded_table(columns, [_band(measured, positions, record.limits.inches) for measured in features])


def _shared(measured: MeasuredFeature) -> list[str]:
    """The corrections that are the same in every row. They are given once, and each row has the sum."""
    first, *others = (_corrections(each, measured.ruler) for each in measured.readings)
    return [step for step in first if all(step in steps for steps in others)]


def _corrections(judged: JudgedReading, ruler: Ruler) -> list[str]:
    return [f"{step.cause.label}\u00a0{_signed(ruler.amount(step.amount))}" for step in judged.corrections]


def _band(measured: MeasuredFeature, positions: dict[int, int], with_mm: bool) -> Band:
    ruler = measured.ruler
    methods = list(dict.fromkeys(each.reading.method for each in measured.readings))
    notes = [_method_line(method, ruler, measured if len(methods) > 1 else None) for method in methods]
    if shared := _shared(measured):
        notes.append(_("Corrections: %(steps)s.") % {"steps": "; ".join(shared)})
    form = (
        (_("Ovality %(value)s in.") if ruler.inches else _("Ovality %(value)s mm."), measured.form.ovality),
        (_("Taper %(value)s in.") if ruler.inches else _("Taper %(value)s mm."), measured.form.taper),
    )
    notes += [words % {"value": amount_on(value, ruler)} for words, value in form if value is not None]
    return Band(
        f"{feature_name(measured.element, measured.feature)}, {unit_label(ruler.unit)}",
        " ".join(notes),
        [
            _row(number, each, ruler, positions, shared, with_mm)
            for number, each in enumerate(measured.readings, 1)
        ],
    )


def _row(
    number: int,
    judged: JudgedReading,
    ruler: Ruler,
    positions: dict[int, int],
    shared: list[str],
    with_mm: bool,
) -> list[Cell]:
    reading, places = judged.reading, 4 if ruler.feature.unit == Unit.MM else 0
    used = sorted(positions[pk] for pk in reading.equipment_ids if pk in positions)
    own = "; ".join(step for step in _corrections(judged, ruler) if step not in shared)
    total = _signed(ruler.amount(sum((step.amount for step in judged.corrections), Decimal(0))))
    failed = not judged.verdict.passes
    return [
        str(number),
        reading.place or ABSENT,
        ", ".join(map(str, used)) or ABSENT,
        cell(
            figure(ruler.number(reading.raw), places),
            remark=_("confirmed by the inspector") if reading.confirmed else "",
        ),
        cell(total, remark=own and _("including %(steps)s") % {"steps": own})
        if judged.corrections
        else ABSENT,
        cell(figure(ruler.number(judged.value), places), strong=True),
        *([figure(judged.value if ruler.inches else None)] if with_mm else []),
        _uncertainty(judged.uncertainty, ruler),
        cell(
            judged.verdict.label, remark=_("within U of a limit") if judged.near_limit else "", strong=failed
        ),
    ]


def _uncertainty(u_mm: Decimal | None, ruler: Ruler) -> str:
    if u_mm is not None and ruler.inches:
        return figure((u_mm / MM_PER_INCH / MICROINCH).to_integral_value(ROUND_CEILING), 0)
    return figure(None if u_mm is None else u_mm * 1000, 1)


def _signed(amount: Decimal) -> str:
    return ("+" if amount > 0 else "") + figure(amount)


def _method_line(method: Method, ruler: Ruler, among: MeasuredFeature | None) -> str:
    """With `among`, it names the rows that used this method."""
    parts, unit = [str(method.kind.label)], unit_label(ruler.unit)
    if method.probes_mm:
        parts.append(
            _("diameter %(sizes)s %(unit)s")
            % {"sizes": " / ".join(amount_on(each, ruler) for each in method.probes_mm), "unit": unit}
        )
    if method.master_mm is not None:
        parts.append(
            _("master %(size)s %(unit)s") % {"size": amount_on(method.master_mm, ruler), "unit": unit}
        )
    if method.stylus_mm is not None:
        parts.append(
            _("stylus constant %(size)s %(unit)s")
            % {"size": amount_on(method.stylus_mm, ruler), "unit": unit}
        )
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
