from datetime import UTC, date, datetime
from unittest import mock

import pytest
from django.core.exceptions import PermissionDenied

from gaugetrack.accounts.models import User
from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.database.models import PermanentRowError
from inspection.alerts.models import Alert
from inspection.alerts.selectors import open_alerts
from inspection.laboratory_settings.services import rules_change
from inspection.ledger.models import Inspection
from inspection.records.services import inspection_void
from inspection.schedule.services import gauge_set_interval


def state(gauge):
    gauge.refresh_from_db()
    return (
        gauge.verdict,
        gauge.status,
        gauge.due_date,
        [alert.kind for alert in open_alerts().filter(gauge=gauge)],
    )


def test_a_pass_sets_the_due_date(plug, inspect):
    inspect(plug, go="24.997")
    assert state(plug) == ("usable", "in-store", date(2027, 9, 2), ["near-limit"])


@pytest.mark.parametrize(
    ("day", "months", "due"),
    [
        ("2026-08-31", 6, date(2027, 2, 28)),
        ("2023-08-31", 6, date(2024, 2, 29)),
        ("2024-02-29", 12, date(2025, 2, 28)),
    ],
)
def test_a_due_date_is_cut_to_the_end_of_the_month(add_gauge, inspect, day, months, due):
    gauge = add_gauge(interval_months=months)
    inspect(gauge, on=day)
    assert gauge.due_date == due


@pytest.mark.parametrize(("go", "verdict"), [("24.9969", "worn-out"), ("25.0051", "rejected")])
def test_a_failure_blocks_the_gauge_and_raises_an_alert(plug, inspect, go, verdict):
    inspect(plug, on="2026-08-01")
    inspect(plug, go=go)
    assert state(plug) == (verdict, "blocked", None, [verdict])
    assert go in open_alerts().get().message


def test_the_record_is_not_saved_without_its_alert(plug, inspect):
    with (
        mock.patch.object(Alert.objects, "bulk_create", side_effect=OSError("disk full")),
        pytest.raises(OSError, match="disk full"),
    ):
        inspect(plug, go="24.99")
    assert not Inspection.objects.exists()
    assert state(plug) == ("", "awaiting-inspection", None, [])


def test_today_is_the_laboratorys_day(plug, inspect, time_machine):
    time_machine.move_to(datetime(2026, 9, 2, 21, 30, tzinfo=UTC))
    assert inspect(plug).date == date(2026, 9, 3)
    with pytest.raises(Refusal, match="in the future"):
        inspect(plug, on="2026-09-04")


def test_a_back_dated_record_does_not_outrank_a_later_one(plug, inspect):
    inspect(plug, go="24.99")
    inspect(plug, on="2026-08-01")
    assert state(plug) == ("worn-out", "blocked", None, ["worn-out"])


def test_a_void_returns_the_gauge_to_its_previous_record(plug, inspect, technician, manager):
    first = inspect(plug, on="2026-08-01")
    inspection_void(actor=manager, record=inspect(plug, go="24.99"), reason="wrong gauge")
    assert state(plug) == ("new-conforming", "in-store", date(2027, 8, 1), [])
    inspection_void(actor=technician, record=first, reason="wrong too")
    assert state(plug) == ("", "awaiting-inspection", None, [])
    assert Inspection.objects.count() == 2


def test_a_void_needs_a_reason_and_happens_once(plug, inspect, technician):
    record = inspect(plug)
    with pytest.raises(Refusal, match="Say why"):
        inspection_void(actor=technician, record=record, reason=" ")
    inspection_void(actor=technician, record=record, reason="slip")
    with pytest.raises(Conflict, match="already void"):
        inspection_void(actor=technician, record=record, reason="slip")


def test_only_a_manager_voids_another_persons_record(plug, inspect, manager):
    record = inspect(plug)
    with pytest.raises(PermissionDenied):
        inspection_void(
            actor=User.objects.create(username="other", role="technician"), record=record, reason="x"
        )
    assert inspection_void(actor=manager, record=record, reason="x").is_void


def test_a_replacement_voids_the_original_and_takes_its_place_in_the_day(plug, inspect):
    morning = inspect(plug)
    inspect(plug, go="24.99")
    corrected = inspect(plug, go="25.002", replaces=morning, void_reason="typo")
    assert Inspection.objects.get(pk=morning.pk).is_void
    assert corrected.replaces == morning
    assert state(plug)[0] == "worn-out"
    with pytest.raises(Conflict, match="already replaced"):
        inspect(plug, replaces=morning, void_reason="again")


def test_a_refused_replacement_leaves_the_original_valid(plug, inspect):
    record = inspect(plug)
    with pytest.raises(Refusal):
        inspect(plug, go="250", replaces=record, void_reason="typo")
    assert not Inspection.objects.get().is_void


def test_a_record_cannot_be_changed_or_deleted(plug, inspect):
    record = inspect(plug)
    for change in (record.save, record.delete, lambda: Inspection.objects.update(verdict="usable")):
        with pytest.raises(PermanentRowError):
            change()


def test_a_changed_interval_moves_the_due_date(plug, add_gauge, inspect, manager):
    other = add_gauge()
    inspect(plug)
    inspect(other)
    gauge_set_interval(actor=manager, gauge=plug, interval_months=3)
    rules_change(actor=manager, interval_months=6)
    assert (state(plug)[2], state(other)[2]) == (date(2026, 12, 2), date(2027, 3, 2))


def test_every_change_leaves_an_audit_row(plug, inspect, manager):
    inspection_void(actor=manager, record=inspect(plug, go="24.99"), reason="slip")
    assert list(AuditEntry.objects.order_by("id").values_list("action", flat=True)) == [
        "gauge.register",
        "inspection.record",
        "gauge.standing",
        "alert.raise",
        "inspection.void",
        "gauge.voided",
        "gauge.standing",
        "alert.close",
    ]
