"""Attaching files and removing them."""

from collections.abc import Sequence

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from gaugetrack.accounts.actors import Actor, require, user_of
from gaugetrack.audit.services import audit_log, snapshot
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from inspection.attachments.files import (
    MEGABYTE,
    MOST_FILES,
    MOST_MEGABYTES_AT_ONCE,
    CheckedFile,
    checked_file,
    too_many,
)
from inspection.attachments.models import Attachment, Content, Removal, Subject
from inspection.attachments.selectors import all_attachments, attachments_of, may_remove
from inspection.attachments.storage import content_locked, content_release, content_store
from inspection.attachments.subjects import RIGHTS, kind_of
from inspection.ledger.models import Inspection


def attachment_add(*, actor: Actor, subject: Subject, file: File, note: str = "") -> Attachment:
    return attachments_add(actor=actor, subject=subject, files=[file], note=note)[0]


def attachments_add(
    *, actor: Actor, subject: Subject, files: Sequence[File], note: str = ""
) -> list[Attachment]:
    """All of the files or none. One sent again, with the same name and note, is not attached twice."""
    kind = kind_of(subject)
    require(actor, RIGHTS[kind])
    note = checked_text(note, field="note", limit=200)
    if not files:
        raise Refusal(Phrase("Choose a file to attach."), field="file", code="no_file")
    checked = [checked_file(file) for file in files]
    if len(checked) > MOST_FILES or sum(file.size for file in checked) > MOST_MEGABYTES_AT_ONCE * MEGABYTE:
        raise Refusal(too_many(), field="file", code="too_large")
    with transaction.atomic():
        # Locked in one order, so that two uploads of the same files cannot wait for each other.
        contents = {
            sha256: content_store(file, permanently=kind == "inspection")
            for sha256, file in sorted({file.sha256: file for file in checked}.items())
        }
        return [_attach(actor, subject, file, contents[file.sha256], note) for file in checked]


def attachments_carry(*, actor: Actor, original: Inspection, record: Inspection) -> None:
    """To the record that corrects or moves `original`. The caller holds the gauge's lock."""
    for each in attachments_of(original):
        kept = snapshot(each, ("content", "name", "note", "user_id", "user_name", "at"))
        carried = Attachment.objects.create(inspection=record, **kept)
        audit_log(
            actor=actor, action="attachment.add", subject=record, after=_logged(carried), reason=each.note
        )


def attachment_remove(*, actor: Actor, attachment: Attachment) -> None:
    require(actor, RIGHTS[kind_of(attachment.subject)])
    if attachment.is_permanent:
        message = Phrase("A file on a record cannot be removed. Attach the right one beside it, with a note.")
        raise Conflict(message, code="permanent")
    if not may_remove(actor, attachment):
        raise PermissionDenied(_("Only a manager removes a file that somebody else attached."))
    with transaction.atomic():
        content = content_locked(attachment.content_id)
        _removal, is_new = Removal.objects.get_or_create(attachment_id=attachment.pk)
        if not is_new:
            return
        if not all_attachments().filter(content=content).exists():
            content_release(content)
        audit_log(
            actor=actor, action="attachment.remove", subject=attachment.subject, before=_logged(attachment)
        )


def _attach(actor: Actor, subject: Subject, file: CheckedFile, content: Content, note: str) -> Attachment:
    same = {"content": content, "name": file.name, "note": note}
    if earlier := attachments_of(subject).filter(**same).first():
        return earlier
    attachment = Attachment.objects.create(
        **same, **{kind_of(subject): subject}, user=user_of(actor), user_name=str(actor)
    )
    audit_log(actor=actor, action="attachment.add", subject=subject, after=_logged(attachment), reason=note)
    return attachment


def _logged(attachment: Attachment) -> dict[str, str]:
    return {"file": attachment.name, "SHA-256": attachment.content_id}
