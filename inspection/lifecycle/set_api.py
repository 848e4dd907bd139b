import django_filters
from django.db.models import Q, QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_by_number, stored_keys
from gaugetrack.web.api import StrictSerializer, validated
from inspection.lifecycle.models import GaugeSet
from inspection.lifecycle.sets import set_join, set_part


class SetSerializer(serializers.Serializer):
    go = serializers.CharField()
    nogo = serializers.CharField()


class PartSerializer(StrictSerializer):
    gauge = serializers.CharField(help_text="The inventory number of either gauge.")


class JoinSerializer(PartSerializer):
    partner = serializers.CharField(help_text="That of the other.")


class SetFilter(django_filters.FilterSet):
    gauge = django_filters.CharFilter(method="by_member")

    def by_member(self, sets: QuerySet[GaugeSet], name: str, number: str) -> QuerySet[GaugeSet]:
        members = Gauge.objects.filter(number_key__in=stored_keys([number]))
        return sets.filter(Q(go__in=members) | Q(nogo__in=members))


class SetViewSet(mixins.ListModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.REGISTER
    queryset = GaugeSet.objects.prefetch_related("go", "nogo").order_by("-id")
    serializer_class = SetSerializer
    filterset_class = SetFilter

    @extend_schema(request=JoinSerializer)
    def create(self, request: Request) -> Response:
        numbers = validated(JoinSerializer, request)
        gauges = {field: gauge_by_number(number, field=field) for field, number in numbers.items()}
        joined = set_join(actor=signed_in(request), **gauges)
        return Response(SetSerializer(joined).data, status=status.HTTP_201_CREATED)

    @extend_schema(request=PartSerializer, responses={204: None})
    @action(detail=False, methods=["post"])
    def part(self, request: Request) -> Response:
        set_part(actor=signed_in(request), gauge=gauge_by_number(validated(PartSerializer, request)["gauge"]))
        return Response(status=status.HTTP_204_NO_CONTENT)
