from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.backup.daily import watch
from gaugetrack.backup.folder import backup_folder, is_beside_database, kept_backups
from gaugetrack.backup.services import backup_download, backup_make
from gaugetrack.common.errors import Refusal


@requires(Right.ADMINISTER)
def backups(request: HttpRequest) -> HttpResponse:
    context = {
        "backups": kept_backups(),
        "folder": backup_folder(),
        "is_beside_database": is_beside_database(),
        "watch": watch,
    }
    return render(request, "backup/backups.html", context)


@requires(Right.ADMINISTER)
@require_POST
def make(request: HttpRequest) -> HttpResponse:
    try:
        backup_make(actor=signed_in(request))
        messages.success(request, _("The backup is saved."))
    except Refusal as refusal:
        messages.error(request, str(refusal))
    return redirect("backups")


@requires(Right.ADMINISTER)
@require_POST
@never_cache
def download(request: HttpRequest, name: str) -> HttpResponseBase:
    try:
        file = backup_download(actor=signed_in(request), name=name)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect("backups")
    return FileResponse(file, as_attachment=True, filename=name)
