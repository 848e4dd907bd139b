from functools import lru_cache
from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.numbers import optional_number_text
from gaugetrack.registry.drawing import DrawingSize
from gaugetrack.registry.elements import split_codes
from gaugetrack.registry.filters import GaugeFilter, all_gauges
from gaugetrack.registry.listing import Listing
from gaugetrack.registry.models import Gauge, frozen_limits
from gaugetrack.registry.services import gauge_register, gauge_update
from gaugetrack.web.api import NumberField, StrictSerializer, validated
from standards.limits import Wears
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
    marking = serializers.CharField()
    family = serializers.CharField()
    standard = serializers.CharField(source="limits.standard")
    elements = serializers.SerializerMethodField()
    limits = serializers.SerializerMethodField()
    location = serializers.CharField()
    maker = serializers.CharField()
    note = serializers.CharField()
    interval_months = serializers.IntegerField(allow_null=True)
    policy = serializers.CharField()
    gaugings_limit = serializers.IntegerField(allow_null=True)
    gaugings_left = serializers.IntegerField(allow_null=True)
    status = serializers.CharField()
    holder = serializers.CharField()
    verdict = serializers.SerializerMethodField()
    inspected_on = serializers.DateField(allow_null=True)
    due_date = serializers.DateField(allow_null=True)
    carried_over = serializers.BooleanField(
        source="is_carried_over", help_text="The due date comes from an imported register, not from a record."
    )
    carried_inspected_on = serializers.DateField(allow_null=True)
    carried_due_date = serializers.DateField(allow_null=True)
    wear_used = NumberField(allow_null=True)
    forecast_date = serializers.DateField(allow_null=True)

    def get_elements(self, gauge: Gauge) -> list[str]:
        return [element.code for element in gauge.limits.elements]

    def get_limits(self, gauge: Gauge) -> list[dict[str, Any]]:
        return zones_json(gauge.limit_set_id)

    def get_verdict(self, gauge: Gauge) -> str | None:
        return gauge.verdict or None


@extend_schema_field({"type": "array", "items": {"type": "string"}, "example": ["GO", "NOGO"]})
class ElementCodesField(serializers.Field):
    """A list of codes; `"GO NOGO"` and a thread gauge's bare kind number are understood too."""

    def to_internal_value(self, data: Any) -> list[str]:
        return [
            code for item in (data if isinstance(data, list) else [data]) for code in split_codes(str(item))
        ]


class DrawingSizeSerializer(StrictSerializer):
    element = serializers.CharField()
    feature = serializers.CharField(required=False)
    new_min = NumberField()
    new_max = NumberField()
    wear_limit = NumberField(required=False, allow_null=True)
    wears = serializers.ChoiceField([wears.value for wears in Wears], required=False, allow_null=True)

    def validate(self, fields: dict[str, Any]) -> DrawingSize:
        return DrawingSize(**{**fields, "wears": Wears(fields["wears"]) if fields.get("wears") else None})


class GaugeDescriptionSerializer(StrictSerializer):
    number = serializers.CharField()
    location = serializers.CharField(required=False, allow_blank=True)
    maker = serializers.CharField(required=False, allow_blank=True)
    note = serializers.CharField(required=False, allow_blank=True)


class NewGaugeSerializer(GaugeDescriptionSerializer):
    designation = serializers.CharField(help_text="The marking, or the drawing of a special gauge.")
    elements = ElementCodesField(required=False)
    drawing_sizes = DrawingSizeSerializer(many=True, required=False)
    interval_months = serializers.IntegerField(required=False, allow_null=True)


class GaugeViewSet(AsksQuestions, mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.REGISTER
    queryset = all_gauges().without_bulk()
    serializer_class = GaugeSerializer
    filterset_class = GaugeFilter

    def paginate_queryset(self, queryset: Any) -> Any:
        listing: Any = Listing(queryset)
        return super().paginate_queryset(listing)

    @extend_schema(request=NewGaugeSerializer, responses={201: GaugeSerializer})
    def create(self, request: Request) -> Response:
        gauge = gauge_register(actor=signed_in(request), **validated(NewGaugeSerializer, request))
        return Response(GaugeSerializer(gauge).data, status=status.HTTP_201_CREATED)

    @extend_schema(request=GaugeDescriptionSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        changes = validated(GaugeDescriptionSerializer, request, partial=True)
        gauge = gauge_update(actor=signed_in(request), gauge=self.get_object(), **changes)
        return Response(GaugeSerializer(gauge).data)
