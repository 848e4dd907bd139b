from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.own_fields.models import FieldKind, OwnField
from gaugetrack.registry.own_fields.services import own_field_add, own_field_update
from gaugetrack.registry.own_fields.values import named_values
from gaugetrack.web.api import StrictSerializer, validated


@extend_schema_field({"type": "object", "additionalProperties": {"type": "string", "nullable": True}})
class OwnValuesField(serializers.Field):
    """The laboratory's own fields, by name. The services check the values."""

    @cached_property
    def _known(self) -> list[OwnField]:
        return list(OwnField.objects.all())

    def to_representation(self, value: dict[str, str]) -> dict[str, str]:
        return named_values(value, self._known) if value else {}

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        if not isinstance(data, dict):
            raise serializers.ValidationError(_("Give an object of field names and their values."))
        return data


class _OwnFieldSerializer(StrictSerializer):
    name = serializers.CharField()
    choices = serializers.ListField(child=serializers.CharField(), required=False)


class NewOwnFieldSerializer(_OwnFieldSerializer):
    kind = serializers.CharField(required=False, help_text=", ".join(FieldKind.values))


class OwnFieldChangeSerializer(_OwnFieldSerializer):
    is_retired = serializers.BooleanField()


class OwnFieldSerializer(NewOwnFieldSerializer, OwnFieldChangeSerializer):
    id = serializers.IntegerField()


class OwnFieldViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.MANAGE
    queryset = OwnField.objects.all()
    serializer_class = OwnFieldSerializer

    @extend_schema(request=NewOwnFieldSerializer, responses={201: OwnFieldSerializer})
    def create(self, request: Request) -> Response:
        field = own_field_add(actor=signed_in(request), **validated(NewOwnFieldSerializer, request))
        return Response(OwnFieldSerializer(field).data, status=status.HTTP_201_CREATED)

    @extend_schema(request=OwnFieldChangeSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        changes = validated(OwnFieldChangeSerializer, request, partial=True)
        field = own_field_update(actor=signed_in(request), field=self.get_object(), **changes)
        return Response(OwnFieldSerializer(field).data)
