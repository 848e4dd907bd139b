from datetime import UTC, datetime, timedelta

from gaugetrack.runtime.timetable import Timetable


def test_every_task_runs_at_the_start_and_then_at_its_own_pace(time_machine):
    time_machine.move_to(datetime(2027, 3, 1, 12, tzinfo=UTC), tick=False)
    timetable = Timetable()
    assert timetable.take_due() >= {"gaugetrack.beat", "gaugetrack.send", "gaugetrack.prune_inbox"}
    assert timetable.take_due() == set()
    time_machine.shift(6)
    assert timetable.take_due() == {"gaugetrack.send"}
    time_machine.shift(25)
    assert timetable.take_due() == {"gaugetrack.beat", "gaugetrack.send"}


def test_a_clock_put_back_does_not_stop_the_timetable(time_machine):
    time_machine.move_to(datetime(2027, 3, 1, 12, tzinfo=UTC), tick=False)
    timetable = Timetable()
    timetable.take_due()
    time_machine.shift(timedelta(days=-30))
    assert "gaugetrack.send" in timetable.take_due()
