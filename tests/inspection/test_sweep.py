from datetime import UTC, datetime

from gaugetrack.audit.models import AuditEntry
from gaugetrack.runtime.timetable import Timetable
from inspection.alerts.models import Alert
from inspection.alerts.selectors import open_alerts
from inspection.alerts.tasks import sweep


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


def test_the_timetable_sweeps_at_the_start_and_after_each_local_midnight(plug, inspect, time_machine):
    inspect(plug)
    timetable = Timetable()
    time_machine.move_to(datetime(2027, 9, 2, 20, 50, tzinfo=UTC))
    timetable.run_due()
    assert kinds() == ["due-soon"]
    time_machine.move_to(datetime(2027, 9, 2, 21, 2, tzinfo=UTC))
    timetable.run_due()
    assert kinds() == ["overdue"]
