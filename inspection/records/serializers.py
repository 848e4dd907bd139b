"""A record as the API shows it."""

from typing import Any

from rest_framework import serializers

from gaugetrack.common.numbers import number_text, optional_number_text
from gaugetrack.registry.api import zones_json
from gaugetrack.web.api import NumberField
from inspection.judging.checks import JudgedCheck
from inspection.judging.readings import JudgedReading
from inspection.ledger.models import Inspection
from inspection.records.budget_serializers import BudgetSerializer


class CorrectionSerializer(serializers.Serializer):
    cause = serializers.CharField()
    amount_mm = NumberField(source="amount")


class ReadingSerializer(serializers.Serializer):
    element = serializers.CharField(source="reading.element")
    feature = serializers.CharField(source="reading.feature")
    value_mm = NumberField(source="value", help_text="After the corrections.")
    verdict = serializers.CharField()
    raw_mm = NumberField(source="reading.raw")
    method = serializers.DictField(source="reading.method.described")
    corrections = CorrectionSerializer(many=True)
    uncertainty_mm = NumberField(source="uncertainty", allow_null=True)
    near_limit = serializers.BooleanField()
    conformance_probability = serializers.FloatField(allow_null=True, help_text="Null without a U.")
    section = serializers.CharField(source="reading.section")
    direction = serializers.CharField(source="reading.direction")
    instrument_id = serializers.IntegerField(source="reading.instrument_id", allow_null=True)
    frame = serializers.CharField(source="reading.frame")
    mode = serializers.CharField(source="reading.mode")
    confirmed = serializers.BooleanField(source="reading.confirmed")

    def to_representation(self, judged: JudgedReading) -> dict[str, Any]:
        """Written out, since a list holds thousands and the fields above are slow to read."""
        reading = judged.reading
        return {
            "element": reading.element,
            "feature": reading.feature,
            "value_mm": number_text(judged.value),
            "verdict": judged.verdict.value,
            "raw_mm": number_text(reading.raw),
            "method": reading.method.described,
            "corrections": [
                {"cause": step.cause.value, "amount_mm": number_text(step.amount)}
                for step in judged.corrections
            ],
            "uncertainty_mm": optional_number_text(judged.uncertainty),
            "near_limit": judged.near_limit,
            "conformance_probability": None,  # The record, which knows the limits, fills it in.
            "section": reading.section,
            "direction": reading.direction,
            "instrument_id": reading.instrument_id,
            "frame": reading.frame,
            "mode": reading.mode,
            "confirmed": reading.confirmed,
        }


class CheckSerializer(serializers.Serializer):
    element = serializers.CharField(source="check.element")
    plug = serializers.CharField(source="plug.code")
    mark = serializers.CharField(source="plug.mark")
    enters = serializers.BooleanField(source="check.enters")
    turns = NumberField(source="check.turns", places=0, allow_null=True)
    verdict = serializers.CharField()
    gauge = serializers.SerializerMethodField()

    def get_gauge(self, judged: JudgedCheck) -> str | None:
        return judged.check.gauge or None


class HoldSerializer(serializers.Serializer):
    cause = serializers.CharField()
    message = serializers.CharField(source="sentence")


class FormErrorsSerializer(serializers.Serializer):
    element = serializers.CharField(source="element.code")
    feature = serializers.CharField(source="feature.name")
    ovality_mm = NumberField(source="form.ovality", allow_null=True)
    taper_mm = NumberField(source="form.taper", allow_null=True)


class UsedEquipmentSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    name = serializers.CharField()
    certificate = serializers.CharField()
    valid_until = serializers.DateField(allow_null=True)
    uncertainty_um = NumberField(places=1, allow_null=True)


class CertificateSerializer(serializers.Serializer):
    laboratory = serializers.CharField()
    number = serializers.CharField()
    verdict = serializers.CharField()


class VoidSerializer(serializers.Serializer):
    reason = serializers.CharField()
    by = serializers.CharField(source="user_name", read_only=True)
    at = serializers.DateTimeField(read_only=True)


class DecisionSerializer(VoidSerializer):
    accepted = serializers.BooleanField()


class InspectionSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    gauge = serializers.CharField(source="gauge_number")
    designation = serializers.CharField(source="limits.designation")
    date = serializers.DateField()
    kind = serializers.CharField()
    verdict = serializers.CharField()
    source = serializers.CharField(help_text="Of the verdict: measured, stated or certificate.")  # type: ignore[assignment]
    certificate = CertificateSerializer(allow_null=True)
    wear_used = NumberField(allow_null=True)
    findings = serializers.ListField(child=serializers.CharField())
    readings = ReadingSerializer(many=True)
    checks = CheckSerializer(many=True)
    form = FormErrorsSerializer(source="measured_features", many=True)
    conditions = serializers.DictField(source="stored_conditions")
    equipment = UsedEquipmentSerializer(many=True)
    limits = serializers.SerializerMethodField()
    damage = serializers.CharField()
    note = serializers.CharField()
    inspector = serializers.CharField(source="inspector_name")
    entered_at = serializers.DateTimeField()
    imported = serializers.BooleanField(source="is_imported")
    replaces = serializers.IntegerField(source="replaces_id", allow_null=True)
    void = VoidSerializer(allow_null=True)
    decision_rule = serializers.CharField()
    guard_factor = NumberField(places=0, allow_null=True, help_text="Of a guard band other than one U.")
    budgets = BudgetSerializer(many=True)
    awaits_decision = serializers.BooleanField()
    holds = HoldSerializer(many=True)
    decision = DecisionSerializer(allow_null=True)
    passed = serializers.BooleanField()

    def to_representation(self, record: Inspection) -> dict[str, Any]:
        shown: dict[str, Any] = super().to_representation(record)
        for row, judged in zip(shown["readings"], record.readings, strict=True):
            row["conformance_probability"] = record.conformance_of(judged)
        return shown

    def get_limits(self, record: Inspection) -> list[dict[str, Any]]:
        return zones_json(record.limit_set_id)
