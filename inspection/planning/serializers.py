from rest_framework import serializers

from gaugetrack.laboratory.models import Laboratory
from gaugetrack.web.api import StrictSerializer
from inspection.lifecycle.api import IssuedSerializer, LoanSerializer
from inspection.planning.agreement import Finding

_FINDINGS = [finding.value for finding in Finding]


class OfferSerializer(serializers.Serializer):
    holder = serializers.CharField(source="loan.holder", allow_null=True, default=None)
    spare = serializers.CharField(allow_null=True)
    with_spare = serializers.CharField(allow_null=True, help_text="The other gauge of the spare's set.")


class NewSwapSerializer(StrictSerializer):
    spare = serializers.CharField(
        required=False, help_text="An inventory number; by default the one offered."
    )
    holder = serializers.CharField(required=False, help_text="By default the one offered.")
    gaugings = serializers.IntegerField(required=False, allow_null=True, help_text="Of the loan that ends.")

    validate_holder = LoanSerializer.validate_holder


class SwapSerializer(serializers.Serializer):
    replaced = serializers.CharField()
    loan = IssuedSerializer()


class KeepSerializer(StrictSerializer):
    reason = serializers.CharField()


class RiskLevelSerializer(StrictSerializer):
    risk_percent = serializers.IntegerField(validators=Laboratory._meta.get_field("risk_percent").validators)


class AdoptedSerializer(RiskLevelSerializer):
    rescheduled = serializers.BooleanField(help_text="False if the due dates follow in the background.")


class YearOutcomeSerializer(serializers.Serializer):
    inspections = serializers.IntegerField()
    by_month = serializers.ListField(child=serializers.IntegerField())
    inspections_a_day = serializers.FloatField()
    worn_gauge_days = serializers.IntegerField()
    gauges_to_buy = serializers.IntegerField()


class YearSerializer(RiskLevelSerializer):
    months = serializers.ListField(child=serializers.DateField(format="%Y-%m"))
    gauges = serializers.IntegerField()
    projected = serializers.IntegerField(help_text="Fewer than `gauges` if the figures come from a sample.")
    without_evidence = serializers.IntegerField()
    by_risk = YearOutcomeSerializer()
    by_interval = YearOutcomeSerializer()


class CapacitySerializer(StrictSerializer):
    daily_capacity = serializers.IntegerField(
        validators=Laboratory._meta.get_field("daily_capacity").validators
    )


class ShiftSerializer(serializers.Serializer):
    due = serializers.DateField()
    to = serializers.DateField()
    gauges = serializers.IntegerField()


class LevellingSerializer(serializers.Serializer):
    daily_capacity = serializers.IntegerField(source="capacity")
    can_be_met = serializers.BooleanField()
    capacity_needed = serializers.IntegerField()
    unplaced = serializers.IntegerField()
    short_until = serializers.DateField(allow_null=True)
    overdue = serializers.IntegerField()
    moved = serializers.IntegerField()
    peak_before = serializers.IntegerField()
    peak_after = serializers.IntegerField()
    shifts = ShiftSerializer(many=True)


class BandSerializer(serializers.Serializer):
    low = serializers.FloatField()
    high = serializers.FloatField()
    inspections = serializers.IntegerField()
    expected = serializers.FloatField()
    worn = serializers.IntegerField()
    finding = serializers.ChoiceField(_FINDINGS)


class HindsightSerializer(serializers.Serializer):
    finding = serializers.ChoiceField(_FINDINGS, source="agreement.finding")
    bands = BandSerializer(many=True, source="agreement.bands")
    total = BandSerializer(source="agreement.total")
    records = serializers.IntegerField()
    replayed = serializers.IntegerField()
    is_sample = serializers.BooleanField()
