"""What the register's routes are sent."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from gaugetrack.registry.drawing import DrawingSize
from gaugetrack.registry.elements import split_codes
from gaugetrack.registry.no_limits import gives_limits
from gaugetrack.registry.own_fields.api import OwnValuesField
from gaugetrack.web.api import NumberField, StrictSerializer
from standards.limits import Wears
from standards.web.selectors import laboratory_basis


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


class GaugeLimitsSerializer(StrictSerializer):
    designation = serializers.CharField(help_text="The marking, or the drawing of a special gauge.")
    elements = ElementCodesField(required=False)
    drawing_sizes = DrawingSizeSerializer(many=True, required=False)


class MarkingLimitsSerializer(GaugeLimitsSerializer):
    marking = serializers.CharField(help_text="As the list of markings without limits gives it.")


class _WithTermsSerializer(GaugeDescriptionSerializer):
    interval_months = serializers.IntegerField(required=False, allow_null=True)


class NewGaugeSerializer(_WithTermsSerializer, GaugeLimitsSerializer):
    without_limits = serializers.BooleanField(
        required=False, help_text="Register the gauge even if its marking gives no limits."
    )

    def validate(self, asked: dict[str, Any]) -> dict[str, Any]:
        if asked.get("without_limits") and (
            asked.get("drawing_sizes") or gives_limits(asked["designation"], laboratory_basis())
        ):
            return {**asked, "without_limits": False}
        return asked


class GaugeRangeSerializer(NewGaugeSerializer):
    last_number = serializers.CharField()


class GaugeCopySerializer(_WithTermsSerializer):
    last_number = serializers.CharField(required=False)
    policy = serializers.CharField(required=False, allow_blank=True)
    gaugings_limit = serializers.IntegerField(required=False, allow_null=True)
