from django.core.files import File
from django.db.models import Q, QuerySet

from gaugetrack.accounts.actors import Actor, user_of
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Conflict
from gaugetrack.common.phrases import Phrase
from inspection.attachments.models import Attachment, Subject
from inspection.attachments.storage import content_open
from inspection.attachments.subjects import RIGHTS, kind_of


def all_attachments() -> QuerySet[Attachment]:
    """Not even a removal written straight into the database takes one off a record."""
    present = Q(removal=None) | Q(inspection__isnull=False)
    return Attachment.objects.filter(present).select_related("content").order_by("pk")


def attachments_of(subject: Subject) -> QuerySet[Attachment]:
    return all_attachments().filter(**{f"{kind_of(subject)}_id": subject.pk})


def attachment_file(attachment: Attachment) -> File:
    copy = content_open(attachment.content)
    if copy is None:
        message = Phrase(
            "The stored copy of “%(name)s” is damaged. Take the file from a backup.", name=attachment.name
        )
        raise Conflict(message, code="damaged_file")
    return File(copy, attachment.name)


def may_attach(actor: Actor, subject: Subject) -> bool:
    return actor.may(RIGHTS[kind_of(subject)])


def may_remove(actor: Actor, attachment: Attachment) -> bool:
    """A manager removes anybody's file, and a technician their own."""
    if attachment.is_permanent:
        return False
    user = user_of(actor)
    is_own = user is not None and attachment.user_id == user.pk and attachment.gauge_id is not None
    return actor.may(Right.MANAGE) or (is_own and actor.may(RIGHTS["gauge"]))
