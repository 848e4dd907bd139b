from decimal import Decimal

from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.numbers import number_text
from gaugetrack.registry.figures.selectors import awaited_figures
from gaugetrack.registry.figures.services import figure_confirm
from gaugetrack.web.api import NumberField, StrictSerializer, validated
from standards.web.selectors import confirmation_history


class FigureValueField(NumberField):
    def to_representation(self, value: Decimal) -> str:
        return number_text(value, 0)


class ConfirmationSerializer(serializers.Serializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        texts = ("key", "symbol", "unit", "origin", "source", "reason", "user_name")
        return {
            "id": serializers.IntegerField(),
            **{name: serializers.CharField() for name in texts},
            "recalled": FigureValueField(),
            "value": FigureValueField(),
            "supersedes": serializers.IntegerField(source="supersedes_id", allow_null=True),
            "in_force": serializers.BooleanField(),
            "at": serializers.DateTimeField(),
        }


class NewConfirmationSerializer(StrictSerializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        return {
            "key": serializers.CharField(help_text="The figure's unconfirmed_key."),
            "value": NumberField(help_text="In the figure's own unit."),
            "source": serializers.CharField(help_text="What the figure was checked against."),
            "designation": serializers.CharField(required=False, help_text="Needed if no gauge uses it."),
            "supersedes": serializers.IntegerField(required=False, allow_null=True),
            "reason": serializers.CharField(required=False, allow_blank=True),
            "looked_again": serializers.BooleanField(required=False),
            "will_reinspect": serializers.BooleanField(required=False),
        }


class AwaitedFigureSerializer(serializers.Serializer):
    key = serializers.CharField(source="figure.unconfirmed_key")
    symbol = serializers.CharField(source="figure.symbol")
    unit = serializers.CharField(source="figure.unit")
    origin = serializers.CharField(source="figure.source")
    recalled = FigureValueField(source="figure.value")
    gauge_count = serializers.IntegerField()
    held_up = serializers.IntegerField()


class ConfirmationViewSet(mixins.ListModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.MANAGE
    queryset = confirmation_history()
    serializer_class = ConfirmationSerializer
    filterset_fields = ["key"]

    @extend_schema(request=NewConfirmationSerializer, responses={201: ConfirmationSerializer})
    def create(self, request: Request) -> Response:
        done = figure_confirm(actor=signed_in(request), **validated(NewConfirmationSerializer, request))
        return Response(ConfirmationSerializer(done.confirmation).data, status=status.HTTP_201_CREATED)

    @extend_schema(responses=AwaitedFigureSerializer(many=True))
    @action(detail=False, filter_backends=[])
    def awaited(self, request: Request) -> Response:
        """The unconfirmed figures that registered gauges rest on."""
        page = self.paginate_queryset(awaited_figures())
        return self.get_paginated_response(AwaitedFigureSerializer(page, many=True).data)
