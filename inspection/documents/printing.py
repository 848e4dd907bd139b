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

from gaugetrack.accounts.actors import Actor
from gaugetrack.common.child import Interrupted
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.filters import GaugeFilter, all_gauges
from gaugetrack.registry.models import Gauge
from inspection.documents.binders import passports_pdf, protocols_pdf, record_protocols_pdf
from inspection.documents.dossier.whole import dossier_pdf
from inspection.documents.forms import ActForm, DocumentForm, LabelsForm, RecallForm, ScheduleForm
from inspection.documents.labels import labels_pdf
from inspection.documents.notice import notice_pdf
from inspection.documents.passport import passport_pdf
from inspection.documents.protocol import protocol_pdf
from inspection.documents.recall import recall_sheets_pdf
from inspection.documents.schedule import schedule_pdf
from inspection.documents.stock import STOCKS, USUAL_SHEET, USUAL_SINGLE
from inspection.documents.typesetting import Pdf
from inspection.documents.write_off import write_off_act_pdf, written_off_in
from inspection.records.filters import InspectionFilter
from inspection.records.selectors import all_records

# With only these, the request is for a whole shop or plant, and not for particular gauges.
_BROAD_FILTERS = {"location", "out", "fleet", "written_off", "ordering"}


class NotPrinted(Refusal):
    """The request is sound, but the server could not finish it."""

    status = HTTPStatus.SERVICE_UNAVAILABLE


def protocol(query: QueryDict, pk: int) -> HttpResponse:
    record = get_object_or_404(all_records(), pk=pk)
    return _response(_cleaned(DocumentForm(query)), lambda: protocol_pdf(record))


def notice(query: QueryDict, pk: int) -> HttpResponse:
    record = get_object_or_404(all_records(), pk=pk)
    return _response(_cleaned(DocumentForm(query)), lambda: notice_pdf(record))


def dossier(query: QueryDict, pk: int, reader: Actor) -> HttpResponse:
    record = get_object_or_404(all_records(), pk=pk)
    return _response(_cleaned(DocumentForm(query)), lambda: dossier_pdf(record, reader))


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


def protocols(query: QueryDict) -> HttpResponse:
    gauges = filtered_gauges(query)
    return _response(_cleaned(DocumentForm(query)), lambda: protocols_pdf(gauges))


def record_protocols(query: QueryDict) -> HttpResponse:
    chosen = InspectionFilter(query, all_records())
    _cleaned(chosen.form)
    return _response(_cleaned(DocumentForm(query)), lambda: record_protocols_pdf(chosen.qs))


def passports(query: QueryDict) -> HttpResponse:
    gauges = filtered_gauges(query)
    return _response(_cleaned(DocumentForm(query)), lambda: passports_pdf(gauges))


def write_off_act(query: QueryDict) -> HttpResponse:
    asked = _cleaned(ActForm(query))
    if not asked["draft"]:  # The register hides written-off gauges until asked, and this is asking.
        query = query.copy()
        query.pop("written_off", None)
    gauges = filtered_gauges(query)
    period = (asked["written_off_from"], asked["written_off_until"])
    if any(period) or not (asked["draft"] or _picks_gauges(query)):
        gauges = written_off_in(gauges, *period)
    return _response(
        asked, lambda: write_off_act_pdf(gauges, number=asked["act_number"], draft=asked["draft"])
    )


def recall_sheets(query: QueryDict) -> HttpResponse:
    asked, gauges = _cleaned(RecallForm(query)), filtered_gauges(query)
    return _response(
        asked, lambda: recall_sheets_pdf(gauges, due_by=asked["due_by"], name_the_rest=_picks_gauges(query))
    )


def filters_in(query: QueryDict) -> list[tuple[str, str]]:
    """The register's filters that a query sets, for a form to carry along."""
    known = GaugeFilter(query, all_gauges()).filters
    return [(name, value) for name in query if name in known for value in query.getlist(name) if value]


def _picks_gauges(query: QueryDict) -> bool:
    return any(name not in _BROAD_FILTERS for name, _value in filters_in(query))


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
