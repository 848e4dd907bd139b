from typing import Any

from django import template
from django.db.models import prefetch_related_objects
from django.template.context import RequestContext

from gaugetrack.accounts.access import signed_in
from gaugetrack.database.prepared import Prepared, Slot
from inspection.attachments import files
from inspection.attachments.models import Subject
from inspection.attachments.selectors import all_attachments, may_attach, may_remove
from inspection.attachments.subjects import RIGHTS, files_url, kind_of

register = template.Library()

_ATTACHED_TO = {
    kind: Prepared(all_attachments().select_related(None).filter(**{kind: Slot()})) for kind in RIGHTS
}


@register.inclusion_tag("attachments/card.html", takes_context=True)
def attachments(
    context: RequestContext, subject: Subject, note: str = "", problem: str = ""
) -> dict[str, Any]:
    """The card of a gauge's, a record's or an instrument's files."""
    user, attached = signed_in(context.request), _ATTACHED_TO[kind_of(subject)].all(subject.pk)
    prefetch_related_objects(attached, "content")
    return {
        "rows": [(attachment, may_remove(user, attachment)) for attachment in attached],
        "upload_url": files_url(subject) if may_attach(user, subject) else "",
        "is_permanent": kind_of(subject) == "inspection",
        "note": note,
        "problem": problem,
        "most_megabytes": files.MOST_MEGABYTES,
        "most_files": files.MOST_FILES,
        "most_megabytes_at_once": files.MOST_MEGABYTES_AT_ONCE,
        "too_large": files.too_large("{name}"),
        "too_many": files.too_many(),
    }
