from rest_framework import serializers


class AlertSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    gauge = serializers.CharField(source="gauge.number", allow_null=True)
    designation = serializers.CharField(source="gauge.designation", allow_null=True)
    shop = serializers.CharField(source="gauge.location", allow_null=True)
    equipment = serializers.CharField(source="equipment.name", allow_null=True)
    kind = serializers.CharField()
    urgent = serializers.BooleanField(source="is_urgent")
    message = serializers.CharField()
    inspection = serializers.IntegerField(source="inspection_id", allow_null=True)
    raised_at = serializers.DateTimeField()
    closed_at = serializers.DateTimeField(allow_null=True)
    acknowledged_at = serializers.DateTimeField(allow_null=True)
    acknowledged_by = serializers.CharField()
