"""Fills the demo through the product's own services, so that its data obeys every rule."""

import random
from decimal import Decimal

from django.db import transaction
from django.utils import timezone

from gaugetrack.accounts.models import User
from gaugetrack.laboratory.models import DecisionRule
from gaugetrack.laboratory.services import laboratory_update
from gaugetrack.registry.choices import Action, Status
from gaugetrack.registry.models import Gauge
from gaugetrack.runtime.demo.catalogue import ARTICLES, STORE
from gaugetrack.runtime.demo.history import History
from gaugetrack.runtime.demo.other_standards import add_other_standards
from gaugetrack.runtime.demo.own_table import add_own_table
from gaugetrack.runtime.demo.people import DEMO, add_demo_users
from gaugetrack.runtime.demo.rarities import add_rarities
from inspection.alerts.models import Alert
from inspection.alerts.services import alerts_sweep
from inspection.judging.readings import Reading
from inspection.ledger.models import Kind
from inspection.lifecycle.services import gauge_move
from inspection.records.entry import Entry
from inspection.records.services import inspection_record
from inspection.schedule.rescheduling import reschedule_pending


def is_filled() -> bool:
    return User.objects.exists()


@transaction.atomic
def fill_demo_plant() -> None:
    chance = random.Random(21401)
    laboratory_update(actor=DEMO, name="Invented plant (demo)")
    history = History(add_demo_users(), timezone.localdate(), chance)
    history.play()
    add_rarities(history)
    add_other_standards(history)
    add_own_table(manager=history.manager, technician=history.technician)
    reschedule_pending()
    # The past's alerts were dealt with on the day, and would bury today's.
    Alert.objects.filter(closed_at__isnull=False).delete()
    _this_morning(history, chance)
    _correct_a_record(history)
    _hold_a_doubtful_pass(history)
    _measure_again_after_a_failure(history)
    alerts_sweep()


def _this_morning(history: History, chance: random.Random) -> None:
    """Work in hand, and one of each mishap."""
    for article in chance.sample(ARTICLES, 7):
        history.register(article, STORE)
    issued = Gauge.objects.filter(status=Status.ISSUED)
    for gauge in issued.filter(due_date__gte=timezone.localdate()).order_by("due_date", "pk")[:5]:
        gauge_move(actor=history.storekeeper, gauge=gauge, action=Action.TO_LABORATORY)
    lost, dropped, nicked, bent = issued.filter(family="plain").order_by("-due_date", "pk")[:4]
    gauge_move(actor=history.storekeeper, gauge=lost, action=Action.LOSE, reason="Not found at stocktaking")
    gauge_move(actor=history.storekeeper, gauge=dropped, action=Action.BLOCK, reason="Dropped on the floor")
    inspection_record(actor=history.technician, gauge=nicked, entry=Entry(damage="A nick on the GO end"))
    gauge_move(actor=history.storekeeper, gauge=bent, action=Action.TO_LABORATORY)
    gauge_move(actor=history.technician, gauge=bent, action=Action.REPAIR, reason="The handle is bent")


def _correct_a_record(history: History) -> None:
    misread = history.register(ARTICLES[0], STORE)
    inspection_record(
        actor=history.manager,
        gauge=misread,
        entry=Entry(history.bench.readings(misread.limits, 0), kind=Kind.INCOMING),
        replaces=history.inspect(misread, 0.8, Kind.INCOMING),
        void_reason="The instrument had not been set to zero",
    )


def _hold_a_doubtful_pass(history: History) -> None:
    """Guarded acceptance is on for this record only, so that a visitor's verdicts are plain ones."""
    gauge = Gauge.objects.filter(
        status=Status.ISSUED, designation="25H7", wear_used__lt=Decimal("0.9")
    ).latest("wear_used", "pk")
    gauge_move(actor=history.storekeeper, gauge=gauge, action=Action.TO_LABORATORY)
    laboratory_update(actor=DEMO, decision_rule=DecisionRule.GUARDED, assumed_uncertainty_um=Decimal("0.5"))
    readings = [Reading("GO", "size", Decimal("24.9972")), Reading("NOGO", "size", Decimal("25.0201"))]
    inspection_record(actor=history.technician, gauge=gauge, entry=Entry(readings))
    laboratory_update(actor=DEMO, decision_rule=DecisionRule.SIMPLE, assumed_uncertainty_um=None)


def _measure_again_after_a_failure(history: History) -> None:
    gauge = Gauge.objects.filter(status=Status.IN_STORE, family="plain").earliest("pk")
    for life_used in (1.3, 0.2):
        history.inspect(gauge, life_used)
