"""Pieces shared by the API's routes."""

from decimal import Decimal
from functools import cache
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.routers import SimpleRouter
from rest_framework.viewsets import ViewSetMixin

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import number_text, parse_number


@extend_schema_field({"type": "string", "example": "25.0004"})
class NumberField(serializers.Field):
    """A `Decimal`, written as a string. A JSON number or a decimal comma is accepted too."""

    def __init__(self, *, places: int = 4, **options: Any) -> None:
        super().__init__(**options)
        self.places = places

    def to_representation(self, value: Decimal) -> str:
        return number_text(value, self.places)

    def to_internal_value(self, data: Any) -> Decimal:
        # repr() gives the digits that the client wrote; formatting spells out 1e-05.
        text = f"{Decimal(repr(data)):f}" if isinstance(data, float) else str(data)
        try:
            return parse_number(text)
        except Refusal as refusal:
            raise serializers.ValidationError(str(refusal), code=refusal.code) from refusal


def validated(
    shape: type[serializers.Serializer], request: Request, *, partial: bool = False
) -> dict[str, Any]:
    if request.data is None:  # The JSON `null`, which only a serializer given as `data` explains.
        shape(data=None).is_valid(raise_exception=True)
    return dict(_reader(shape, partial, get_language()).run_validation(request.data))


@cache
def _reader(shape: type[serializers.Serializer], partial: bool, language: str) -> serializers.Serializer:
    """Shared, as each new one copies all its fields. Some messages keep the language they first had."""
    return shape(partial=partial)


def routes(prefix: str, viewset: type[ViewSetMixin], name: str) -> list[Any]:
    router = SimpleRouter()
    router.register(prefix, viewset, basename=name)
    return list(router.urls)


class StrictSerializer(serializers.Serializer):
    """Refuses fields that it does not know: ignoring a misspelt `damage` would pass a bad gauge."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, dict) and (unknown := sorted(set(data) - set(self.fields))):
            message = _("There is no such field here. The fields are: %(names)s.") % {
                "names": ", ".join(self.fields)
            }
            raise serializers.ValidationError({ascii(name)[1:-1][:60]: [message] for name in unknown[:10]})
        return super().to_internal_value(data)
