"""The two routes that a station's token opens. No user's token or session opens them."""

from typing import Any

from django.contrib.auth.models import AnonymousUser
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from devices.station.messages import BATCH
from devices.web.exchange import orders_for, report_accept
from devices.web.models import Station
from devices.web.selectors import station_with_secret
from gaugetrack.web.api import validated

_WAIT_SECONDS = 1.0


class StationAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[AnonymousUser, Station]:
        scheme, _space, secret = request.META.get("HTTP_AUTHORIZATION", "").partition(" ")
        station = station_with_secret(secret) if scheme.lower() == "station" else None
        if station is None:
            raise AuthenticationFailed(_("This route takes only a station's current token."))
        return AnonymousUser(), station

    def authenticate_header(self, request: Request) -> str:
        return "Station"


class IsStation(BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        return isinstance(request.auth, Station)


class StateSerializer(serializers.Serializer):
    instrument = serializers.IntegerField()
    connected = serializers.BooleanField()
    problem = serializers.JSONField(allow_null=True)


class PortSerializer(serializers.Serializer):
    device = serializers.CharField()
    description = serializers.CharField(allow_blank=True)
    usb_names = serializers.ListField(child=serializers.CharField())


class ReportSerializer(serializers.Serializer):
    # Each reading is checked on its own later, so that a bad one does not hold up the rest.
    readings = serializers.ListField(child=serializers.DictField(), max_length=BATCH)
    states = StateSerializer(many=True)
    ports = serializers.JSONField()

    def validate_ports(self, sent: Any) -> list[dict[str, Any]]:
        """An adapter names itself, perhaps in nonsense. That must not hold up readings either."""
        ports = [PortSerializer(data=port) for port in sent[:256]] if isinstance(sent, list) else []
        return [dict(port.validated_data) for port in ports if port.is_valid()]


class StationRoute(APIView):
    authentication_classes = [StationAuthentication]
    permission_classes = [IsStation]
    schema = None  # Not for scripts.

    @property
    def station(self) -> Station:
        assert isinstance(self.request.auth, Station)
        return self.request.auth


class Orders(StationRoute):
    def get(self, request: Request) -> Response:
        known = request.query_params.get("known", "")
        return Response(orders_for(self.station, known_version=known, wait_seconds=_WAIT_SECONDS))


class Report(StationRoute):
    def post(self, request: Request) -> Response:
        return Response(report_accept(self.station, **validated(ReportSerializer, request)))
