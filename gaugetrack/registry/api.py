from functools import cached_property, lru_cache
from typing import Any

from django.utils.translation import gettext as _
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
from gaugetrack.registry.no_limits import gives_limits
from gaugetrack.registry.own_fields.models import OwnField
from gaugetrack.registry.own_fields.values import named_values
from gaugetrack.registry.services import gauge_register, gauge_update
from gaugetrack.web.api import NumberField, StrictSerializer, validated
from standards.limits import Wears
from standards.web.api import AsksQuestions
from standards.web.selectors import confirmed_values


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


@extend_schema_field({"type": "object", "additionalProperties": {"type": "string", "nullable": True}})
class OwnValuesField(serializers.Field):
    """The laboratory's own fields, by name. The services check the values."""

    @cached_property
    def _known(self) -> list[OwnField]:
        return list(OwnField.objects.all())

    def to_representation(self, value: dict[str, str]) -> dict[str, str]:
        return named_values(value, self._known) if value else {}

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        if not isinstance(data, dict):
            raise serializers.ValidationError(_("Give an object of field names and their values."))
        return data


class GaugeSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    number = serializers.CharField()
    designation = serializers.CharField()
    title = serializers.CharField(help_text="What the thing is, in the reader's language.")
    marking = serializers.CharField()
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

    def get_fields(self) -> dict[str, serializers.Field]:
        # Declared as an attribute, it would hide the serializer's own `fields`.
        return {**super().get_fields(), "fields": OwnValuesField(source="own_values")}

    def get_elements(self, gauge: Gauge) -> list[str]:
        return [element.code for element in gauge.limits.elements]

    def get_limits(self, gauge: Gauge) -> list[dict[str, Any]]:
        return zones_json(gauge.limit_set_id)

    def get_verdict(self, gauge: Gauge) -> str | None:
        return gauge.verdict or None

    def get_verdict_source(self, gauge: Gauge) -> str | None:
        return (gauge.verdict_source or "measured") if gauge.verdict else None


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
    serial_number = serializers.CharField(required=False, allow_blank=True)
    drawing = serializers.CharField(required=False, allow_blank=True)
    part = serializers.CharField(required=False, allow_blank=True)
    storage_cell = serializers.CharField(required=False, allow_blank=True)
    responsible = serializers.CharField(required=False, allow_blank=True)

    def get_fields(self) -> dict[str, serializers.Field]:
        return {**super().get_fields(), "fields": OwnValuesField(required=False)}


class NewGaugeSerializer(GaugeDescriptionSerializer):
    designation = serializers.CharField(help_text="The marking, or the drawing of a special gauge.")
    elements = ElementCodesField(required=False)
    drawing_sizes = DrawingSizeSerializer(many=True, required=False)
    interval_months = serializers.IntegerField(required=False, allow_null=True)
    without_limits = serializers.BooleanField(
        required=False, help_text="Register the gauge even if its marking gives no limits."
    )

    def validate(self, asked: dict[str, Any]) -> dict[str, Any]:
        if asked.get("without_limits") and (
            asked.get("drawing_sizes") or gives_limits(asked["designation"], confirmed_values())
        ):
            return {**asked, "without_limits": False}
        return asked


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
