from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.models import Gauge
from gaugetrack.web.api import StrictSerializer, validated
from inspection.schedule.models import Extension, FamilyDefault
from inspection.schedule.selectors import extensions_of, family_default, family_defaults, schedule_of
from inspection.schedule.services import family_set_default, gauge_extend, gauge_set_interval


class TermsSerializer(StrictSerializer):
    interval_months = serializers.IntegerField(required=False, allow_null=True)
    policy = serializers.CharField(
        required=False,
        allow_blank=True,
        help_text="calendar, month-end, first-issue, fixed-cycle, or blank to inherit.",
    )
    gaugings_limit = serializers.IntegerField(required=False, allow_null=True)


class GaugeTermsSerializer(TermsSerializer):
    reason = serializers.CharField(required=False, allow_blank=True)


class FamilyDefaultSerializer(TermsSerializer):
    family = serializers.CharField()


class ScheduleSerializer(serializers.Serializer):
    """The terms in force, whether the gauge's own or inherited, and what follows from them."""

    interval_months = serializers.IntegerField(source="terms.months")
    policy = serializers.CharField()
    gaugings_limit = serializers.IntegerField(source="terms.gaugings_limit", allow_null=True)
    gaugings_left = serializers.IntegerField(source="gauge.gaugings_left", allow_null=True)
    due_date = serializers.DateField(source="gauge.due_date", allow_null=True)
    risk = serializers.FloatField(source="gauge.risk", allow_null=True)
    reason = serializers.CharField(source="outlook.reason", allow_null=True)
    advice_reason = serializers.CharField(source="outlook.advice_reason", allow_null=True)
    grounds = serializers.ListField(source="outlook.grounds", child=serializers.CharField())
    forecast_date = serializers.DateField(source="gauge.forecast_date", allow_null=True)
    forecast_early = serializers.DateField(source="outlook.forecast_early", allow_null=True)
    forecast_late = serializers.DateField(source="outlook.forecast_late", allow_null=True)
    forecast_note = serializers.CharField(source="outlook.forecast_note", allow_null=True)
    proposed_months = serializers.IntegerField(source="outlook.proposed_months", allow_null=True)


class ExtensionSerializer(StrictSerializer):
    until = serializers.DateField()
    reason = serializers.CharField()


class SavedExtensionSerializer(ExtensionSerializer):
    id = serializers.IntegerField()
    inspection = serializers.IntegerField(source="inspection_id")
    due_before = serializers.DateField()
    user = serializers.CharField(source="user_name")
    at = serializers.DateTimeField()


class ScheduleView(APIView):
    read_right = Right.VIEW
    write_right = Right.MANAGE

    @extend_schema(responses=ScheduleSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(ScheduleSerializer(schedule_of(get_object_or_404(Gauge, pk=pk))).data)

    @extend_schema(request=GaugeTermsSerializer, responses=ScheduleSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        gauge, terms = get_object_or_404(Gauge, pk=pk), validated(GaugeTermsSerializer, request)
        gauge = gauge_set_interval(actor=signed_in(request), gauge=gauge, **terms)
        return Response(ScheduleSerializer(schedule_of(gauge)).data)


class ExtensionsView(generics.ListAPIView):
    read_right = Right.VIEW
    write_right = Right.MANAGE
    queryset = Extension.objects.none()
    serializer_class = SavedExtensionSerializer
    filter_backends = ()

    def get_queryset(self) -> QuerySet[Extension]:
        return extensions_of(get_object_or_404(Gauge, pk=self.kwargs["pk"]))

    @extend_schema(request=ExtensionSerializer, responses={201: SavedExtensionSerializer})
    def post(self, request: Request, pk: int) -> Response:
        gauge, fields = get_object_or_404(Gauge, pk=pk), validated(ExtensionSerializer, request)
        extension = gauge_extend(actor=signed_in(request), gauge=gauge, **fields)
        return Response(SavedExtensionSerializer(extension).data, status=status.HTTP_201_CREATED)


class FamilyDefaultViewSet(viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.MANAGE
    queryset = FamilyDefault.objects.none()
    serializer_class = FamilyDefaultSerializer
    filter_backends = ()
    lookup_field = "family"

    def list(self, request: Request) -> Response:
        page = self.paginate_queryset(family_defaults())
        return self.get_paginated_response(FamilyDefaultSerializer(page, many=True).data)

    @extend_schema(request=TermsSerializer)
    def partial_update(self, request: Request, family: str) -> Response:
        family_set_default(actor=signed_in(request), family=family, **validated(TermsSerializer, request))
        return Response(FamilyDefaultSerializer(family_default(family)).data)
