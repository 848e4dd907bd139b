"""The audit entries behind a record."""

from collections.abc import Iterable, Sequence

from django.db.models import Q, QuerySet
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from gaugetrack.audit.models import AuditEntry
from gaugetrack.audit.wording import Change, worded
from gaugetrack.registry.models import FigureUse
from inspection.documents.blocks import Cell, Column, cell, footnote, moment, paragraph, table
from inspection.documents.dossier.section import Section
from inspection.ledger.models import Inspection
from standards.web.models import Confirmation

MOST_OF_A_SUBJECT = 50
_LONGEST_CELL = 1000  # A row has to fit on a page.


def entries_of(ids: Iterable[object], *object_types: str) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(object_type__in=object_types, object_id__in=[*map(str, ids)])


def equipment_entries(pk: int) -> QuerySet[AuditEntry]:
    return entries_of([pk], "devices.equipment", "devices.instrument").order_by("pk")


def before(record: Inspection) -> Q:
    """The entries made before the record. The log's order tells, since a clock can be set back."""
    own = entries_of([record.pk], "records.inspection").filter(action="inspection.record").first()
    return Q(pk__lt=own.pk) if own else Q(at__lte=record.entered_at)


def trail_section(record: Inspection, passes: Sequence[Inspection], *, may_read: bool) -> Section:
    """`passes` are those of the check plugs."""
    name = _("Audit entries")
    if not may_read:
        gap = _("The audit entries are left out: only a manager may read them.")
        return Section(name, [paragraph(gap)], [gap])
    keys = FigureUse.objects.filter(limit_set_id=record.limit_set_id).values("key")
    confirmations = Confirmation.objects.filter(key__in=keys).values_list("pk", flat=True)
    gauge_ids = {record.gauge_id, *(each.gauge_id for each in record.checks if each.gauge_id)}
    subjects = [
        entries_of(confirmations, "standards.confirmation"),
        *(entries_of([pk], "registry.gauge") for pk in gauge_ids),
        *(equipment_entries(each.id) for each in record.equipment),
    ]
    earlier = before(record)
    original = record.moved_from.original_id if hasattr(record, "moved_from") else record.replaces_id
    record_ids = [record.pk, original, *(each.pk for each in passes)]
    entries = list(entries_of(filter(None, record_ids), "records.inspection"))
    for subject in subjects:
        entries += subject.filter(earlier).order_by("-pk")[:MOST_OF_A_SUBJECT]
    columns = [Column(_("When"), 17), Column(_("Who"), 16), Column(_("Action"), 27), Column(_("Changes"), 40)]
    scope = _(
        "Every entry of the records in this dossier; and, up to the making of the record, the latest "
        "%(most)s of each gauge, of each item of equipment and of the confirmed figures."
    )
    rows = map(_row, sorted(entries, key=lambda each: each.pk))
    return Section(name, [table(columns, rows), footnote(scope % {"most": MOST_OF_A_SUBJECT})], [])


def _row(entry: AuditEntry) -> list[Cell]:
    words = worded(entry)
    changes = Truncator("; ".join(map(_change, words.changes))).chars(_LONGEST_CELL)
    return [
        moment(entry.at),
        words.actor,
        cell(words.action, remark=entry.object_label),
        cell(changes, remark=Truncator(entry.reason).chars(_LONGEST_CELL)),
    ]


def _change(change: Change) -> str:
    return f"{change.name}: {' → '.join(side for side in (change.old, change.new) if side is not None)}"
