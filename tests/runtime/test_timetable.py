from collections import Counter
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from celery.utils.imports import symbol_by_name

from gaugetrack.celery import app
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


@pytest.fixture(params=["serve", "beat"])
def take_due(request, monkeypatch):
    """A function that gives the tasks which `serve` starts now, or which beat hands to Redis."""
    if request.param == "serve":
        return Timetable().take_due
    scheduler, sent = symbol_by_name(app.conf.beat_scheduler)(app), []
    monkeypatch.setattr(scheduler, "apply_async", lambda entry, **options: sent.append(entry.task))

    def tick():
        sent.clear()
        assert scheduler.tick() <= 5
        return set(sent)

    return tick


@pytest.mark.parametrize("hours", [-720, -3, -0.05, 3, 720])
def test_the_timetable_keeps_its_pace_when_the_clock_is_set(take_due, time_machine, hours):
    time_machine.move_to(datetime(2027, 3, 1, 12, tzinfo=UTC), tick=False)
    take_due()
    time_machine.shift(timedelta(hours=hours))
    assert take_due() >= {"gaugetrack.beat", "gaugetrack.send"}
    runs = Counter()
    for _ in range(120):
        time_machine.shift(1)
        runs.update(take_due())
    assert [runs[f"gaugetrack.{task}"] for task in ("send", "beat", "reschedule")] == [24, 4, 2]


@pytest.mark.parametrize("day", [(3, 28), (10, 31)])
def test_it_keeps_its_pace_through_a_change_of_summer_time(take_due, time_machine, monkeypatch, day):
    monkeypatch.setattr(app, "timezone", ZoneInfo("Europe/Berlin"))
    time_machine.move_to(datetime(2027, *day, 0, 59, tzinfo=UTC), tick=False)
    take_due()
    runs = Counter()
    for _ in range(180):
        time_machine.shift(1)
        runs.update(take_due())
    assert [runs[f"gaugetrack.{task}"] for task in ("send", "beat", "reschedule")] == [36, 6, 3]
