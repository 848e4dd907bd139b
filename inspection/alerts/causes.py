"""What calls for an alert."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from django.db.models import Q

from devices.web.models import Equipment
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.verdict import Verdict
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import IN_SERVICE, Status
from gaugetrack.registry.models import Gauge
from inspection.alerts.models import AlertKind
from inspection.ledger.models import Inspection
from inspection.standing.cases import Case
from inspection.standing.rule import State
from inspection.standing.wording import questions_for_the_manager

# All that `gauge_causes` and an alert's label read.
GAUGE_COLUMNS = (
    *("number", "status", "holder", "verdict", "advice"),
    *("due_date", "wear_used", "gaugings_left", "limits_moved_at"),
)


class Cause(NamedTuple):
    kind: str
    key: str
    sentences: Sequence[Phrase]
    record: Inspection | None = None


def record_cause(record: Inspection) -> Cause:
    """Of a record that did not pass."""
    kind, findings = record.outcome.value, record.findings
    if record.awaits_decision:
        kind = AlertKind.DECISION
        findings = [hold.sentence for hold in record.holds]
    elif record.is_held:
        findings = [Phrase("Turned down by a manager: %(reason)s", reason=record.decision.reason)]
    return Cause(kind, str(record.pk), findings, record)


def standing_causes(case: Case) -> Iterator[Cause]:
    """A failure is in hand once the gauge is repaired."""
    standing, failure = case.standing, case.failure
    if failure is not None and not all(each.is_repaired for each in standing.failures):
        yield record_cause(failure)
    asked_about = failure if failure and (failure.is_void or case.latest is None) else case.latest
    if standing.state == State.UNDECIDED and asked_about is not None:
        yield Cause(AlertKind.DECISION, str(asked_about.pk), questions_for_the_manager(case), asked_about)


def may_have_cause(today: date, laboratory: Laboratory) -> Q:
    """Every gauge for which `gauge_causes` gives anything, and a few more."""
    return Q(status__in=IN_SERVICE) & (
        Q(due_date__lte=today + timedelta(days=laboratory.due_soon_days))
        | Q(wear_used__gt=(laboratory.near_limit_percent - 1) / 100)
        | Q(gaugings_left__lte=0)
        | Q(limits_moved_at__isnull=False)
    )


def gauge_causes(gauge: Gauge, today: date, laboratory: Laboratory, *, to_reinspect: bool) -> Iterator[Cause]:
    is_replaced = gauge.status == Status.BLOCKED and gauge.advice and not gauge.holder
    if gauge.status not in IN_SERVICE or is_replaced:
        return
    if (due := gauge.due_date) is not None and (due - today).days <= laboratory.due_soon_days:
        if due < today:
            yield Cause(AlertKind.OVERDUE, str(due), [Phrase("Its inspection was due on %(day)s.", day=due)])
        else:
            yield Cause(AlertKind.DUE_SOON, str(due), [Phrase("Its inspection is due on %(day)s.", day=due)])
    if to_reinspect:
        sentence = Phrase("Its limits were corrected after its last inspection, so it needs a new one.")
        yield Cause(AlertKind.LIMITS_CORRECTED, "", [sentence])
    # A gauge that failed, or may have, is already stopped for a better reason.
    if not gauge.verdict or not Verdict(gauge.verdict).passes or gauge.status == Status.AWAITING_DECISION:
        return
    if gauge.gaugings_left is not None and gauge.gaugings_left <= 0:
        sentence = Phrase("It has made all the gaugings allowed between inspections.")
        yield Cause(AlertKind.GAUGINGS_USED, "", [sentence])
    if gauge.wear_used is not None and (used := int(gauge.wear_used * 100)) >= laboratory.near_limit_percent:
        sentence = Phrase("It has used %(percent)s %% of its wear allowance.", percent=used)
        yield Cause(AlertKind.NEAR_LIMIT, str(used), [sentence])


def equipment_causes(equipment: Equipment, today: date, laboratory: Laboratory) -> Iterator[Cause]:
    until = equipment.valid_until
    if not equipment.is_active or until is None or (until - today).days > laboratory.due_soon_days:
        return
    if until < today:
        sentence = Phrase("Its certificate expired on %(day)s, so it cannot be used.", day=until)
        yield Cause(AlertKind.REFERENCE_EXPIRED, str(until), [sentence])
    else:
        sentence = Phrase("Its certificate is valid until %(day)s.", day=until)
        yield Cause(AlertKind.REFERENCE_EXPIRING, str(until), [sentence])
