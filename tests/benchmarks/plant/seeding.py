"""The gauges that a plant is copied from. They live through their history by the product's own services."""

import random
from datetime import timedelta

from django.db import connection, transaction
from django.utils import timezone

from gaugetrack.database.schema import prepare_database
from gaugetrack.registry.choices import Action
from gaugetrack.registry.services import gauge_register
from gaugetrack.runtime.demo.catalogue import ARTICLES, MAKERS
from gaugetrack.runtime.demo.clock import past_clock
from gaugetrack.runtime.demo.measuring import Bench
from gaugetrack.runtime.demo.people import add_demo_users
from inspection.lifecycle.services import gauge_issue, gauge_move, gauge_return
from inspection.records.entry import Entry
from inspection.records.services import inspection_record
from inspection.schedule.rescheduling import reschedule_pending
from tests.benchmarks.plant.baseline import Row
from tests.benchmarks.plant.works import SEED_GAUGES

RECORDS_PER_GAUGE = 10
_DAYS_BETWEEN = 300


def seed():
    prepare_database()
    with connection.schema_editor() as editor:
        editor.create_model(Row)
    chance, today = random.Random(21401), timezone.localdate()
    with transaction.atomic():
        actor, bench = add_demo_users()["manager"], Bench(today, chance)
        with past_clock(today - timedelta(days=(RECORDS_PER_GAUGE + 2) * _DAYS_BETWEEN)) as clock:
            visits = [
                visit
                for serial, marking in enumerate(_markings(chance), 1)
                for visit in _visits(_registered(actor, serial, marking, chance), today, chance)
            ]
            for day, gauge, life_used, is_last in sorted(visits, key=lambda visit: visit[0]):
                clock.turn_to(day)
                _inspect(actor, gauge, bench.readings(gauge.limits, life_used))
                if is_last:
                    _leave(actor, gauge, chance)
        reschedule_pending()


def _markings(chance):
    """The demo's, which cover every family, and as many plain and thread gauges as it takes."""
    listed = [article.designation for article in ARTICLES if not article.drawing_sizes]
    threads = [f"M{size}x1.5-{field}" for size in range(14, 44, 2) for field in ("6H", "7H", "6g")]
    plain = [f"{size}{field}" for size in range(11, 80, 2) for field in ("H7", "H8", "H9", "h6", "f7")]
    return [*listed, *threads, *chance.sample(plain, SEED_GAUGES - len(listed) - len(threads))]


def _registered(actor, serial, marking, chance):
    maker = chance.choice(list(MAKERS))
    return gauge_register(
        actor=actor, number=f"G-{serial}", designation=marking, location="Shop 0", maker=maker
    )


def _visits(gauge, today, chance):
    """About one gauge in seven is found worn out at its last inspection, and one in twenty is overdue."""
    last = today - timedelta(days=chance.randint(1, 380))
    wear_now = 1.08 if chance.random() < 0.15 else chance.uniform(0.1, 0.9)
    for before in range(RECORDS_PER_GAUGE):
        day = last - timedelta(days=before * _DAYS_BETWEEN)
        yield day, gauge, wear_now * (1 - before / (RECORDS_PER_GAUGE - 1)), before == 0


def _inspect(actor, gauge, readings):
    inspection_record(actor=actor, gauge=gauge, entry=Entry(readings))
    gauge.refresh_from_db()


def _leave(actor, gauge, chance):
    if gauge.due_date is None:
        if chance.random() < 0.8:
            gauge_move(actor=actor, gauge=gauge, action=Action.WRITE_OFF, reason="Worn out")
        return
    gauge_issue(actor=actor, gauge=gauge, holder="Setter, shift 1")
    if chance.random() < 0.35:
        gauge_return(actor=actor, gauge=gauge, gaugings=chance.randint(100, 5000))
