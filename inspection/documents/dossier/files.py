"""Attached files, named by their digests. Their bytes are never opened: a scan can hold scripts."""

from collections import Counter
from collections.abc import Collection, Sequence

from django.db.models import Q
from django.utils.translation import gettext as _

from inspection.attachments.models import Attachment
from inspection.attachments.selectors import attachments_of
from inspection.documents.blocks import Block, Column, cell, moment, paragraph, table
from inspection.documents.dossier.section import Section
from inspection.documents.dossier.trail import equipment_entries
from inspection.ledger.models import Inspection


def equipment_files(pk: int, earlier: Q) -> list[Attachment]:
    """Those on file when the record was made, even if removed since. Only the log dates a removal."""
    on_file: Counter[tuple[str, str]] = Counter()
    added = 0
    for entry in equipment_entries(pk).filter(earlier, action__startswith="attachment."):
        logged = entry.after or entry.before
        on_file[logged["file"], logged["SHA-256"]] += 1 if entry.after else -1
        added += bool(entry.after)
    by_then = Attachment.objects.filter(equipment_id=pk).select_related("removal").order_by("pk")[:added]
    latest = {(each.name, each.content_id): each for each in by_then}
    return [each for key, each in latest.items() if on_file[key] > 0]


def files_blocks(files: Collection[Attachment]) -> list[Block]:
    columns = [Column(_("File"), 36), Column(_("Attached by"), 24), Column("SHA-256", 40)]
    rows = (
        [
            cell(each.name, remark=each.note),
            cell(each.user_name, remark=moment(each.at)),
            cell(
                f"{each.content_id[:32]}\n{each.content_id[32:]}",
                remark=_("removed since") if hasattr(each, "removal") else "",
            ),
        ]
        for each in files
    )
    return [table(columns, rows)] if files else []


def record_files(record: Inspection) -> Sequence[Attachment]:
    return list(attachments_of(record).select_related("removal"))


def files_section(record: Inspection) -> Section:
    files, gaps = record_files(record), []
    if record.certificate and not files:
        gaps.append(_("No scan of the outside laboratory's certificate is attached."))
    return Section(_("Files on the record"), files_blocks(files) or [paragraph(_("None."))], gaps)
