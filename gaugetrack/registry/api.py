from functools import lru_cache
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.numbers import optional_number_text
from gaugetrack.registry.alike import gauge_copy, gauges_register
from gaugetrack.registry.api_input import DrawingSizeSerializer as DrawingSizeSerializer
from gaugetrack.registry.api_input import ElementCodesField as ElementCodesField
from gaugetrack.registry.api_input import (
    GaugeCopySerializer,
    GaugeDescriptionSerializer,
    GaugeLimitsSerializer,
    GaugeRangeSerializer,
    MarkingLimitsSerializer,
    NewGaugeSerializer,
)
from gaugetrack.registry.filters import GaugeFilter, all_gauges
from gaugetrack.registry.models import Gauge, frozen_limits
from gaugetrack.registry.own_fields.api import OwnValuesField
from gaugetrack.registry.selectors import markings_lacking_limits
from gaugetrack.registry.services import (
    gauge_correct_limits,
    gauge_register,
    gauge_update,
    marking_give_limits,
)
from gaugetrack.web.api import NumberField, validated
from standards.web.api import AsksQuestions


@lru_cache(maxsize=1000)
def zones_json(digest: str) -> list[dict[str, Any]]:
    """Each element's limits, without the derivations that `limits/` adds. A stored set never changes."""
    return [
        {
            "code": element.code,
            "features": [
                {
                    "name": feature.name,
                    "new_min": optional_number_text(feature.new_min),
                    "new_max": optional_number_text(feature.new_max),
                    "wear_limit": optional_number_text(feature.wear_limit),
                    "wears": feature.wears,
                    "unit": feature.unit,
                    "unconfirmed": [figure.symbol for figure in feature.unconfirmed],
                }
                for feature in element.features
            ],
        }
        for element in frozen_limits(digest).elements
    ]


class GaugeSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    number = serializers.CharField()
    designation = serializers.CharField()
    title = serializers.CharField(help_text="What the thing is, in the reader's language.")
    marking = serializers.CharField()
    former_marking = serializers.CharField(help_text="What it was called while it had no limits.")
    family = serializers.CharField()
    standard = serializers.CharField(source="limits.standard")
    has_limits = serializers.BooleanField()
    elements = serializers.SerializerMethodField()
    limits = serializers.SerializerMethodField()
    location = serializers.CharField()
    maker = serializers.CharField()
    note = serializers.CharField()
    serial_number = serializers.CharField()
    drawing = serializers.CharField()
    part = serializers.CharField()
    storage_cell = serializers.CharField()
    responsible = serializers.CharField()
    interval_months = serializers.IntegerField(allow_null=True)
    policy = serializers.CharField()
    gaugings_limit = serializers.IntegerField(allow_null=True)
    gaugings_left = serializers.IntegerField(allow_null=True)
    status = serializers.CharField()
    holder = serializers.CharField()
    verdict = serializers.SerializerMethodField()
    verdict_source = serializers.SerializerMethodField(help_text="`measured`, `stated` or `certificate`.")
    inspected_on = serializers.DateField(allow_null=True)
    due_date = serializers.DateField(allow_null=True)
    carried_over = serializers.BooleanField(
        source="is_carried_over", help_text="The due date comes from an imported register, not from a record."
    )
    carried_inspected_on = serializers.DateField(allow_null=True)
    carried_due_date = serializers.DateField(allow_null=True)
    wear_used = NumberField(allow_null=True)
    forecast_date = serializers.DateField(allow_null=True)
    risk = serializers.FloatField(allow_null=True, help_text="The chance that it is beyond its limit today.")
    advice = serializers.SerializerMethodField(
        help_text="`replace`: what is left is not worth an inspection."
    )

    def get_fields(self) -> dict[str, serializers.Field]:
        # Declared as an attribute, it would hide the serializer's own `fields`.
        return {**super().get_fields(), "fields": OwnValuesField(source="own_values")}

    def get_elements(self, gauge: Gauge) -> list[str]:
        return [element.code for element in gauge.limits.elements]

    def get_limits(self, gauge: Gauge) -> list[dict[str, Any]]:
        return zones_json(gauge.limit_set_id)

    def get_verdict(self, gauge: Gauge) -> str | None:
        return gauge.verdict or None

    def get_advice(self, gauge: Gauge) -> str | None:
        return gauge.advice or None

    def get_verdict_source(self, gauge: Gauge) -> str | None:
        return (gauge.verdict_source or "measured") if gauge.verdict else None


class LackingMarkingSerializer(serializers.Serializer):
    marking = serializers.CharField(source="designation")
    gauges = serializers.IntegerField()


class GaugeViewSet(AsksQuestions, mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.REGISTER
    queryset = all_gauges().without_bulk()
    serializer_class = GaugeSerializer
    filterset_class = GaugeFilter

    @extend_schema(request=NewGaugeSerializer, responses={201: GaugeSerializer})
    def create(self, request: Request) -> Response:
        gauge = gauge_register(actor=signed_in(request), **validated(NewGaugeSerializer, request))
        return Response(GaugeSerializer(gauge).data, status=status.HTTP_201_CREATED)

    @extend_schema(request=GaugeDescriptionSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        changes = validated(GaugeDescriptionSerializer, request, partial=True)
        gauge = gauge_update(actor=signed_in(request), gauge=self.get_object(), **changes)
        return Response(GaugeSerializer(gauge).data)

    @extend_schema(request=GaugeRangeSerializer, responses={201: GaugeSerializer(many=True)})
    @action(["POST"], detail=False, filterset_class=None, pagination_class=None)
    def range(self, request: Request) -> Response:
        gauges = gauges_register(actor=signed_in(request), **validated(GaugeRangeSerializer, request))
        return Response(GaugeSerializer(gauges, many=True).data, status=status.HTTP_201_CREATED)

    @extend_schema(request=GaugeCopySerializer, responses={201: GaugeSerializer(many=True)})
    @action(["POST"], detail=True, filterset_class=None, pagination_class=None)
    def copies(self, request: Request, pk: str) -> Response:
        asked = validated(GaugeCopySerializer, request)
        gauges = gauge_copy(actor=signed_in(request), original=self.get_object(), **asked)
        return Response(GaugeSerializer(gauges, many=True).data, status=status.HTTP_201_CREATED)

    @extend_schema(request=GaugeLimitsSerializer)
    @action(["POST"], detail=True)
    def limits(self, request: Request, pk: str) -> Response:
        asked = validated(GaugeLimitsSerializer, request)
        gauge = gauge_correct_limits(actor=signed_in(request), gauge=self.get_object(), **asked)
        return Response(GaugeSerializer(gauge).data)


class LackingMarkingViewSet(AsksQuestions, mixins.ListModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.REGISTER
    queryset = markings_lacking_limits()
    serializer_class = LackingMarkingSerializer

    @extend_schema(request=MarkingLimitsSerializer, responses=LackingMarkingSerializer)
    def create(self, request: Request) -> Response:
        """Give limits to every gauge of one marking."""
        asked = validated(MarkingLimitsSerializer, request)
        gauges = marking_give_limits(actor=signed_in(request), **asked)
        return Response({"marking": asked["marking"], "gauges": len(gauges)})
