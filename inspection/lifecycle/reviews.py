from collections.abc import Sequence
from itertools import takewhile

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, save_changes
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.registry.models import Gauge, Loan
from inspection.lifecycle.models import Review
from inspection.records.models import Inspection
from inspection.records.selectors import valid_records


def review_open_if_needed(*, actor: Actor, gauge: Gauge, records: Sequence[Inspection]) -> None:
    """For the first failure after a spell of service. `records` are newest first."""
    failures = list(takewhile(lambda record: not record.outcome.passes, records))
    if not failures or not (len(failures) < len(records) or loans_in_doubt(failures[-1]).exists()):
        return
    review, is_new = Review.objects.get_or_create(failure=failures[-1])
    if is_new:
        audit_log(actor=actor, action="review.open", subject=review)


@transaction.atomic
def review_close(*, actor: Actor, review: Review, conclusion: str) -> Review:
    require(actor, Right.MANAGE)
    review = Review.objects.select_for_update().get(pk=review.pk)
    if review.closed_at is not None:
        raise Conflict(Phrase("This review is already closed."), code="already_closed")
    conclusion = checked_text(conclusion, field="conclusion", limit=4000, multiline=True)
    if not conclusion:
        raise Refusal(Phrase("Write what was found and what was done."), field="conclusion", code="required")
    changes = {"conclusion": conclusion, "closed_by": str(actor), "closed_at": timezone.now()}
    save_changes(actor=actor, action="review.close", subject=review, changes=changes)
    return review


def all_reviews() -> QuerySet[Review]:
    """A voided failure needs none, but one that was concluded stays on file."""
    reviews = Review.objects.filter(Q(failure__void=None) | Q(closed_at__isnull=False))
    return reviews.select_related("failure__gauge", "failure__decision").order_by("-failure__date", "-pk")


def open_reviews() -> QuerySet[Review]:
    return all_reviews().filter(closed_at=None)


def reviews_of(gauge: Gauge) -> QuerySet[Review]:
    """With only the date of each failure."""
    reviews = all_reviews().filter(failure__gauge=gauge).select_related(None).select_related("failure")
    return reviews.only("conclusion", "closed_at", "failure__date")


def last_pass_before(failure: Inspection) -> Inspection | None:
    earlier = Q(date__lt=failure.date) | Q(date=failure.date, first_entered_at__lt=failure.first_entered_at)
    return next((record for record in valid_records(failure.gauge).filter(earlier) if record.passed), None)


def loans_in_doubt(failure: Inspection) -> QuerySet[Loan]:
    """Every loan that overlaps the days from the last pass until the failure was entered."""
    loans = Loan.objects.filter(gauge=failure.gauge_id, issued_at__lte=failure.entered_at)
    if last_pass := last_pass_before(failure):
        loans = loans.exclude(returned_at__date__lt=last_pass.date)
    return loans.order_by("issued_at")
