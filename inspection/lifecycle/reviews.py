from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, save_changes
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.common.verdict import Verdict
from gaugetrack.registry.models import Gauge, Loan
from inspection.ledger.models import Inspection
from inspection.ledger.selectors import valid_records
from inspection.lifecycle.models import Review
from inspection.standing.cases import Case, case_of
from inspection.standing.history import Outcome, Result
from inspection.standing.models import Ruling
from inspection.standing.plugs import gauges_of_its_thread


def reviews_follow_case(*, actor: Actor, case: Case) -> None:
    """Open one for each standing failure that is the first after a spell of service."""
    if not case.standing.failures:
        return
    standing = {failure.record.id for failure in case.standing.failures}
    has_served, is_first = case.history.has_carried_dates, True
    for record in case.history.records:
        if record.id in standing:
            failure = case.rows[record.id]
            review_open_after_service(actor=actor, failure=failure, has_served=has_served, is_first=is_first)
            has_served = is_first = False
        elif record.result == Result.FAILED and not record.is_void:
            has_served = False
        elif record.result == Result.PASSED and not record.is_void:
            has_served = has_served or is_first or not record.is_back_dated


def review_open_if_needed(*, actor: Actor, gauge: Gauge, records: Sequence[Inspection]) -> None:
    """As release 0.1.0 offered it. The whole history decides, so `records` are not read."""
    reviews_follow_case(actor=actor, case=case_of(gauge))


def review_open_after_service(*, actor: Actor, failure: Inspection, has_served: bool, is_first: bool) -> None:
    """Of a standing failure. For the first of them, a loan shows service as well as a pass does."""
    if not (has_served or (is_first and loans_in_doubt(failure).exists())):
        return
    review, is_new = Review.objects.get_or_create(failure=failure)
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
    """A failure that a manager voided needs none, but one that was concluded stays on file."""
    voided = Ruling.objects.filter(failure=OuterRef("failure"), outcome=Outcome.VOIDED)
    reviews = Review.objects.filter(~Exists(voided) | Q(closed_at__isnull=False))
    return reviews.select_related("failure__gauge", "failure__decision").order_by("-failure__date", "-pk")


def open_reviews() -> QuerySet[Review]:
    return all_reviews().filter(closed_at=None)


def reviews_of(gauge: Gauge) -> QuerySet[Review]:
    """With only the date of each failure."""
    reviews = all_reviews().filter(failure__gauge=gauge).select_related(None).select_related("failure")
    return reviews.only("conclusion", "closed_at", "failure__date")


def last_pass_before(failure: Inspection) -> Inspection | None:
    earlier = Q(date__lt=failure.date) | Q(date=failure.date, pk__lt=failure.pk)
    accepted = Q(is_held=False) | Q(decision__accepted=True)
    passing = [verdict.value for verdict in Verdict if verdict.passes]
    return valid_records(failure.gauge).filter(earlier, accepted, verdict__in=passing).first()


class LastGood(NamedTuple):
    """When a gauge was last known to be good. Without a record, the day is from an earlier register."""

    day: date
    record: Inspection | None


def last_good_before(failure: Inspection) -> LastGood | None:
    record, carried = last_pass_before(failure), failure.gauge.carried_inspected_on
    if carried is not None and carried <= failure.date and (record is None or record.date < carried):
        return LastGood(carried, None)
    return None if record is None else LastGood(record.date, record)


def loans_in_doubt(failure: Inspection) -> QuerySet[Loan]:
    """Every loan that overlaps the time from the last pass until the failure was entered."""
    before = Q(issued_after__lt=failure.pk) | Q(issued_after=None, issued_at__lte=failure.entered_at)
    loans = Loan.objects.filter(before, gauge=failure.gauge_id)
    if good := last_good_before(failure):
        since = Q(returned_at=None) | Q(returned_at__date__gte=good.day)
        loans = loans.filter(since | Q(returned_after__gte=good.record.pk) if good.record else since)
    return loans.order_by("pk")


class RingInDoubt(NamedTuple):
    """A record that names no plug may have been made with this one."""

    record: Inspection
    names_the_plug: bool


def rings_in_doubt(failure: Inspection) -> list[RingInDoubt]:
    """The passes that rest on a failed check plug, since it was last known to be good."""
    plug = failure.gauge
    if not any(element.thread for element in failure.limits.elements):
        return []
    codes = {element.code for element in failure.limits.elements}
    records = Inspection.objects.filter(gauge__in=gauges_of_its_thread(plug), void=None)
    if good := last_good_before(failure):
        records = records.filter(date__gte=good.day)
    found = []
    for record in records.select_related("gauge", "decision").order_by("pk"):
        plugs = {check.gauge_id for check in record.checks if check.plug.code in codes}
        is_before = record.pk < failure.pk or record.date < failure.date
        if is_before and record.outcome.passes and plugs & {plug.pk, None}:
            found.append(RingInDoubt(record, plug.pk in plugs))
    return found
