from rest_framework import mixins, serializers, viewsets

from gaugetrack.accounts.roles import Right
from inspection.alerts.filters import AlertFilter
from inspection.alerts.selectors import all_alerts


class AlertSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    gauge = serializers.CharField(source="gauge.number")
    kind = serializers.CharField()
    message = serializers.CharField()
    inspection = serializers.IntegerField(source="inspection_id", allow_null=True)
    raised_at = serializers.DateTimeField()
    closed_at = serializers.DateTimeField(allow_null=True)


class AlertViewSet(mixins.ListModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    queryset = all_alerts()
    serializer_class = AlertSerializer
    filterset_class = AlertFilter
