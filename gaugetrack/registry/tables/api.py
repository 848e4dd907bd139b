from typing import Any

from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.tables.offers import offers_of, offers_take
from gaugetrack.web.api import StrictSerializer, validated
from standards.own_tables.checking import BadRows
from standards.own_tables.rows import COLUMNS
from standards.web.models import TableRevision
from standards.web.selectors import laboratory_basis
from standards.web.table_services import table_approve, table_discard, table_save, table_withdraw

_FACTS = [
    "id",
    "name",
    "number",
    "state",
    "digest",
    "marking_count",
    "entered_by",
    "approved_by",
    "approved_at",
]


class LimitTableRowSerializer(StrictSerializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        return {
            name: serializers.CharField(required=False, allow_blank=True, allow_null=True) for name in COLUMNS
        }


class LimitTableSummarySerializer(serializers.ModelSerializer):
    state = serializers.CharField(help_text="draft, in-force, superseded or withdrawn")

    class Meta:
        model = TableRevision
        fields = _FACTS


class LimitTableSerializer(LimitTableSummarySerializer):
    rows = LimitTableRowSerializer(many=True)

    class Meta:
        model = TableRevision
        fields = [*_FACTS, "rows"]


class NewLimitTableSerializer(StrictSerializer):
    name = serializers.CharField(help_text="An existing name makes that table's next revision.")
    rows = LimitTableRowSerializer(many=True)


class TableApprovalSerializer(StrictSerializer):
    digest = serializers.CharField(required=False, help_text="Approve only if the draft is still this one.")


class TableWithdrawalSerializer(StrictSerializer):
    reason = serializers.CharField()


class TableOfferSerializer(serializers.Serializer):
    marking = serializers.CharField()
    gauge_count = serializers.IntegerField()
    is_first = serializers.BooleanField(help_text="The gauges have no limits yet.")
    obstacle = serializers.CharField(allow_null=True)


class TakeOffersSerializer(StrictSerializer):
    only_first = serializers.BooleanField(required=False, help_text="Only to gauges that have no limits.")
    will_reinspect = serializers.BooleanField(required=False)


class LimitTableViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    """Revisions of the laboratory's own tables of limits. A manager approves, applies and withdraws."""

    read_right = Right.VIEW
    write_right = Right.REGISTER
    queryset = TableRevision.objects.order_by("-pk")
    filterset_fields = ["name"]

    def get_queryset(self) -> Any:
        revisions = super().get_queryset()
        return revisions.defer("rows", "canonical") if self.action == "list" else revisions

    def get_serializer_class(self) -> type[serializers.Serializer]:
        return LimitTableSummarySerializer if self.action == "list" else LimitTableSerializer

    def handle_exception(self, exc: Exception) -> Response:
        response = super().handle_exception(exc)
        if isinstance(exc, BadRows):
            response.data["problems"] = [
                {"row": line, "field": field, "error": str(message)} for line, field, message in exc.problems
            ]
        return response

    @extend_schema(request=NewLimitTableSerializer, responses={201: LimitTableSerializer})
    def create(self, request: Request) -> Response:
        """Save a draft. A refusal lists the bad rows under `problems`."""
        asked = validated(NewLimitTableSerializer, request)
        rows = ({name: text or "" for name, text in row.items()} for row in asked["rows"])
        draft = table_save(actor=signed_in(request), name=asked["name"], lines=list(enumerate(rows, 1)))
        return Response(LimitTableSerializer(draft).data, status=status.HTTP_201_CREATED)

    def destroy(self, request: Request, pk: str) -> Response:
        """Discard a draft."""
        table_discard(actor=signed_in(request), revision=self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(request=TableApprovalSerializer, responses=LimitTableSummarySerializer)
    @action(detail=True, methods=["post"], write_right=Right.MANAGE)
    def approve(self, request: Request, pk: str) -> Response:
        asked = validated(TableApprovalSerializer, request)
        revision = table_approve(actor=signed_in(request), revision=self.get_object(), **asked)
        return Response(LimitTableSummarySerializer(revision).data)

    @extend_schema(request=TableWithdrawalSerializer, responses=LimitTableSummarySerializer)
    @action(detail=True, methods=["post"], write_right=Right.MANAGE)
    def withdraw(self, request: Request, pk: str) -> Response:
        asked = validated(TableWithdrawalSerializer, request)
        revision = table_withdraw(actor=signed_in(request), revision=self.get_object(), **asked)
        return Response(LimitTableSummarySerializer(revision).data)

    @extend_schema(responses=TableOfferSerializer(many=True))
    @action(detail=True, filter_backends=[])
    def offers(self, request: Request, pk: str) -> Response:
        """Registered gauges to which this revision would give their first limits, or other ones."""
        page = self.paginate_queryset(offers_of(self.get_object(), laboratory_basis()))
        return self.get_paginated_response(TableOfferSerializer(page, many=True).data)

    @extend_schema(
        request=TakeOffersSerializer,
        responses=inline_serializer(
            "OffersTaken",
            {
                name: serializers.ListField(child=serializers.CharField())
                for name in ("gauges", "to_reinspect")
            },
        ),
    )
    @action(detail=True, methods=["post"], write_right=Right.MANAGE)
    def apply(self, request: Request, pk: str) -> Response:
        """Give the offered limits to the gauges."""
        asked = validated(TakeOffersSerializer, request)
        taken = offers_take(actor=signed_in(request), revision=self.get_object(), **asked)
        return Response({name: [each.number for each in gauges] for name, gauges in taken._asdict().items()})
