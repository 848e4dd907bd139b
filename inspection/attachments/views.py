from typing import cast

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from inspection.attachments.downloads import download
from inspection.attachments.models import Subject
from inspection.attachments.selectors import all_attachments
from inspection.attachments.services import attachment_remove, attachments_add
from inspection.attachments.subjects import MODELS, files_url, page_url


@requires(Right.VIEW)
def files_page(request: HttpRequest, kind: str, pk: int) -> HttpResponse:
    """Takes the uploads of every page, and shows a refused one with its note."""
    subject = cast(Subject, get_object_or_404(MODELS[kind], pk=pk))
    note, problem = request.POST.get("note", ""), ""
    if request.method == "POST":
        try:
            files = request.FILES.getlist("file")
            attachments_add(actor=signed_in(request), subject=subject, files=files, note=note)
            return _back_to(subject)
        except Refusal as refusal:
            problem = str(refusal)
    back = page_url(subject) if page_url(subject) != files_url(subject) else ""
    context = {"subject": subject, "back": back, "note": note, "problem": problem}
    return render(request, "attachments/files.html", context)


@requires(Right.VIEW)
def file(request: HttpRequest, pk: int) -> HttpResponseBase:
    attachment = get_object_or_404(all_attachments(), pk=pk)
    try:
        return download(attachment)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(files_url(attachment.subject))


@requires(Right.VIEW)
def picture(request: HttpRequest, pk: int) -> HttpResponse:
    attachment = get_object_or_404(all_attachments(), pk=pk)
    if not attachment.content.is_picture:
        raise Http404
    context = {"attachment": attachment, "back": page_url(attachment.subject)}
    return render(request, "attachments/picture.html", context)


@requires(Right.REGISTER)
@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    attachment = get_object_or_404(all_attachments(), pk=pk)
    try:
        attachment_remove(actor=signed_in(request), attachment=attachment)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, _("The file “%(name)s” is removed.") % {"name": attachment.name})
    return redirect(page_url(attachment.subject))


def _back_to(subject: Subject) -> HttpResponse:
    return redirect(f"{page_url(subject)}#attachments")
