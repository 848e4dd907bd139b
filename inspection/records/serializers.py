from typing import Any

from rest_framework import serializers

from gaugetrack.registry.api import zones_json
from gaugetrack.web.api import NumberField, StrictSerializer
from inspection.judging.readings import Reading
from inspection.records.entry import MOST_READINGS
from inspection.records.models import Inspection, Kind


class ReadingSerializer(serializers.Serializer):
    element = serializers.CharField(source="reading.element")
    feature = serializers.CharField(source="reading.feature")
    value_mm = NumberField(source="value")
    verdict = serializers.CharField()
    raw_mm = NumberField(source="reading.raw")
    section = serializers.CharField(source="reading.section")
    direction = serializers.CharField(source="reading.direction")
    instrument = serializers.CharField(source="reading.instrument")
    frame = serializers.CharField(source="reading.frame")
    mode = serializers.CharField(source="reading.mode")
    confirmed = serializers.BooleanField(source="reading.confirmed")


class VoidSerializer(serializers.Serializer):
    reason = serializers.CharField()
    by = serializers.CharField(source="user_name", read_only=True)
    at = serializers.DateTimeField(read_only=True)


class InspectionSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    gauge = serializers.CharField(source="gauge_number")
    designation = serializers.CharField(source="limits.designation")
    date = serializers.DateField()
    kind = serializers.CharField()
    verdict = serializers.CharField()
    wear_used = NumberField(allow_null=True)
    findings = serializers.ListField(child=serializers.CharField())
    readings = ReadingSerializer(many=True)
    limits = serializers.SerializerMethodField()
    damage = serializers.CharField()
    note = serializers.CharField()
    inspector = serializers.CharField(source="inspector_name")
    entered_at = serializers.DateTimeField()
    replaces = serializers.IntegerField(source="replaces_id", allow_null=True)
    void = VoidSerializer(allow_null=True)

    def get_limits(self, record: Inspection) -> list[dict[str, Any]]:
        return zones_json(record.limits)


class NewReadingSerializer(StrictSerializer):
    element = serializers.CharField()
    feature = serializers.CharField(
        default="", allow_blank=True, help_text="Optional if there is one main feature."
    )
    value_mm = NumberField(source="raw")
    section = serializers.CharField(required=False, allow_blank=True, max_length=20)
    direction = serializers.CharField(required=False, allow_blank=True, max_length=20)
    confirmed = serializers.BooleanField(
        required=False, help_text="Record the value although it is implausible."
    )

    def validate(self, fields: dict[str, Any]) -> Reading:
        return Reading(**fields)


class NewInspectionSerializer(StrictSerializer):
    gauge = serializers.CharField(help_text="The inventory number.")
    date = serializers.DateField(required=False, allow_null=True, help_text="Today if left out.")
    kind = serializers.ChoiceField(Kind.choices, required=False)
    readings = serializers.ListField(child=NewReadingSerializer(), required=False, max_length=MOST_READINGS)
    damage = serializers.CharField(
        required=False, allow_blank=True, help_text="Any text here rejects the gauge."
    )
    note = serializers.CharField(required=False, allow_blank=True)
    replaces = serializers.IntegerField(
        required=False, allow_null=True, help_text="The record to void and replace."
    )
    void_reason = serializers.CharField(required=False, allow_blank=True)
