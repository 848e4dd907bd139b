"""What the API takes to make a record."""

from typing import Any

from rest_framework import serializers

from devices.web.equipment import equipment_named
from devices.web.models import Equipment, EquipmentKind
from gaugetrack.common.verdict import Verdict
from gaugetrack.web.api import NumberField, StrictSerializer
from inspection.judging.checks import Check
from inspection.judging.readings import Reading
from inspection.ledger.equipment import PROBE_KINDS, method_using
from inspection.ledger.models import Kind
from inspection.methods.method import Conditions, Method, MethodKind
from inspection.methods.probes import PROBE_MATERIALS
from inspection.records.entry import MOST_READINGS


class MethodSerializer(StrictSerializer):
    kind = serializers.ChoiceField([kind.value for kind in MethodKind])
    master_mm = NumberField(required=False, help_text="The reading is a deviation from this size.")
    master = serializers.CharField(required=False, help_text="The name of the gauge blocks.")
    probes_mm = serializers.ListField(child=NumberField(), required=False, max_length=3)
    probe_set = serializers.CharField(required=False, help_text="The name of a wire set or ball stylus.")
    probe_material = serializers.ChoiceField(PROBE_MATERIALS, required=False)
    stylus_mm = NumberField(required=False)
    force_n = NumberField(required=False)
    flattening_um = NumberField(required=False)

    def validate(self, fields: dict[str, Any]) -> Method:
        probe_set = _named(fields, "probe_set", *PROBE_KINDS.values())
        master = _named(fields, "master", EquipmentKind.BLOCKS)
        fields |= {"kind": MethodKind(fields["kind"]), "probes_mm": tuple(fields.get("probes_mm", ()))}
        return method_using(Method(**fields), probe_set=probe_set, master=master)


class NewReadingSerializer(StrictSerializer):
    element = serializers.CharField()
    feature = serializers.CharField(
        default="", allow_blank=True, help_text="Optional if there is one main feature."
    )
    value_mm = NumberField(source="raw", help_text="What the instrument showed, in the feature's unit.")
    method = MethodSerializer(required=False)
    instrument = serializers.CharField(required=False, help_text="Its name.")
    section = serializers.CharField(required=False, allow_blank=True, max_length=20)
    direction = serializers.CharField(required=False, allow_blank=True, max_length=20)
    confirmed = serializers.BooleanField(
        required=False, help_text="Record the value although it is implausible."
    )

    def validate(self, fields: dict[str, Any]) -> Reading:
        instrument = _named(fields, "instrument", EquipmentKind.INSTRUMENT)
        return Reading(**fields, instrument_id=instrument.pk if instrument else None)


class NewCheckSerializer(StrictSerializer):
    element = serializers.CharField()
    plug = serializers.CharField(help_text="The check plug's kind number or mark.")
    enters = serializers.BooleanField(required=False)
    turns = NumberField(required=False)
    gauge = serializers.CharField(
        required=False, allow_blank=True, allow_null=True, help_text="The inventory number of the plug used."
    )

    def validate(self, fields: dict[str, Any]) -> Check:
        gauge = fields.pop("gauge", None) or ""
        return Check(**fields, gauge=gauge)


class ConditionsSerializer(StrictSerializer):
    temperature_c = NumberField(required=False)
    humidity = NumberField(required=False)
    gauge_expansion = NumberField(required=False, help_text="In 10⁻⁶/K. Asks for the correction to 20 °C.")
    scale_expansion = NumberField(required=False, help_text="0 for a scale that is true at any temperature.")
    scale_temperature_c = NumberField(required=False)
    confirmed = serializers.BooleanField(
        required=False, help_text="Record them although they are implausible."
    )

    def validate(self, fields: dict[str, Any]) -> Conditions:
        return Conditions(**fields)


class NewInspectionSerializer(StrictSerializer):
    gauge = serializers.CharField(help_text="The inventory number.")
    date = serializers.DateField(required=False, allow_null=True, help_text="Today if left out.")
    kind = serializers.ChoiceField(Kind.choices, required=False)
    readings = serializers.ListField(child=NewReadingSerializer(), required=False, max_length=MOST_READINGS)
    checks = serializers.ListField(child=NewCheckSerializer(), required=False, max_length=MOST_READINGS)
    conditions = ConditionsSerializer(required=False)
    damage = serializers.CharField(
        required=False, allow_blank=True, help_text="It rejects the gauge, unless it only says there is none."
    )
    verdict = serializers.ChoiceField(
        [verdict.value for verdict in Verdict],
        required=False,
        help_text="The inspector's own, only for a gauge without limits.",
    )
    note = serializers.CharField(required=False, allow_blank=True)
    replaces = serializers.IntegerField(
        required=False, allow_null=True, help_text="The record to void and replace."
    )
    void_reason = serializers.CharField(required=False, allow_blank=True)
    release_reason = serializers.CharField(
        required=False, allow_blank=True, help_text="A manager's grounds to accept a pass that would be held."
    )


class MoveRecordSerializer(StrictSerializer):
    gauge = serializers.CharField(help_text="The inventory number of the right gauge.")
    reason = serializers.CharField(required=False, allow_blank=True)


def _named(fields: dict[str, Any], field: str, *kinds: str) -> Equipment | None:
    name = fields.pop(field, None)
    return None if name is None else equipment_named(name, kinds=kinds, field=field)
