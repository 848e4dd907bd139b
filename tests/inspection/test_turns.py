"""SQLite's busy handler sleeps 1, 2, 5, 10, 15, 20, 25, 25, 25, 50, 50 and then 100 ms between tries."""

import pytest
from django.db import connection, transaction

from gaugetrack.database import turns
from inspection.schedule import rescheduling
from inspection.schedule.services import family_set_default

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.sqlite_only]


class Clock:
    def __init__(self):
        self.now, self.pauses_ms = 1000.0, []

    def monotonic(self):
        return self.now

    def sleep(self, seconds):
        assert not connection.in_atomic_block
        self.now += seconds
        if seconds:
            self.pauses_ms.append(round(seconds * 1000))

    def work(self, *milliseconds):
        for each in milliseconds:
            with turns.stint():
                self.now += each / 1000


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr(turns, "time", Clock())
    monkeypatch.setattr(turns, "_long_work", turns._LongWork())
    return turns.time


@pytest.mark.parametrize(
    ("stints_ms", "pauses_ms"),
    [
        ([400], []),
        ([110, 110, 110], [30, 30]),
        ([400, 400], [110]),
        ([40] * 7, [30, 30]),
        ([90, 90, 90], [55]),
    ],
)
def test_a_pause_outlasts_the_sleep_of_whoever_waited_since_the_last(clock, stints_ms, pauses_ms):
    clock.work(*stints_ms)
    assert clock.pauses_ms == pauses_ms


def test_time_spent_without_the_lock_counts_towards_the_pause(clock):
    clock.work(400)
    clock.now += 0.07
    clock.work(400)
    assert clock.pauses_ms == [40]


def test_nobody_pauses_while_holding_the_lock(clock):
    with transaction.atomic():
        clock.work(400, 400)
    assert clock.pauses_ms == []


def test_new_terms_for_a_family_let_the_bench_in(clock, add_gauge, inspect, manager, monkeypatch):
    def slowly(gauge):
        clock.now += 0.4

    for _ in range(3):
        inspect(add_gauge())
    monkeypatch.setattr(rescheduling, "_GAUGES_PER_TRANSACTION", 1)
    monkeypatch.setattr(rescheduling, "forget_prior", slowly)
    family_set_default(actor=manager, family="plain", interval_months=1)
    assert clock.pauses_ms == [110, 110]
