from typing import Any

from django import template
from django.template.context import RequestContext

from gaugetrack.accounts.access import signed_in
from inspection.attachments import files
from inspection.attachments.models import Subject
from inspection.attachments.selectors import attachments_of, may_attach, may_remove
from inspection.attachments.subjects import files_url, kind_of

register = template.Library()


@register.inclusion_tag("attachments/card.html", takes_context=True)
def attachments(
    context: RequestContext, subject: Subject, note: str = "", problem: str = ""
) -> dict[str, Any]:
    """The card of a gauge's, a record's or an instrument's files. One query."""
    user = signed_in(context.request)
    return {
        "rows": [(attachment, may_remove(user, attachment)) for attachment in attachments_of(subject)],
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
