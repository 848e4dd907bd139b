from datetime import UTC, datetime, timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext

from gaugetrack.audit.models import AuditEntry
from gaugetrack.registry.models import Gauge
from inspection.alerts.models import Alert
from inspection.alerts.selectors import open_alerts
from inspection.alerts.tasks import sweep
from inspection.delivery.scheduler import scheduler_beat


def kinds():
    return [alert.kind for alert in open_alerts()]


def test_an_alert_follows_the_due_date_and_closes_with_the_next_pass(plug, inspect, time_machine):
    inspect(plug)
    for month, day, expected in [(8, 2, []), (8, 3, ["due-soon"]), (9, 2, ["due-soon"]), (9, 3, ["overdue"])]:
        time_machine.move_to(datetime(2027, month, day, 9, tzinfo=UTC))
        sweep()
        assert kinds() == expected
    assert sweep() == 0
    inspect(plug)
    assert kinds() == []
    assert Alert.objects.count() == 2
    assert AuditEntry.objects.filter(action="alert.raise", actor_name="scheduler").count() == 2


def test_a_back_dated_pass_is_overdue_at_once(plug, inspect):
    inspect(plug, on="2025-01-15")
    assert kinds() == ["overdue"]


def test_the_scheduler_sweeps_at_the_start_and_after_each_local_midnight(plug, inspect, time_machine):
    inspect(plug)
    time_machine.move_to(datetime(2027, 9, 2, 20, 50, tzinfo=UTC))
    scheduler_beat()
    assert kinds() == ["due-soon"]
    time_machine.move_to(datetime(2027, 9, 2, 21, 0, 30, tzinfo=UTC))
    scheduler_beat()
    assert kinds() == ["overdue"]


def test_the_sweep_asks_no_more_of_the_database_for_more_gauges(add_gauge, today):
    def queries_for(count):
        for _ in range(count):
            add_gauge()
        Gauge.objects.update(due_date=today + timedelta(days=count))
        with CaptureQueriesContext(connection) as queries:
            assert sweep() == Gauge.objects.count()
        return len(queries)

    queries_for(1)
    assert queries_for(2) == queries_for(20)


def test_a_large_sweep_gives_each_alert_its_own_words_and_audit_row(plug, today):
    def late(days):
        number = f"L-{days}"
        due_date = today - timedelta(days=days // 2 + 1)
        return Gauge(number=number, number_key=number, limit_set_id=plug.limit_set_id, due_date=due_date)

    Gauge.objects.bulk_create(map(late, range(600)))
    assert (sweep(), sweep()) == (600, 0)
    rows = AuditEntry.objects.filter(action="alert.raise")
    logged = {row.object_id: (row.object_label, row.after) for row in rows}
    assert logged == {str(alert.pk): (alert.gauge.number, {"kind": "overdue"}) for alert in open_alerts()}
    assert open_alerts().get(gauge__number="L-3").message == "Its inspection was due on 31 Aug 2026."
    assert all(alert.cause == str(alert.gauge.due_date) for alert in open_alerts())
