"""From a request's query to a PDF response, for pages and API routes alike."""

import re
from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404
from django.utils import timezone, translation
from django.utils.http import content_disposition_header

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.filters import GaugeFilter, all_gauges
from gaugetrack.registry.models import Gauge
from inspection.documents.child import Interrupted
from inspection.documents.forms import DocumentForm, LabelsForm, ScheduleForm
from inspection.documents.labels import labels_pdf
from inspection.documents.notice import notice_pdf
from inspection.documents.passport import passport_pdf
from inspection.documents.protocol import protocol_pdf
from inspection.documents.schedule import schedule_pdf
from inspection.documents.stock import STOCKS, USUAL_SHEET, USUAL_SINGLE
from inspection.documents.typesetting import Pdf
from inspection.records.selectors import all_records


class NotPrinted(Refusal):
    """The request is sound, but the server could not finish it."""

    status = HTTPStatus.SERVICE_UNAVAILABLE


def protocol(query: QueryDict, pk: int) -> HttpResponse:
    record = get_object_or_404(all_records(), pk=pk)
    return _response(_cleaned(DocumentForm(query)), lambda: protocol_pdf(record))


def notice(query: QueryDict, pk: int) -> HttpResponse:
    record = get_object_or_404(all_records(), pk=pk)
    return _response(_cleaned(DocumentForm(query)), lambda: notice_pdf(record))


def passport(query: QueryDict, pk: int) -> HttpResponse:
    gauge = get_object_or_404(Gauge, pk=pk)
    return _response(_cleaned(DocumentForm(query)), lambda: passport_pdf(gauge))


def schedule(query: QueryDict) -> HttpResponse:
    asked = _cleaned(ScheduleForm(query))
    year = asked["year"] or timezone.localdate().year
    return _response(asked, lambda: schedule_pdf(year, shop=asked["shop"]))


def label(query: QueryDict, pk: int) -> HttpResponse:
    return _labels(query, Gauge.objects.filter(pk=get_object_or_404(Gauge, pk=pk).pk), USUAL_SINGLE)


def labels(query: QueryDict) -> HttpResponse:
    return _labels(query, filtered_gauges(query), USUAL_SHEET)


def filtered_gauges(query: QueryDict) -> QuerySet[Gauge]:
    """A filter that cannot be read is refused: ignoring it would print the whole register."""
    chosen = GaugeFilter(query, all_gauges())
    _cleaned(chosen.form)
    gauges: QuerySet[Gauge] = chosen.qs
    return gauges


def _labels(query: QueryDict, gauges: QuerySet[Gauge], usual_size: str) -> HttpResponse:
    asked = _cleaned(LabelsForm(query))
    stock = STOCKS[asked["size"] or usual_size]
    return _response(asked, lambda: labels_pdf(gauges, stock, start=asked["start"] or 1))


def _cleaned(form: forms.Form) -> dict[str, Any]:
    for field, errors in form.errors.items():
        message = Phrase("%(field)s: %(problem)s", field=str(form[field].label), problem=str(errors[0]))
        raise Refusal(message, field=field)
    return form.cleaned_data


def _response(asked: dict[str, Any], make: Callable[[], Pdf]) -> HttpResponse:
    return pdf_response(make, language=asked["lang"])


def pdf_response(make: Callable[[], Pdf], *, language: str = "") -> HttpResponse:
    """Without a `language`, the document is in the reader's."""
    language = language or translation.get_language() or "en"
    try:
        with translation.override(language):
            pdf = make()
    except Interrupted:
        message = Phrase(
            "Typesetting stopped before the document was ready; the server may be short of memory. "
            "Try again. If it happens again, ask an administrator to look in the server's log."
        )
        raise NotPrinted(message, code="typesetting_stopped") from None
    response = HttpResponse(pdf.content, content_type="application/pdf")
    response["Content-Language"] = language
    name = re.sub(r"[^\w.-]+", "_", pdf.name)
    response["Content-Disposition"] = content_disposition_header(False, f"{name}.pdf") or "inline"
    # Some browsers show a PDF as an embedded object, which the pages' policy forbids.
    response["Content-Security-Policy"] = "script-src 'none'; frame-ancestors 'none'"
    return response
