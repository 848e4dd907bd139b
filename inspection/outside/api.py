import django_filters
from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.verdict import Verdict
from gaugetrack.registry.filters import GaugeNumberFilter
from gaugetrack.registry.selectors import gauge_by_number
from gaugetrack.web.api import StrictSerializer, validated
from inspection.outside.models import Dispatch
from inspection.outside.services import batch_send, certificate_enter, gauge_back_without_certificate
from inspection.records.entry import MOST_READINGS
from inspection.records.requests import NewReadingSerializer
from inspection.records.serializers import InspectionSerializer


class DispatchSerializer(serializers.Serializer):
    gauge = serializers.CharField(source="gauge.number")
    batch = serializers.IntegerField(source="batch_id")
    laboratory = serializers.CharField(source="batch.laboratory")
    sent_on = serializers.DateField(source="batch.sent_on")
    due_back = serializers.DateField(source="batch.due_back")
    late = serializers.BooleanField(source="is_late")
    returned_on = serializers.DateField(allow_null=True)
    inspection = serializers.IntegerField(source="record_id", allow_null=True)


class NewBatchSerializer(StrictSerializer):
    gauges = serializers.ListField(
        child=serializers.CharField(), max_length=1000, help_text="Inventory numbers."
    )
    laboratory = serializers.CharField()
    due_back = serializers.DateField()
    note = serializers.CharField(required=False, allow_blank=True)


class NewCertificateSerializer(StrictSerializer):
    gauge = serializers.CharField()
    laboratory = serializers.CharField(required=False, help_text="That of the gauge's batch, if left out.")
    number = serializers.CharField()
    date = serializers.DateField(source="day")
    verdict = serializers.ChoiceField([verdict.value for verdict in Verdict])
    readings = serializers.ListField(child=NewReadingSerializer(), required=False, max_length=MOST_READINGS)
    note = serializers.CharField(required=False, allow_blank=True)


class BackWithoutCertificateSerializer(StrictSerializer):
    gauge = serializers.CharField()
    reason = serializers.CharField()


class DispatchFilter(django_filters.FilterSet):
    gauge = GaugeNumberFilter(field_name="gauge__number_key")
    away = django_filters.BooleanFilter("returned_on", "isnull")
    late = django_filters.BooleanFilter(method="by_lateness")

    def by_lateness(self, dispatches: QuerySet[Dispatch], name: str, wanted: bool) -> QuerySet[Dispatch]:
        narrow = dispatches.filter if wanted else dispatches.exclude
        return narrow(returned_on=None, batch__due_back__lt=timezone.localdate())


class OutsideViewSet(mixins.ListModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.ISSUE
    queryset = Dispatch.objects.select_related("gauge", "batch").order_by("-id")
    serializer_class = DispatchSerializer
    filterset_class = DispatchFilter

    @extend_schema(request=NewBatchSerializer, responses={201: DispatchSerializer(many=True)})
    def create(self, request: Request) -> Response:
        fields = validated(NewBatchSerializer, request)
        gauges = [gauge_by_number(number, field="gauges") for number in fields.pop("gauges")]
        batch = batch_send(actor=signed_in(request), gauges=gauges, **fields)
        sent = DispatchSerializer(self.get_queryset().filter(batch=batch), many=True)
        return Response(sent.data, status=status.HTTP_201_CREATED)

    @extend_schema(request=NewCertificateSerializer, responses={201: InspectionSerializer})
    @action(detail=False, methods=["post"], write_right=Right.INSPECT)
    def certificate(self, request: Request) -> Response:
        fields = validated(NewCertificateSerializer, request)
        record = certificate_enter(
            actor=signed_in(request), gauge=gauge_by_number(fields.pop("gauge")), **fields
        )
        return Response(InspectionSerializer(record).data, status=status.HTTP_201_CREATED)

    @extend_schema(request=BackWithoutCertificateSerializer)
    @action(detail=False, methods=["post"], url_path="return")
    def take_back(self, request: Request) -> Response:
        fields = validated(BackWithoutCertificateSerializer, request)
        gauge = gauge_by_number(fields["gauge"])
        away = gauge_back_without_certificate(actor=signed_in(request), gauge=gauge, reason=fields["reason"])
        return Response(DispatchSerializer(away).data)
