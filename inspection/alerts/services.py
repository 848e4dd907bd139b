from collections.abc import Sequence
from datetime import date, timedelta
from itertools import islice

from django.db import transaction
from django.utils import timezone

from gaugetrack.accounts.actors import SCHEDULER, Actor
from gaugetrack.audit.models import AuditEntry
from gaugetrack.audit.services import audit_entry
from gaugetrack.common.phrases import Phrase
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from inspection.alerts.models import Alert, AlertKind
from inspection.records.models import Inspection

_DUE_KINDS = (AlertKind.DUE_SOON, AlertKind.OVERDUE)
# Small enough that a technician's save never waits long behind the sweep.
_GAUGES_PER_TRANSACTION = 500


def alerts_follow_gauge(
    *, actor: Actor, gauge: Gauge, latest: Inspection | None, laboratory: Laboratory
) -> None:
    """Raise and close a gauge's alerts to match its state. The caller holds the gauge's lock."""
    wanted = _due_alerts(gauge, timezone.localdate(), laboratory)
    if latest is not None and not latest.passed:
        wanted.append(_record_alert(gauge, latest))
    _reconcile(actor, wanted, list(gauge.alerts.filter(closed_at=None)))


def alerts_sweep() -> int:
    """Bring due and overdue alerts up to today, however many days were missed. Returns how many it raised."""
    laboratory, today = Laboratory.current(), timezone.localdate()
    horizon = today + timedelta(days=laboratory.due_soon_days)
    open_due = Alert.objects.filter(closed_at=None, kind__in=_DUE_KINDS)
    concerned = {
        *Gauge.objects.filter(due_date__lte=horizon).values_list("pk", flat=True),
        *open_due.values_list("gauge_id", flat=True),
    }
    pending, raised = iter(sorted(concerned)), 0
    while batch := list(islice(pending, _GAUGES_PER_TRANSACTION)):
        with transaction.atomic():
            gauges = Gauge.objects.select_for_update(no_key=True).filter(pk__in=batch).order_by("pk")
            wanted = [alert for gauge in gauges for alert in _due_alerts(gauge, today, laboratory)]
            raised += _reconcile(
                SCHEDULER, wanted, list(open_due.filter(gauge__in=batch).select_related("gauge"))
            )
    return raised


def _record_alert(gauge: Gauge, record: Inspection) -> Alert:
    kind, findings = record.outcome.value, record.findings
    if record.awaits_decision:
        kind, findings = (
            AlertKind.DECISION,
            [Phrase("A reading is within U of a limit, so a manager has to decide.")],
        )
    elif record.is_held:
        findings = [Phrase("Turned down by a manager: %(reason)s", reason=record.decision.reason)]
    sentences = [finding.to_stored() for finding in findings]
    return Alert(gauge=gauge, kind=kind, cause=str(record.pk), stored_sentences=sentences, inspection=record)


def _due_alerts(gauge: Gauge, today: date, laboratory: Laboratory) -> list[Alert]:
    if gauge.due_date is None or (gauge.due_date - today).days > laboratory.due_soon_days:
        return []
    if gauge.due_date < today:
        kind, sentence = AlertKind.OVERDUE, Phrase("Its inspection was due on %(day)s.", day=gauge.due_date)
    else:
        kind, sentence = AlertKind.DUE_SOON, Phrase("Its inspection is due on %(day)s.", day=gauge.due_date)
    return [
        Alert(
            gauge=gauge, kind=kind, cause=gauge.due_date.isoformat(), stored_sentences=[sentence.to_stored()]
        )
    ]


def _reconcile(actor: Actor, wanted: Sequence[Alert], standing: Sequence[Alert]) -> int:
    def identity(alert: Alert) -> tuple[int, str, str]:
        return alert.gauge_id, alert.kind, alert.cause

    wanted_causes, standing_causes = set(map(identity, wanted)), set(map(identity, standing))
    gone = [alert for alert in standing if identity(alert) not in wanted_causes]
    new = [alert for alert in wanted if identity(alert) not in standing_causes]
    if gone:
        Alert.objects.filter(pk__in=[alert.pk for alert in gone]).update(closed_at=timezone.now())
    Alert.objects.bulk_create(new)
    AuditEntry.objects.bulk_create(
        audit_entry(actor=actor, action=action, subject=alert)
        for action, alerts in (("alert.close", gone), ("alert.raise", new))
        for alert in alerts
    )
    return len(new)
