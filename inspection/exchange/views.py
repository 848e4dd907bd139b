from collections.abc import Iterable

from django.http import Http404, HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone, translation
from django.utils.http import content_disposition_header

from gaugetrack.accounts.access import requires, signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.phrases import Phrase
from gaugetrack.web.forms import posted, refusals_shown_on
from inspection.exchange.exporting.handouts import template_chunks
from inspection.exchange.exporting.lists import CONTENT_TYPES, LISTINGS, exported
from inspection.exchange.files.sheets import MEGABYTE, MOST_BYTES, MOST_ROWS
from inspection.exchange.files.table import Options
from inspection.exchange.forms import UploadForm, options_after
from inspection.exchange.importing.services import LAYOUTS
from inspection.exchange.jobs import job_queue, job_upload, jobs_of
from inspection.exchange.reports import report_shown


@requires(Right.REGISTER)
def upload(request: HttpRequest) -> HttpResponse:
    form = UploadForm(
        posted(request), request.FILES or None, initial={"kind": request.GET.get("kind", "gauges")}
    )
    if form.is_valid():
        with refusals_shown_on(form):
            return redirect(job_upload(actor=signed_in(request), **form.cleaned_data))
    limits = {"megabytes": MOST_BYTES // MEGABYTE, "rows": MOST_ROWS}
    return render(
        request, "exchange/upload.html", {"form": form, "jobs": jobs_of(signed_in(request))[:10], **limits}
    )


@requires(Right.REGISTER)
def job_page(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(jobs_of(signed_in(request)), pk=pk)
    if request.method == "POST":
        options, action = options_after(job, request.POST), request.POST.get("action")
        # Nothing is saved on terms that have not been previewed.
        saves = action in ("save", "save-good") and options == Options(**job.options)
        job_queue(
            actor=signed_in(request), job=job, options=options, saves=saves, skips_bad=action == "save-good"
        )
        return redirect(job)
    is_poll = "HX-Request" in request.headers
    if is_poll and not job.is_busy:
        return HttpResponse(headers={"HX-Refresh": "true"})
    context = {
        "job": job,
        "stage": Phrase.from_stored(job.progress["stage"]) if job.progress else None,
        "report": report_shown(job.report),
        "known_columns": LAYOUTS[job.kind].columns,
    }
    return render(request, "exchange/progress.html" if is_poll else "exchange/job.html", context)


@requires(Right.REGISTER)
def job_rejects(request: HttpRequest, pk: int) -> StreamingHttpResponse:
    job = get_object_or_404(jobs_of(signed_in(request)), pk=pk)
    if not job.rejects:
        raise Http404
    return _download([bytes(job.rejects)], f"{job.file_name.rsplit('.', 1)[0]}-rejected", "xlsx")


@requires(Right.REGISTER)
def template(request: HttpRequest, kind: str) -> StreamingHttpResponse:
    if kind not in LAYOUTS:
        raise Http404
    return _download(list(template_chunks(kind)), f"{kind}-template", "xlsx")


@requires(Right.VIEW)
def export(request: HttpRequest, what: str, form: str) -> StreamingHttpResponse:
    if what not in LISTINGS or form not in CONTENT_TYPES:
        raise Http404
    listing = LISTINGS[what]
    chosen = listing.filters(request.GET, listing.everything()).qs
    chunks = exported(listing, chosen, form, translation.get_language() or "en")
    return _download(chunks, f"{what}-{timezone.localdate()}", form)


def _download(chunks: Iterable[bytes], name: str, form: str) -> StreamingHttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, f"{name}.{form}")}
    return StreamingHttpResponse(chunks, content_type=CONTENT_TYPES[form], headers=headers)
