from collections.abc import Collection, Iterable, Sequence
from datetime import date
from typing import TypeAlias

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from devices.web.models import Equipment
from gaugetrack.accounts.actors import SCHEDULER, Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_entry, save_changes
from gaugetrack.database.inserting import insert_many
from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.database.turns import stint
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import IN_SERVICE, Status
from gaugetrack.registry.models import Gauge
from inspection.alerts.causes import (
    GAUGE_COLUMNS,
    Cause,
    equipment_causes,
    gauge_causes,
    may_have_cause,
    standing_causes,
)
from inspection.alerts.models import URGENT_KINDS, Alert, AlertKind
from inspection.alerts.raising import alerts_save_and_route, loading_history
from inspection.ledger.models import Inspection
from inspection.standing.cases import Case, case_of

__all__ = [
    "alert_acknowledge",
    "alerts_follow_corrections",
    "alerts_follow_equipment",
    "alerts_follow_gauge",
    "alerts_sweep",
    "loading_history",
]

# Small enough that a technician's save never waits long behind the sweep.
_GAUGES_PER_TRANSACTION = 500

_OPEN_OF_A_GAUGE = Prepared(Alert.objects.filter(gauge=Slot(), closed_at=None))

_Wanted: TypeAlias = Iterable[tuple[Gauge | Equipment, Iterable[Cause]]]


def alerts_follow_gauge(
    *,
    actor: Actor,
    gauge: Gauge,
    laboratory: Laboratory,
    case: Case | None = None,
    latest: Inspection | None = None,
) -> None:
    """Raise and close a gauge's alerts to match its state. The caller holds the gauge's lock.

    `latest` is for callers of release 0.1.0, and is not read: the whole history decides.
    """
    causes = list(
        gauge_causes(gauge, timezone.localdate(), laboratory, to_reinspect=gauge.needs_reinspection)
    )
    if gauge.status in (Status.BLOCKED, Status.AWAITING_DECISION):
        causes += standing_causes(case or case_of(gauge))
    _reconcile(actor, [(gauge, causes)], _OPEN_OF_A_GAUGE.all(gauge.pk))


def alerts_sweep() -> int:
    """Bring the alerts up to today, however many days were missed. Returns how many it raised."""
    laboratory, today = Laboratory.current(), timezone.localdate()
    to_reinspect = set(Gauge.objects.to_reinspect().values_list("pk", flat=True))
    candidates = Gauge.objects.filter(may_have_cause(today, laboratory)).only(*GAUGE_COLUMNS)
    # A first look without locks, as on most days few gauges change.
    wanted = {
        (gauge.pk, cause.kind, cause.key)
        for gauge in candidates.iterator()
        for cause in gauge_causes(gauge, today, laboratory, to_reinspect=gauge.pk in to_reinspect)
    }
    standing = set(_swept_alerts().filter(equipment=None).values_list("gauge_id", "kind", "cause"))
    return _gauges_reconcile({pk for pk, *_ in wanted ^ standing}) + alerts_follow_equipment()


def alerts_follow_corrections() -> int:
    """The register corrects limits without knowing of alerts, so the scheduler looks."""
    wanted = Gauge.objects.to_reinspect().filter(status__in=IN_SERVICE).values_list("pk", flat=True)
    standing = Alert.objects.filter(closed_at=None, kind=AlertKind.LIMITS_CORRECTED)
    return _gauges_reconcile(set(wanted) ^ set(standing.values_list("gauge_id", flat=True)))


def alerts_follow_equipment() -> int:
    laboratory, today = Laboratory.current(), timezone.localdate()
    standing = Alert.objects.filter(closed_at=None, equipment__isnull=False)
    wanted = {
        (equipment.pk, cause.kind, cause.key)
        for equipment in Equipment.objects.all()
        for cause in equipment_causes(equipment, today, laboratory)
    }
    if wanted == set(standing.values_list("equipment_id", "kind", "cause")):
        return 0
    with transaction.atomic():
        locked = list(Equipment.objects.select_for_update(no_key=True).order_by("pk"))
        causes = [(equipment, equipment_causes(equipment, today, laboratory)) for equipment in locked]
        return _reconcile(SCHEDULER, causes, standing.filter(equipment__in=locked))


@transaction.atomic
def alert_acknowledge(*, actor: Actor, alert: Alert) -> Alert:
    """Say that somebody has it in hand. It stays open, and the first to say so is the one on record."""
    require(actor, Right.ISSUE)
    alert = Alert.objects.select_for_update(no_key=True).get(pk=alert.pk)
    if alert.acknowledged_at is None:
        changes = {"acknowledged_at": timezone.now(), "acknowledged_by": str(actor)}
        save_changes(actor=actor, action="alert.acknowledge", subject=alert, changes=changes)
    return alert


def _swept_alerts() -> QuerySet[Alert]:
    """The others change only with a record or a move, in its transaction."""
    return Alert.objects.filter(closed_at=None).exclude(kind__in=URGENT_KINDS)


def _gauges_reconcile(gauge_ids: Collection[int | None]) -> int:
    ordered, raised = sorted(filter(None, gauge_ids)), 0
    for start in range(0, len(ordered), _GAUGES_PER_TRANSACTION):
        raised += _batch_reconcile(ordered[start : start + _GAUGES_PER_TRANSACTION], timezone.localdate())
    return raised


@stint()
def _batch_reconcile(gauge_ids: Sequence[int], today: date) -> int:
    batch = Gauge.objects.filter(pk__in=gauge_ids)
    gauges = list(batch.select_for_update(no_key=True).only(*GAUGE_COLUMNS).order_by("pk"))
    moved = Gauge.objects.filter(pk__in=[gauge.pk for gauge in gauges if gauge.limits_moved_at])
    to_reinspect = set(moved.to_reinspect().values_list("pk", flat=True))
    laboratory = Laboratory.current()
    wanted = [
        (gauge, gauge_causes(gauge, today, laboratory, to_reinspect=gauge.pk in to_reinspect))
        for gauge in gauges
    ]
    return _reconcile(SCHEDULER, wanted, _swept_alerts().filter(gauge__in=gauge_ids))


def _reconcile(actor: Actor, wanted: _Wanted, standing: Iterable[Alert]) -> int:
    """`wanted` lists every subject of `standing`, and holds either gauges or equipment."""
    gone = {(alert.gauge_id or alert.equipment_id, alert.kind, alert.cause): alert for alert in standing}
    subjects: dict[int | None, dict[str, Gauge | Equipment]] = {}
    new, now = [], timezone.now()
    for subject, causes in wanted:
        subjects[subject.pk] = about = {"gauge" if isinstance(subject, Gauge) else "equipment": subject}
        for cause in causes:
            if gone.pop((subject.pk, cause.kind, cause.key), None) is None:
                sentences = [sentence.to_stored() for sentence in cause.sentences]
                details = {"kind": cause.kind, "cause": cause.key, "inspection": cause.record}
                new.append(Alert(**about, **details, stored_sentences=sentences, raised_at=now))
    for (subject_id, *_), alert in gone.items():
        for name, subject in subjects[subject_id].items():
            setattr(alert, name, subject)  # Spares a query for each audit row's label.
    if gone:
        Alert.objects.filter(pk__in=[alert.pk for alert in gone.values()]).update(closed_at=now)
    if new:
        alerts_save_and_route(new)
    entries = [
        audit_entry(actor=actor, action=action, subject=alert, after={"kind": alert.kind})
        for action, alerts in (("alert.close", gone.values()), ("alert.raise", new))
        for alert in alerts
    ]
    insert_many(entries)
    return len(new)
