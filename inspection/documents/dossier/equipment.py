"""Each instrument and set, from the record's own copy of its certificate."""

from collections.abc import Iterator

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from devices.web.models import Equipment
from gaugetrack.web.templatetags.display import ABSENT, figure
from inspection.documents.blocks import Block, day, facts, paragraph, subheading
from inspection.documents.dossier.files import equipment_files, files_blocks
from inspection.documents.dossier.section import Section
from inspection.documents.dossier.trail import before, equipment_entries
from inspection.ledger.equipment import UsedEquipment
from inspection.ledger.models import Inspection
from inspection.methods.method import Method

_CERTIFIED = {"certificate", "valid_until", "uncertainty_um", "uncertainty_um_per_m", "stored_diameters"}


def equipment_section(record: Inspection) -> Section:
    blocks: list[Block] = []
    gaps = [] if record.certificate else list(_unnamed(record))
    earlier = before(record)
    kinds = Equipment.objects.only("kind").in_bulk([each.id for each in record.equipment])
    for item in record.equipment:
        files = equipment_files(item.id, earlier)
        blocks += [subheading(item.name), _facts(record, item, kinds[item.id]), *files_blocks(files)]
        lacking = {
            _("certificate's number"): item.certificate,
            _("term of validity"): item.valid_until,
            _("stated uncertainty"): item.uncertainty_um,
            _("scan of the certificate"): files,
        }
        if names := ", ".join(name for name, value in lacking.items() if not value):
            gaps.append(_("%(name)s: not on file then: %(names)s.") % {"name": item.name, "names": names})
        gaps += _entered_late(record, item, earlier)
    none = paragraph(_("The record names no measuring equipment."))
    return Section(_("Measuring equipment"), blocks or [none], gaps)


def _facts(record: Inspection, item: UsedEquipment, registered: Equipment) -> Block:
    methods = [each.reading.method for each in record.readings]
    probes = next((each.probes_mm for each in methods if each.probe_set_id == item.id), ())
    per_metre = item.uncertainty_um_per_m
    return facts(
        (_("Kind"), registered.get_kind_display()),
        (pgettext("of an instrument", "Certificate"), item.certificate or ABSENT),
        (_("Valid until"), day(item.valid_until)),
        (_("U, µm"), figure(item.uncertainty_um, 1)),
        (_("Added to U per metre, µm"), figure(per_metre, 1) if per_metre else ""),
        (_("Calibrated diameters, mm"), "; ".join(figure(each) for each in probes)),
    )


def _unnamed(record: Inspection) -> Iterator[str]:
    readings = [each.reading for each in record.readings]
    if count := sum(each.instrument_id is None for each in readings):
        sentence = _("Readings that name no instrument: %(count)s of %(all)s.")
        yield sentence % {"count": count, "all": len(readings)}
    if any(_has_typed_sizes(each.method) for each in readings):
        yield _("The sizes of wires, balls or a master were typed in, with no registered set behind them.")


def _has_typed_sizes(method: Method) -> bool:
    has_typed_master = method.master_mm is not None and not method.master_id
    return has_typed_master or bool(method.probes_mm and not method.probe_set_id)


def _entered_late(record: Inspection, item: UsedEquipment, earlier: Q) -> Iterator[str]:
    """A back-dated or corrected record copies the certificate of the day on which it was entered."""
    for entry in equipment_entries(item.id).filter(earlier, at__date__gt=record.date):
        if _CERTIFIED & entry.after.keys():
            sentence = _("%(name)s: the certificate's details were entered after the inspection (%(day)s).")
            gap = sentence % {"name": item.name, "day": day(timezone.localdate(entry.at))}
            if former := entry.before.get("certificate"):
                gap += " " + _("Until then its certificate was %(number)s.") % {"number": former}
            yield gap
            return
