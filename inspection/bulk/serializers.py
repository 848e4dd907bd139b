import json
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from gaugetrack.common.text import tidy
from gaugetrack.web.api import StrictSerializer
from inspection.bulk.actions import ACTIONS
from inspection.bulk.changes import SETTABLE, Values
from inspection.bulk.models import Result
from inspection.bulk.selection import MOST_GAUGES, PRESENTATION

_COMMON = ("action", "gauges", "filter", "dry_run")


@extend_schema_field({"type": "string"})
class FilterValueField(serializers.CharField):
    """Never blank: a script's empty variable must not stand for every gauge."""

    def to_internal_value(self, data: Any) -> str:
        # A yes or no, and the object of own fields, are spelled as in an address.
        text = (
            json.dumps(data, ensure_ascii=False)
            if isinstance(data, bool | dict)
            else super().to_internal_value(data)
        )
        if not tidy(text):
            self.fail("blank")
        return text


class BulkRequestSerializer(StrictSerializer):
    action = serializers.ChoiceField(list(ACTIONS))
    gauges = serializers.ListField(
        child=serializers.CharField(max_length=200),
        required=False,
        allow_empty=False,
        max_length=MOST_GAUGES,
        help_text="Inventory numbers.",
    )
    filter = serializers.DictField(
        child=FilterValueField(), required=False, allow_empty=False, help_text="The filters of `gauges/`."
    )
    dry_run = serializers.BooleanField(default=False)

    reason = serializers.CharField(required=False, allow_blank=True)
    location = serializers.CharField(required=False)
    interval_months = serializers.IntegerField(required=False, allow_null=True)
    policy = serializers.CharField(required=False, allow_blank=True)
    gaugings_limit = serializers.IntegerField(required=False, allow_null=True)
    laboratory = serializers.CharField(required=False)
    due_back = serializers.DateField(required=False)

    def get_fields(self) -> dict[str, serializers.Field]:
        """A serializer cannot declare a field named `fields`."""
        described = {name: serializers.CharField(required=False, allow_blank=True) for name in SETTABLE}
        own = serializers.DictField(
            child=serializers.CharField(allow_blank=True, allow_null=True),
            required=False,
            allow_empty=False,
            help_text="The laboratory's own fields, by name.",
        )
        return {**super().get_fields(), **described, "fields": own}

    def validate_filter(self, filters: dict[str, str]) -> dict[str, str]:
        for name in sorted(filters.keys() & PRESENTATION):
            raise serializers.ValidationError(_("“%(name)s” does not choose gauges.") % {"name": name})
        return filters

    def validate(self, asked: dict[str, Any]) -> dict[str, Any]:
        action = ACTIONS[asked["action"]]
        if ("gauges" in asked) == ("filter" in asked):
            raise serializers.ValidationError({"gauges": _("Give either the gauges' numbers or a filter.")})
        if foreign := asked.keys() - {*_COMMON, *action.takes}:
            message = _("This action takes only: %(names)s.") % {"names": ", ".join(action.takes)}
            raise serializers.ValidationError(dict.fromkeys(sorted(foreign), message))
        for names in action.needs:
            if asked.keys().isdisjoint(names):
                message = _("This action needs: %(names)s.") % {"names": " / ".join(names)}
                raise serializers.ValidationError({names[0]: message})
        return asked


class GaugeResultSerializer(serializers.Serializer):
    gauge = serializers.CharField()
    id = serializers.IntegerField(allow_null=True)
    result = serializers.ChoiceField(Result.values)
    code = serializers.CharField(allow_null=True)
    detail = serializers.CharField(allow_null=True)


class BulkAnswerSerializer(serializers.Serializer):
    action = serializers.CharField()
    dry_run = serializers.BooleanField()
    changed = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    refused = serializers.IntegerField()
    batch = serializers.IntegerField(allow_null=True, help_text="The batch that `send-outside` opened.")
    results = GaugeResultSerializer(many=True)


def values_in(asked: dict[str, Any]) -> Values:
    values = {name: value for name, value in asked.items() if name not in _COMMON}
    return values | {"due_back": values["due_back"].isoformat()} if "due_back" in values else values
