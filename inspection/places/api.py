from typing import Any

import django_filters
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.directory.models import Badge, Holder, Listed, Shop
from gaugetrack.directory.selectors import entry_by_text, present
from gaugetrack.web.api import StrictSerializer, validated
from inspection.places.badges import badge_add, badge_remove
from inspection.places.selectors import entry_required, lookalikes
from inspection.places.services import entry_merge, entry_rename


class ShopSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    name = serializers.CharField()
    former_names: Any = serializers.StringRelatedField(many=True)


class HolderSerializer(ShopSerializer):
    badges: Any = serializers.StringRelatedField(many=True)


class RenameSerializer(StrictSerializer):
    name = serializers.CharField()


class MergeSerializer(StrictSerializer):
    into = serializers.CharField(help_text="The name to keep.")


class NamedSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    name = serializers.CharField()


class LookalikesSerializer(serializers.Serializer):
    one = NamedSerializer()
    other = NamedSerializer()


class BadgeSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    code = serializers.CharField()
    holder = serializers.CharField()


class NameFilter(django_filters.FilterSet):
    name = django_filters.CharFilter(method="by_name", help_text="Any spelling, a former name or a badge.")

    def by_name(self, listed: QuerySet[Listed], name: str, text: str) -> QuerySet[Listed]:
        entry = entry_by_text(listed.model, text)
        return listed.filter(pk=entry.pk) if entry else listed.none()


class ListViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.MANAGE
    filterset_class = NameFilter

    @extend_schema(request=RenameSerializer)
    @action(detail=True, methods=["post"])
    def rename(self, request: Request, pk: str) -> Response:
        fields = validated(RenameSerializer, request)
        entry = entry_rename(actor=signed_in(request), entry=self.get_object(), **fields)
        return Response(self.get_serializer(entry).data)

    @extend_schema(request=MergeSerializer)
    @action(detail=True, methods=["post"])
    def merge(self, request: Request, pk: str) -> Response:
        entry = self.get_object()
        into = entry_required(type(entry), validated(MergeSerializer, request)["into"], field="into")
        entry_merge(actor=signed_in(request), entry=entry, into=into)
        return Response(self.get_serializer(into).data)

    @extend_schema(responses=LookalikesSerializer(many=True), filters=False)
    @action(detail=False, url_path="near-duplicates")
    def near_duplicates(self, request: Request) -> Response:
        pairs: Any = [{"one": one, "other": other} for one, other in lookalikes(self.get_queryset().model)]
        return self.get_paginated_response(
            LookalikesSerializer(self.paginate_queryset(pairs), many=True).data
        )


class ShopViewSet(ListViewSet):
    queryset = present(Shop).prefetch_related("former_names").order_by("id")
    serializer_class = ShopSerializer


class HolderViewSet(ListViewSet):
    queryset = present(Holder).prefetch_related("former_names", "badges").order_by("id")
    serializer_class = HolderSerializer


class BadgeViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.ISSUE
    queryset = Badge.objects.select_related("holder").order_by("id")
    serializer_class = BadgeSerializer

    def create(self, request: Request) -> Response:
        badge = badge_add(actor=signed_in(request), **validated(BadgeSerializer, request))
        return Response(BadgeSerializer(badge).data, status=status.HTTP_201_CREATED)

    def destroy(self, request: Request, pk: str) -> Response:
        badge_remove(actor=signed_in(request), badge=self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)
