from typing import Any

import django_filters
from django.core.exceptions import TooManyFilesSent
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from devices.web.models import Equipment
from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.filters import GaugeNumberFilter
from gaugetrack.registry.selectors import gauge_by_number
from gaugetrack.web.api import StrictSerializer, validated
from gaugetrack.web.json_bodies import BoundedJSONParser
from inspection.attachments.downloads import download
from inspection.attachments.files import too_many
from inspection.attachments.models import Attachment, Subject
from inspection.attachments.selectors import all_attachments
from inspection.attachments.services import attachment_remove, attachments_add
from inspection.attachments.subjects import MODELS
from inspection.ledger.models import Inspection


class AttachmentSerializer(serializers.ModelSerializer):
    gauge = serializers.CharField(source="gauge.number", allow_null=True)
    size = serializers.IntegerField(source="content.size")
    media_type = serializers.CharField(source="content.media_type")
    sha256 = serializers.CharField(source="content_id")
    added_by = serializers.CharField(source="user_name")
    added_at = serializers.DateTimeField(source="at")

    class Meta:
        model = Attachment
        fields = [
            *("id", "gauge", "inspection", "equipment", "name", "note"),
            *("size", "media_type", "sha256", "added_by", "added_at"),
        ]


@extend_schema_field({"type": "array", "items": {"type": "string", "format": "binary"}})
class _FilesField(serializers.ListField):
    """The service checks the files, in the same words as on the page."""


class UploadSerializer(StrictSerializer):
    gauge = serializers.CharField(required=False, help_text="The gauge's number.")
    inspection = serializers.PrimaryKeyRelatedField(queryset=Inspection.objects.all(), required=False)
    equipment = serializers.PrimaryKeyRelatedField(queryset=Equipment.objects.all(), required=False)
    file = _FilesField(required=False)
    note = serializers.CharField(required=False, allow_blank=True)


class UploadedSerializer(serializers.Serializer):
    results = AttachmentSerializer(many=True)


class AttachmentFilter(django_filters.FilterSet):
    gauge = GaugeNumberFilter(field_name="gauge__number_key")
    inspection = django_filters.ModelChoiceFilter(queryset=Inspection.objects.all())
    equipment = django_filters.ModelChoiceFilter(queryset=Equipment.objects.all())


class AttachmentViewSet(viewsets.ReadOnlyModelViewSet):
    read_right = Right.VIEW
    write_right = Right.REGISTER
    queryset = all_attachments().select_related("gauge")
    serializer_class = AttachmentSerializer
    filterset_class = AttachmentFilter
    parser_classes = [MultiPartParser, BoundedJSONParser]
    lookup_value_regex = "[0-9]{1,18}"

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client that accepts only the file's type gets it, and still gets its errors as JSON."""
        return super().perform_content_negotiation(request, force=True)

    @extend_schema(request={"multipart/form-data": UploadSerializer}, responses={201: UploadedSerializer})
    def create(self, request: Request) -> Response:
        try:
            given = validated(UploadSerializer, request)
        except TooManyFilesSent as error:
            raise Refusal(too_many(), field="file", code="too_large") from error
        added = attachments_add(
            actor=signed_in(request),
            subject=_subject(given),
            files=request.FILES.getlist("file"),
            note=given.get("note", ""),
        )
        return Response(UploadedSerializer({"results": added}).data, status.HTTP_201_CREATED)

    def destroy(self, request: Request, pk: str) -> Response:
        attachment_remove(actor=signed_in(request), attachment=self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    @action(detail=True, filter_backends=[])
    def file(self, request: Request, pk: str) -> FileResponse:
        return download(self.get_object())


def _subject(given: dict[str, Any]) -> Subject:
    named = [given[kind] for kind in MODELS if given.get(kind)]
    if len(named) != 1:
        raise Refusal(Phrase("Give exactly one of “gauge”, “inspection” and “equipment”."))
    subject: Subject | str = named[0]
    return gauge_by_number(subject) if isinstance(subject, str) else subject
