"""The limits route. The serializers only describe `standards.serialize` for the OpenAPI schema."""

from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from gaugetrack.accounts.roles import Right
from standards.limits import IncompleteDesignation
from standards.serialize import limits_to_json, questions_to_json
from standards.web.selectors import laboratory_limits


class LimitsFigureSerializer(serializers.Serializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        return {
            "symbol": serializers.CharField(),
            "value": serializers.CharField(),
            "unit": serializers.CharField(),
            "source": serializers.CharField(),
            "unconfirmed_key": serializers.CharField(allow_null=True),
        }


class LimitsDerivationSerializer(serializers.Serializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        return {
            "title": serializers.CharField(),
            "formula": serializers.CharField(),
            "inputs": LimitsFigureSerializer(many=True),
            "result": serializers.CharField(),
            "source": serializers.CharField(),
            "note": serializers.CharField(allow_null=True),
        }


class LimitsFeatureSerializer(serializers.Serializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        span = {"min": serializers.CharField(), "max": serializers.CharField()}
        return {
            "name": serializers.CharField(),
            "new_min": serializers.CharField(allow_null=True),
            "new_max": serializers.CharField(allow_null=True),
            "wear_limit": serializers.CharField(allow_null=True),
            "wears": serializers.CharField(allow_null=True, help_text="down or up"),
            "label": serializers.CharField(),
            "unit": serializers.CharField(help_text="mm, um or arcmin"),
            "main": serializers.BooleanField(),
            "drawing": serializers.CharField(),
            "workpiece": inline_serializer("LimitsWorkpiece", dict(span), allow_null=True),
            "unconfirmed": LimitsFigureSerializer(many=True),
            "derivations": LimitsDerivationSerializer(many=True, required=False),
        }


class LimitsElementSerializer(serializers.Serializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        return {
            "code": serializers.CharField(),
            "label": serializers.CharField(),
            "aliases": serializers.ListField(child=serializers.CharField()),
            "default": serializers.BooleanField(),
            "features": LimitsFeatureSerializer(many=True),
        }


class LimitsQuestionSerializer(serializers.Serializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        choice = {"value": serializers.CharField(), "label": serializers.CharField()}
        return {
            "name": serializers.CharField(help_text="Answer by adding name=value to the marking."),
            "label": serializers.CharField(),
            "choices": inline_serializer("LimitsChoice", dict(choice), many=True),
        }


class LimitsSerializer(serializers.Serializer):
    designation = serializers.CharField()
    family = serializers.CharField()
    standard = serializers.CharField()
    unconfirmed = LimitsFigureSerializer(many=True)
    marked_elements = serializers.ListField(child=serializers.CharField())
    remark = serializers.CharField(help_text="The words of the marking that do not bear on its limits.")
    inches = serializers.BooleanField()
    notes = serializers.ListField(child=serializers.CharField())
    elements = LimitsElementSerializer(many=True)
    options = LimitsQuestionSerializer(many=True)


class AsksQuestions(APIView):
    # The refusal of an incomplete marking lists its `questions`. A docstring would enter the schema.
    def handle_exception(self, exc: Exception) -> Response:
        response = super().handle_exception(exc)
        if isinstance(exc, IncompleteDesignation):
            response.data["questions"] = questions_to_json(exc.questions)
        return response


class LimitsView(AsksQuestions):
    read_right = Right.VIEW

    @extend_schema(
        summary="The limits of every gauge for a marking, with their derivations",
        parameters=[
            OpenApiParameter("designation", str, required=True, description="Such as 25H7. Send + as %2B.")
        ],
        responses={200: LimitsSerializer, 400: OpenApiResponse(description="Refused; may list `questions`.")},
    )
    def get(self, request: Request) -> Response:
        return Response(limits_to_json(laboratory_limits(request.query_params.get("designation", ""))))
