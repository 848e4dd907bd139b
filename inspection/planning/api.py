from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer
from rest_framework.views import APIView

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.api import GaugeSerializer
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_by_number
from gaugetrack.web.api import validated
from inspection.planning.hindsight import hindsight
from inspection.planning.serializers import (
    AdoptedSerializer,
    CapacitySerializer,
    HindsightSerializer,
    KeepSerializer,
    LevellingSerializer,
    NewSwapSerializer,
    OfferSerializer,
    RiskLevelSerializer,
    SwapSerializer,
    YearSerializer,
)
from inspection.planning.spares import offer_for
from inspection.planning.swaps import gauge_swap
from inspection.planning.workload import levelling_for, load_level
from inspection.planning.year import year_ahead
from inspection.schedule.orders import gauge_keep
from inspection.schedule.services import risk_settings_change


class SwapView(APIView):
    read_right = Right.VIEW
    write_right = Right.ISSUE

    @extend_schema(responses=OfferSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(OfferSerializer(offer_for(get_object_or_404(Gauge, pk=pk))).data)

    @extend_schema(request=NewSwapSerializer, responses={201: SwapSerializer})
    def post(self, request: Request, pk: int) -> Response:
        gauge, fields = get_object_or_404(Gauge, pk=pk), validated(NewSwapSerializer, request)
        if "spare" in fields:
            fields["spare"] = gauge_by_number(fields["spare"], field="spare")
        swap = gauge_swap(actor=signed_in(request), gauge=gauge, **fields)
        return Response(SwapSerializer(swap).data, status=status.HTTP_201_CREATED)


class KeepView(APIView):
    read_right = Right.VIEW
    write_right = Right.MANAGE

    @extend_schema(request=KeepSerializer, responses=GaugeSerializer)
    def post(self, request: Request, pk: int) -> Response:
        gauge, fields = get_object_or_404(Gauge, pk=pk), validated(KeepSerializer, request)
        return Response(GaugeSerializer(gauge_keep(actor=signed_in(request), gauge=gauge, **fields)).data)


class YearView(APIView):
    read_right = write_right = Right.MANAGE

    @extend_schema(parameters=[OpenApiParameter("risk_percent", int)], responses=YearSerializer)
    def get(self, request: Request) -> Response:
        laboratory = Laboratory.current()
        percent = _asked(request, RiskLevelSerializer, "risk_percent", laboratory)
        year = year_ahead(risk_percent=percent, today=timezone.localdate(), laboratory=laboratory)
        return Response(YearSerializer(year).data)

    @extend_schema(request=RiskLevelSerializer, responses=AdoptedSerializer)
    def post(self, request: Request) -> Response:
        level = validated(RiskLevelSerializer, request)
        return Response({**level, "rescheduled": risk_settings_change(actor=signed_in(request), **level)})


class LoadView(APIView):
    read_right = write_right = Right.MANAGE

    @extend_schema(parameters=[OpenApiParameter("daily_capacity", int)], responses=LevellingSerializer)
    def get(self, request: Request) -> Response:
        capacity = _asked(request, CapacitySerializer, "daily_capacity", Laboratory.current())
        return Response(LevellingSerializer(levelling_for(capacity, timezone.localdate())).data)

    @extend_schema(request=CapacitySerializer, responses=LevellingSerializer)
    def post(self, request: Request) -> Response:
        capacity = validated(CapacitySerializer, request)["daily_capacity"]
        return Response(LevellingSerializer(load_level(actor=signed_in(request), capacity=capacity)).data)


class ReplayView(APIView):
    read_right = Right.MANAGE

    @extend_schema(responses=HindsightSerializer)
    def get(self, request: Request) -> Response:
        return Response(HindsightSerializer(hindsight()).data)


def _asked(request: Request, shape: type[Serializer], name: str, laboratory: Laboratory) -> int:
    """From the query, or else the laboratory's own."""
    value = request.query_params.get(name, getattr(laboratory, name))
    reader = shape(data={} if value is None else {name: value})
    reader.is_valid(raise_exception=True)
    return int(reader.validated_data[name])
