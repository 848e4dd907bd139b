"""A record's uncertainty budgets as the API shows them."""

from typing import Any

from rest_framework import serializers

from gaugetrack.web.api import NumberField
from inspection.judging.budgets import FeatureBudget


class BudgetLineSerializer(serializers.Serializer):
    name = serializers.CharField(source="source")
    value = serializers.FloatField()
    unit = serializers.CharField(help_text="Of the value: um, K, 1e-6/K or arcmin.")
    distribution = serializers.CharField()
    divisor = serializers.FloatField()
    sensitivity = serializers.FloatField(help_text="Micrometres for one unit of the value.")
    contribution_um = serializers.FloatField(source="contribution")
    dof = serializers.IntegerField(allow_null=True, help_text="Null is infinite.")
    share = serializers.FloatField(read_only=True, help_text="Of the variance, from 0 to 1.")


class BudgetSerializer(serializers.Serializer):
    element = serializers.CharField()
    feature = serializers.CharField()
    method = serializers.CharField()
    instrument_id = serializers.IntegerField(allow_null=True)
    lines = BudgetLineSerializer(source="budget.lines", many=True)
    missing = serializers.ListField(source="budget.missing", child=serializers.CharField())
    combined_um = serializers.FloatField(source="budget.combined")
    dof = serializers.IntegerField(source="budget.dof", allow_null=True)
    k = serializers.FloatField(source="budget.coverage")
    expanded_mm = NumberField(source="budget.expanded_mm")
    uncertainty_mm = NumberField(
        source="uncertainty", allow_null=True, help_text="The U that the readings were given."
    )

    def to_representation(self, kept: FeatureBudget) -> dict[str, Any]:
        shown: dict[str, Any] = super().to_representation(kept)
        for row, line in zip(shown["lines"], kept.budget.lines, strict=True):
            row["share"] = kept.budget.share_of(line)
        return shown
