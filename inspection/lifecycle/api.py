from datetime import date

import django_filters
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from gaugetrack.accounts.access import signed_in
from gaugetrack.accounts.roles import Right
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.api import GaugeSerializer
from gaugetrack.registry.filters import GaugeNumberFilter
from gaugetrack.registry.models import Loan, Move
from gaugetrack.registry.selectors import gauge_by_number
from gaugetrack.web.api import StrictSerializer, validated
from inspection.lifecycle.jobs import Expected, replacement_warnings, shortfalls
from inspection.lifecycle.models import Review
from inspection.lifecycle.reviews import (
    all_reviews,
    last_good_before,
    loans_in_doubt,
    review_close,
    rings_in_doubt,
)
from inspection.lifecycle.services import MOVES_BY_HAND, gauge_issue, gauge_move, gauge_return, set_return
from inspection.lifecycle.sets import partner_of
from inspection.lifecycle.takers import is_gauge_number


class LoanSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    gauge = serializers.CharField(help_text="The inventory number.")
    holder = serializers.CharField(help_text="A name, a former name or a badge.")
    shop = serializers.CharField(required=False, allow_blank=True)
    job = serializers.CharField(required=False, allow_blank=True)
    issued_at = serializers.DateTimeField(read_only=True)
    returned_at = serializers.DateTimeField(read_only=True, allow_null=True)
    gaugings = serializers.IntegerField(read_only=True, allow_null=True)

    def validate_holder(self, holder: str) -> str:
        """A client may pass on a scan. A bare number is let through, as a badge may share it by chance."""
        if not holder.isdigit() and is_gauge_number(holder):
            message = Phrase("“%(holder)s” is a gauge's number, not a holder.", holder=holder)
            raise serializers.ValidationError(str(message), code="holder_is_a_gauge")
        return holder


class NewLoanSerializer(LoanSerializer):
    expected_return = serializers.DateField(required=False, allow_null=True)
    expected_gaugings = serializers.IntegerField(required=False, allow_null=True, min_value=1)
    despite_warning = serializers.BooleanField(
        required=False, help_text="Issue a gauge that will not last to that day or for those gaugings."
    )


class IssuedSerializer(LoanSerializer):
    warnings = serializers.SerializerMethodField()
    issued_with = serializers.SerializerMethodField(
        help_text="The other gauge of its set, which went out too."
    )

    def get_issued_with(self, loan: Loan) -> str | None:
        partner = partner_of(loan.gauge)
        return None if partner is None else partner.number

    def get_warnings(self, loan: Loan) -> list[str]:
        issued = list(filter(None, (loan.gauge, partner_of(loan.gauge))))
        expected = self.context.get("expected", Expected())
        return [str(warning) for warning in (*replacement_warnings(issued), *shortfalls(issued, expected))]


class ReturnSerializer(StrictSerializer):
    gauge = serializers.CharField()
    whole_set = serializers.BooleanField(
        required=False, help_text="Take back the other gauge of its set too."
    )
    gaugings = serializers.IntegerField(required=False, allow_null=True)


class NewMoveSerializer(StrictSerializer):
    gauge = serializers.CharField()
    action = serializers.ChoiceField([move.value for move in MOVES_BY_HAND])
    reason = serializers.CharField(required=False, allow_blank=True)


class MoveSerializer(serializers.ModelSerializer):
    gauge = serializers.CharField()
    action = serializers.CharField()
    status = serializers.CharField(source="target")
    by = serializers.CharField(source="user_name")

    class Meta:
        model = Move
        fields = ["id", "gauge", "action", "status", "at", "by", "reason"]


class ReviewSerializer(StrictSerializer):
    inspection = serializers.IntegerField(source="pk", read_only=True)
    gauge = serializers.CharField(source="failure.gauge", read_only=True)
    conclusion = serializers.CharField()
    closed_by = serializers.CharField(read_only=True)
    closed_at = serializers.DateTimeField(read_only=True, allow_null=True)


class RingInDoubtSerializer(serializers.Serializer):
    gauge = serializers.CharField(source="record.gauge.number")
    inspection = serializers.IntegerField(source="record.pk")
    date = serializers.DateField(source="record.date")
    names_the_plug = serializers.BooleanField()


class ReviewWithLoansSerializer(ReviewSerializer):
    last_passed_on = serializers.SerializerMethodField()
    loans = serializers.SerializerMethodField()
    rings = serializers.SerializerMethodField()

    def get_last_passed_on(self, review: Review) -> date | None:
        good = last_good_before(review.failure)
        return None if good is None else good.day

    @extend_schema_field(RingInDoubtSerializer(many=True))
    def get_rings(self, review: Review) -> object:
        return RingInDoubtSerializer(rings_in_doubt(review.failure), many=True).data

    @extend_schema_field(LoanSerializer(many=True))
    def get_loans(self, review: Review) -> object:
        return LoanSerializer(loans_in_doubt(review.failure).select_related("gauge"), many=True).data


class MoveFilter(django_filters.FilterSet):
    gauge = GaugeNumberFilter(field_name="gauge__number_key")


class LoanFilter(MoveFilter):
    open = django_filters.BooleanFilter("returned_at", "isnull")


class ReviewFilter(django_filters.FilterSet):
    gauge = GaugeNumberFilter(field_name="failure__gauge__number_key")
    open = django_filters.BooleanFilter("closed_at", "isnull")


class LoanViewSet(mixins.ListModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.ISSUE
    queryset = Loan.objects.select_related("gauge").order_by("-id")
    serializer_class = LoanSerializer
    filterset_class = LoanFilter

    @extend_schema(request=NewLoanSerializer, responses={201: IssuedSerializer})
    def create(self, request: Request) -> Response:
        fields = validated(NewLoanSerializer, request)
        expected = Expected(
            fields.pop("expected_return", None),
            fields.pop("expected_gaugings", None),
            fields.pop("despite_warning", False),
        )
        gauge = gauge_by_number(fields.pop("gauge"))
        loan = gauge_issue(actor=signed_in(request), gauge=gauge, expected=expected, **fields)
        issued = IssuedSerializer(loan, context={"expected": expected})
        return Response(issued.data, status=status.HTTP_201_CREATED)

    @extend_schema(request=ReturnSerializer)
    @action(detail=False, methods=["post"], url_path="return")
    def take_back(self, request: Request) -> Response:
        fields = validated(ReturnSerializer, request)
        fields |= {"actor": signed_in(request), "gauge": gauge_by_number(fields["gauge"])}
        loan = set_return(**fields)[0] if fields.pop("whole_set", False) else gauge_return(**fields)
        return Response(LoanSerializer(loan).data)


class MoveViewSet(mixins.ListModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.ISSUE
    queryset = Move.objects.select_related("gauge").order_by("-id")
    serializer_class = MoveSerializer
    filterset_class = MoveFilter

    @extend_schema(request=NewMoveSerializer, responses={201: GaugeSerializer})
    def create(self, request: Request) -> Response:
        fields = validated(NewMoveSerializer, request)
        gauge = gauge_move(actor=signed_in(request), gauge=gauge_by_number(fields.pop("gauge")), **fields)
        return Response(GaugeSerializer(gauge).data, status=status.HTTP_201_CREATED)


class ReviewViewSet(mixins.ListModelMixin, viewsets.GenericViewSet):
    read_right = Right.VIEW
    write_right = Right.MANAGE
    queryset = all_reviews()
    serializer_class = ReviewSerializer
    filterset_class = ReviewFilter

    @extend_schema(responses=ReviewWithLoansSerializer)
    def retrieve(self, request: Request, pk: str) -> Response:
        return Response(ReviewWithLoansSerializer(self.get_object()).data)

    @action(detail=True, methods=["post"])
    def close(self, request: Request, pk: str) -> Response:
        fields = validated(ReviewSerializer, request)
        return Response(
            ReviewSerializer(review_close(actor=signed_in(request), review=self.get_object(), **fields)).data
        )
