from datetime import date

import pytest
from django.utils import timezone

from devices.web.equipment import equipment_add, equipment_update
from gaugetrack.audit.models import AuditEntry
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from inspection.alerts.models import Alert
from inspection.alerts.selectors import open_alerts
from inspection.alerts.services import alerts_follow_gauge, alerts_sweep
from inspection.delivery.scheduler import scheduler_beat
from inspection.laboratory_settings.services import rules_change
from inspection.lifecycle.services import gauge_move


def kinds():
    return sorted(alert.kind for alert in open_alerts())


# GO's allowance runs from 25.001 down to 24.997, so 80 % is 24.9978.
@pytest.mark.parametrize(
    ("go", "expected"),
    [("24.99781", []), ("24.9978", ["near-limit"]), ("24.997", ["near-limit"]), ("24.9969", ["worn-out"])],
)
def test_nearing_the_limit_starts_exactly_at_the_setting(plug, inspect, go, expected):
    inspect(plug, go=go)
    assert kinds() == expected
    assert alerts_sweep() == 0
    assert kinds() == expected


def test_a_changed_setting_raises_and_closes_near_limit_alerts(plug, inspect, manager):
    inspect(plug, go="24.9982")
    rules_change(actor=manager, near_limit_percent=70)
    assert open_alerts().get().message == "It has used 70 % of its wear allowance."
    rules_change(actor=manager, near_limit_percent=71)
    assert kinds() == []


@pytest.mark.parametrize(
    ("left", "expected"), [(1, []), (0, ["gaugings-used-up"]), (-5, ["gaugings-used-up"])]
)
def test_gaugings_used_up(plug, inspect, left, expected):
    inspect(plug)
    Gauge.objects.update(gaugings_left=left)
    alerts_sweep()
    assert kinds() == expected


def test_corrected_limits_are_noticed_at_the_next_beat_and_closed_by_an_inspection(plug, inspect):
    inspect(plug)
    scheduler_beat()
    Gauge.objects.update(limits_moved_at=timezone.now())
    scheduler_beat()
    assert kinds() == ["limits-corrected"]
    inspect(plug)
    assert kinds() == []


@pytest.mark.parametrize("action", ["repair", "lose", "write-off"])
@pytest.mark.parametrize("record", [{"go": "24.99"}, {"go": "24.997", "on": "2025-01-01"}])
def test_a_gauge_out_of_service_has_no_open_alert(plug, inspect, manager, action, record):
    inspect(plug, **record)
    assert kinds()
    gauge_move(actor=manager, gauge=plug, action=action, reason="Because")
    alerts_sweep()
    assert kinds() == []


def test_a_certificate_warns_then_expires_and_a_new_one_closes_the_alert(
    manager, today, time_machine, api_as
):
    blocks = equipment_add(actor=manager, kind="blocks", name="Set 2", valid_until=today)
    scheduler_beat()
    (listed,) = api_as("viewer").get("/api/v1/alerts/").json()["results"]
    assert (listed["gauge"], listed["equipment"], listed["kind"]) == (None, "Set 2", "reference-expiring")
    time_machine.shift(24 * 3600)
    scheduler_beat()
    assert kinds() == ["reference-expired"]
    equipment_update(actor=manager, equipment=blocks, valid_until=date(2027, 9, 1))
    scheduler_beat()
    assert (kinds(), Alert.objects.count()) == ([], 2)


def test_a_gauge_with_nothing_to_raise_costs_one_query(plug, inspect, technician, django_assert_num_queries):
    record = inspect(plug)
    with django_assert_num_queries(1):
        alerts_follow_gauge(actor=technician, gauge=plug, latest=record, laboratory=Laboratory())


def test_the_first_acknowledgement_stands_and_leaves_the_alert_open(plug, inspect, api_as):
    inspect(plug, go="24.99")
    url = f"/api/v1/alerts/{open_alerts().get().pk}/acknowledge/"
    assert api_as("viewer").post(url).status_code == 403
    assert api_as("storekeeper").post(url).json()["acknowledged_by"] == "storekeeper"
    assert api_as("manager").post(url).json()["acknowledged_by"] == "storekeeper"
    assert kinds() == ["worn-out"]
    assert api_as("viewer").get("/api/v1/alerts/?state=unacknowledged").json()["count"] == 0
    assert AuditEntry.objects.get(action="alert.acknowledge").actor_name == "storekeeper"
