from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.selectors import gauge_by_number
from gaugetrack.web.api import validated
from inspection.ledger.models import Inspection
from inspection.records.decisions import inspection_decide
from inspection.records.entry import Entry
from inspection.records.filters import InspectionFilter
from inspection.records.moving import inspection_move
from inspection.records.requests import MoveRecordSerializer, NewInspectionSerializer
from inspection.records.selectors import all_records
from inspection.records.serializers import DecisionSerializer, InspectionSerializer, VoidSerializer
from inspection.records.services import inspection_record, inspection_void

_KEY = OpenApiParameter(
    "Idempotency-Key",
    str,
    OpenApiParameter.HEADER,
    description="A repeat with the same key returns the first record.",
)
# It keeps no state, and each new one would copy its sixty fields.
_WRITER = InspectionSerializer()


class InspectionViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.INSPECT
    queryset = all_records()
    serializer_class = InspectionSerializer
    filterset_class = InspectionFilter

    @extend_schema(request=NewInspectionSerializer, responses={201: InspectionSerializer}, parameters=[_KEY])
    def create(self, request: Request) -> Response:
        fields = validated(NewInspectionSerializer, request)
        record, is_repeat = inspection_record(
            actor=signed_in(request),
            gauge=gauge_by_number(fields.pop("gauge"), to_lock=True),
            replaces=_record_to_replace(fields.pop("replaces", None)),
            void_reason=fields.pop("void_reason", ""),
            release_reason=fields.pop("release_reason", ""),
            entry=Entry(**fields),
            idempotency_key=request.headers.get("Idempotency-Key", ""),
        )
        if not (is_repeat or record.is_held):
            record.mark_as_new()
        headers = {"Idempotent-Replayed": "true"} if is_repeat else {}
        return Response(_WRITER.to_representation(record), status=status.HTTP_201_CREATED, headers=headers)

    @extend_schema(request=VoidSerializer)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, pk: str) -> Response:
        reason = validated(VoidSerializer, request)["reason"]
        record = inspection_void(actor=signed_in(request), record=self.get_object(), reason=reason)
        return Response(InspectionSerializer(record).data)

    @extend_schema(request=MoveRecordSerializer, responses={201: InspectionSerializer})
    @action(detail=True, methods=["post"])
    def move(self, request: Request, pk: str) -> Response:
        fields = validated(MoveRecordSerializer, request)
        gauge = gauge_by_number(fields.pop("gauge"))
        moved = inspection_move(actor=signed_in(request), record=self.get_object(), gauge=gauge, **fields)
        return Response(InspectionSerializer(moved).data, status=status.HTTP_201_CREATED)

    @extend_schema(request=DecisionSerializer)
    @action(detail=True, methods=["post"], write_right=Right.MANAGE)
    def decide(self, request: Request, pk: str) -> Response:
        decision = validated(DecisionSerializer, request)
        record = inspection_decide(actor=signed_in(request), record=self.get_object(), **decision)
        return Response(InspectionSerializer(record).data)


def _record_to_replace(pk: int | None) -> Inspection | None:
    if pk is None:
        return None
    try:
        return Inspection.objects.get(pk=pk)
    except Inspection.DoesNotExist:
        raise Refusal(Phrase("There is no record %(id)s.", id=pk), field="replaces") from None
