from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.web.api import StrictSerializer, validated
from inspection.approvals.models import Approval
from inspection.approvals.selectors import requirement_in_force, waiting_records
from inspection.approvals.services import MOST_AT_ONCE, protocols_approve, requirement_set
from inspection.ledger.models import Inspection


class ApprovalSerializer(serializers.Serializer):
    inspection = serializers.IntegerField(source="inspection_id")
    approved_by = serializers.CharField(source="user_name")
    at = serializers.DateTimeField()


class NewApprovalsSerializer(StrictSerializer):
    inspections = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=2**63 - 1), max_length=MOST_AT_ONCE
    )


class WaitingProtocolSerializer(serializers.Serializer):
    inspection = serializers.IntegerField(source="pk")
    gauge = serializers.CharField(source="gauge_number")
    date = serializers.DateField()
    outcome = serializers.CharField()
    inspector = serializers.CharField(source="inspector_name")


class ApprovalRuleSerializer(StrictSerializer):
    is_required = serializers.BooleanField()


class ApprovalList(generics.ListAPIView):
    read_right = Right.VIEW
    write_right = Right.INSPECT
    queryset = Approval.objects.order_by("-pk")
    serializer_class = ApprovalSerializer

    @extend_schema(request=NewApprovalsSerializer, responses={201: ApprovalSerializer(many=True)})
    def post(self, request: Request) -> Response:
        """Approves all of the protocols, or none."""
        ids = validated(NewApprovalsSerializer, request)["inspections"]
        approvals = protocols_approve(actor=signed_in(request), record_ids=ids)
        return Response(ApprovalSerializer(approvals, many=True).data, status=status.HTTP_201_CREATED)


class WaitingList(generics.ListAPIView):
    """The protocols that wait for approval, oldest first."""

    read_right = Right.VIEW
    queryset = Inspection.objects.none()
    serializer_class = WaitingProtocolSerializer

    def get_queryset(self) -> QuerySet[Inspection]:
        return waiting_records()


class RuleView(APIView):
    read_right = Right.VIEW
    write_right = Right.MANAGE

    @extend_schema(responses=ApprovalRuleSerializer)
    def get(self, request: Request) -> Response:
        return Response({"is_required": requirement_in_force() is not None})

    @extend_schema(request=ApprovalRuleSerializer, responses=ApprovalRuleSerializer)
    def put(self, request: Request) -> Response:
        rule = validated(ApprovalRuleSerializer, request)
        requirement_set(actor=signed_in(request), required=rule["is_required"])
        return Response(rule)
