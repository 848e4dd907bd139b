import threading

import pytest

from gaugetrack.registry.models import Move
from inspection.bulk import services
from inspection.bulk.actions import ACTIONS
from inspection.bulk.models import Outcome, Run
from inspection.bulk.services import action_try, run_finish, run_open
from inspection.outside.models import Batch
from tests.support import at_once

pytestmark = pytest.mark.django_db(transaction=True)


def carried_out(actor, action, gauges, **values):
    ids = [gauge.pk for gauge in gauges]
    run = run_open(actor=actor, action=ACTIONS[action], values=values, gauge_ids=ids, key="one click")
    return run_finish(actor=actor, run=run)


def test_a_double_click_sends_each_gauge_once_in_one_batch(stored, manager):
    values = {"laboratory": "Regional centre", "due_back": "2026-10-01"}
    runs = at_once(3, lambda index: carried_out(manager, "send-outside", stored, **values))

    assert runs == [Run.objects.get()] * 3
    assert list(Outcome.objects.values_list("result", flat=True)) == ["changed"] * 5
    assert (Batch.objects.get().dispatches.count(), Move.objects.filter(action="to-laboratory").count()) == (
        5,
        5,
    )


@pytest.mark.parametrize("is_preview", [True, False])
def test_the_bench_saves_between_two_transactions(stored, manager, inspect, monkeypatch, is_preview):
    """The work waits in its first pause for the save, which could not end if a lock were still held."""
    paused, saved, real_stint = threading.Event(), threading.Event(), services.stint

    def stint_after_the_save():
        if stints:
            paused.set()
            assert saved.wait(20)
        stints.append(real_stint())
        return stints[-1]

    def bulk():
        if is_preview:
            ids = [gauge.pk for gauge in stored]
            return len(action_try(actor=manager, action=ACTIONS["to-laboratory"], values={}, gauge_ids=ids))
        return carried_out(manager, "to-laboratory", stored).handled

    def bench():
        assert paused.wait(20)
        record = inspect(stored[0], go="25.000")
        saved.set()
        return record.verdict

    stints = []
    monkeypatch.setattr(services, "stint", stint_after_the_save)
    assert at_once(2, lambda index: (bulk, bench)[index]()) == [5, "usable"]
