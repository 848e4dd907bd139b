from drf_spectacular.utils import extend_schema
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from inspection.alerts.filters import AlertFilter
from inspection.alerts.selectors import all_alerts
from inspection.alerts.serializers import AlertSerializer
from inspection.alerts.services import alert_acknowledge


class AlertViewSet(mixins.ListModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.ISSUE
    queryset = all_alerts()
    serializer_class = AlertSerializer
    filterset_class = AlertFilter
    lookup_value_regex = "[0-9]{1,18}"

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], filter_backends=[])
    def acknowledge(self, request: Request, pk: str) -> Response:
        alert = alert_acknowledge(actor=signed_in(request), alert=self.get_object())
        return Response(AlertSerializer(alert).data)
