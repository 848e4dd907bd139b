"""Pieces shared by the API's routes."""

from decimal import Decimal
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.pagination import PageNumberPagination

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import number_text, parse_number


class Pagination(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 1000


@extend_schema_field({"type": "string", "example": "25.0004"})
class NumberField(serializers.Field):
    """A `Decimal`, written as a string. A JSON number or a decimal comma is accepted too."""

    def to_representation(self, value: Decimal) -> str:
        return number_text(value)

    def to_internal_value(self, data: Any) -> Decimal:
        # repr() gives the digits that the client wrote; formatting spells out 1e-05.
        text = f"{Decimal(repr(data)):f}" if isinstance(data, float) else str(data)
        try:
            return parse_number(text)
        except Refusal as refusal:
            raise serializers.ValidationError(str(refusal), code=refusal.code) from refusal
