from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.api import GaugeSerializer
from gaugetrack.registry.selectors import gauge_by_number
from gaugetrack.web.api import StrictSerializer, validated
from inspection.records.decisions import gauge_decide
from inspection.records.dockets import docket_of
from inspection.standing.excuses import excused_gauges
from inspection.standing.selectors import gauges_awaiting_a_decision

_UPGRADE = OpenApiParameter(
    "upgrade",
    bool,
    description="The gauges left in use by the upgrade from 0.1.0, in place of those that wait.",
)


class StandingFailureSerializer(serializers.Serializer):
    inspection = serializers.IntegerField(source="failure.pk")
    void = serializers.BooleanField(source="failure.is_void")
    later_pass = serializers.IntegerField(source="later.pk", allow_null=True)


class DocketSerializer(serializers.Serializer):
    gauge = serializers.CharField(source="gauge.number")
    questions = serializers.ListField(child=serializers.CharField())
    failures = StandingFailureSerializer(source="comparisons", many=True)
    objection = serializers.CharField(allow_null=True, help_text="Why it cannot be released yet.")
    seen = serializers.CharField(source="mark")


class GaugeDecisionSerializer(StrictSerializer):
    gauge = serializers.CharField(help_text="The inventory number.")
    accepted = serializers.BooleanField()
    reason = serializers.CharField()
    seen = serializers.CharField(
        required=False, help_text="From the list. Refused if the gauge has changed since."
    )


class DecisionViewSet(viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.MANAGE
    queryset = gauges_awaiting_a_decision()
    serializer_class = DocketSerializer

    @extend_schema(parameters=[_UPGRADE], responses=DocketSerializer(many=True))
    def list(self, request: Request) -> Response:
        from_upgrade = request.query_params.get("upgrade", "").lower() in ("true", "1")
        page: Any = self.paginate_queryset(excused_gauges() if from_upgrade else self.get_queryset())
        return self.get_paginated_response(DocketSerializer([*map(docket_of, page)], many=True).data)

    @extend_schema(request=GaugeDecisionSerializer, responses={201: GaugeSerializer})
    def create(self, request: Request) -> Response:
        fields = validated(GaugeDecisionSerializer, request)
        gauge = gauge_decide(actor=signed_in(request), gauge=gauge_by_number(fields.pop("gauge")), **fields)
        return Response(GaugeSerializer(gauge).data, status=status.HTTP_201_CREATED)
