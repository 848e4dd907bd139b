from typing import Any

from django.conf import settings
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.views import APIView

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from inspection.documents import printing
from inspection.documents.stock import STOCKS

_LANGUAGE = OpenApiParameter("lang", str, enum=[code for code, _ in settings.LANGUAGES])
_IDS = OpenApiParameter("ids", str, description="The gauges' ids, like 1,2,3.")
_PAPER = (
    OpenApiParameter("size", str, enum=list(STOCKS)),
    OpenApiParameter("start", int, description="The first free place on the sheet, from 1."),
)


def _answers_pdf(*parameters: OpenApiParameter) -> Any:
    responses = {(200, "application/pdf"): OpenApiTypes.BINARY}
    return extend_schema(parameters=[_LANGUAGE, *parameters], responses=responses)


class _PdfView(APIView):
    read_right = Right.VIEW

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client that accepts only PDF gets it, and still gets its errors as JSON."""
        return super().perform_content_negotiation(request, force=True)


class ProtocolView(_PdfView):
    @_answers_pdf()
    def get(self, request: Request, pk: int) -> HttpResponse:
        return printing.protocol(request.query_params, pk)


class NoticeView(_PdfView):
    @_answers_pdf()
    def get(self, request: Request, pk: int) -> HttpResponse:
        return printing.notice(request.query_params, pk)


class DossierView(_PdfView):
    @_answers_pdf()
    def get(self, request: Request, pk: int) -> HttpResponse:
        """Only a manager's copy has the audit entries."""
        return printing.dossier(request.query_params, pk, signed_in(request))


class PassportView(_PdfView):
    @_answers_pdf()
    def get(self, request: Request, pk: int) -> HttpResponse:
        return printing.passport(request.query_params, pk)


class LabelView(_PdfView):
    @_answers_pdf(*_PAPER)
    def get(self, request: Request, pk: int) -> HttpResponse:
        return printing.label(request.query_params, pk)


class LabelsView(_PdfView):
    @_answers_pdf(*_PAPER)
    def get(self, request: Request) -> HttpResponse:
        """Takes every filter of the list of gauges."""
        return printing.labels(request.query_params)


class YearScheduleView(_PdfView):
    @_answers_pdf(OpenApiParameter("year", int), OpenApiParameter("shop", str))
    def get(self, request: Request) -> HttpResponse:
        return printing.schedule(request.query_params)


class ProtocolsView(_PdfView):
    @_answers_pdf(_IDS)
    def get(self, request: Request) -> HttpResponse:
        """Each gauge's latest valid record. Takes every filter of the list of gauges."""
        return printing.protocols(request.query_params)


class RecordProtocolsView(_PdfView):
    @_answers_pdf()
    def get(self, request: Request) -> HttpResponse:
        """Takes every filter of the list of inspections."""
        return printing.record_protocols(request.query_params)


class PassportsView(_PdfView):
    @_answers_pdf(_IDS)
    def get(self, request: Request) -> HttpResponse:
        """Takes every filter of the list of gauges."""
        return printing.passports(request.query_params)


class WriteOffActView(_PdfView):
    @_answers_pdf(
        _IDS,
        OpenApiParameter("act_number", str),
        OpenApiParameter("written_off_from", OpenApiTypes.DATE),
        OpenApiParameter("written_off_until", OpenApiTypes.DATE),
        OpenApiParameter("draft", bool, description="Also list gauges that are not written off yet."),
    )
    def get(self, request: Request) -> HttpResponse:
        """Takes every filter of the list of gauges."""
        return printing.write_off_act(request.query_params)


class RecallSheetsView(_PdfView):
    @_answers_pdf(_IDS, OpenApiParameter("due_by", OpenApiTypes.DATE))
    def get(self, request: Request) -> HttpResponse:
        """Takes every filter of the list of gauges."""
        return printing.recall_sheets(request.query_params)
