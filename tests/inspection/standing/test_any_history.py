"""Random histories, played against a small model that shares no code with the rule."""

import random
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from gaugetrack.common.errors import Refusal
from gaugetrack.registry.models import Gauge
from inspection.documents.labels import _label
from inspection.exchange.files.table import Options
from inspection.exchange.importing.services import import_check, import_read, import_save
from inspection.judging.readings import Reading
from inspection.laboratory_settings.services import rules_change
from inspection.ledger.models import Inspection
from inspection.lifecycle.services import MOVES_BY_HAND, gauge_issue, gauge_move, gauge_return
from inspection.records.decisions import gauge_decide, inspection_decide
from inspection.records.entry import Entry
from inspection.records.services import inspection_record, inspection_void

# An M10-6H GO plug is new from 9.0325 to 9.0435 and worn below 9.0205. Its flank may be 12′ off.
DIAMETERS = {"good": "9.038", "near the limit": "9.0207", "worn": "9.010"}
FLANKS = {"good": "3", "bad": "40"}
JUMPS = [
    timedelta(minutes=-10),
    timedelta(days=-400),
    timedelta(days=400),
    timedelta(days=-1),
    timedelta(days=9),
]


@dataclass
class Noted:
    id: int
    day: date
    passes: bool
    saw_flank: bool
    bad_flank: bool
    imported: bool
    repairs_before: int
    void: bool = False
    void_by_manager: bool = False
    released_on: list = field(default_factory=list)


@dataclass
class Model:
    """It errs only towards clearing, so whatever it holds against the gauge the product must hold too."""

    records: list = field(default_factory=list)
    repairs: int = 0

    def answers(self, failure):
        """The passes that came after it and looked again."""
        return [
            each
            for each in self.records
            if each.passes
            and not each.void
            and (each.id > failure.id or (failure.imported and each.day > failure.day))
            and (each.saw_flank or not failure.bad_flank)
        ]

    def stands(self, failure):
        if failure.passes or failure.void_by_manager:
            return False
        settled = failure.imported and any(
            each.imported and each.passes and not each.void and each.day >= failure.day
            for each in self.records
        )
        repairs_before = 0 if failure.imported else failure.repairs_before
        return not settled and not any(
            each in failure.released_on or (each.repairs_before > repairs_before and not each.imported)
            for each in self.answers(failure)
        )

    @property
    def standing(self):
        return [each for each in self.records if self.stands(each)]

    def release(self, failures):
        for failure in failures:
            failure.void_by_manager |= failure.void
            failure.released_on += self.answers(failure)


class Play:
    def __init__(self, seed, gauge, technician, manager, time_machine, settings):
        self.chance, self.gauge, self.model = random.Random(seed), gauge, Model()
        self.technician, self.manager = technician, manager
        self.time_machine, self.settings = time_machine, settings

    def anybody(self):
        return self.chance.choice([self.technician, self.technician, self.manager])

    def some_day(self):
        return timezone.localdate() - timedelta(days=self.chance.choice([0, 0, 0, 1, 30, 400]))

    def some_results(self):
        diameter = self.chance.choices(list(DIAMETERS), [6, 1, 2])[0]
        return diameter, self.chance.choices([None, "good", "bad"], [4, 3, 1])[0]

    def some_record(self):
        noted = self.chance.choice(self.model.records[-4:])
        return noted, Inspection.objects.get(pk=noted.id)

    def note(self, record, diameter, flank, damage=""):
        passes = diameter != "worn" and flank != "bad" and not damage
        facts = (passes, bool(flank), flank == "bad", record.is_imported, self.model.repairs)
        self.model.records.append(Noted(record.pk, record.date, *facts))

    def inspect(self, actor, diameter="good", flank="good", day=None, damage="", **options):
        readings = [Reading("21", "pitch_diameter", Decimal(DIAMETERS[diameter]))]
        readings += [Reading("21", "flank_angle", Decimal(FLANKS[flank]))] if flank else []
        entry = Entry(readings, day, damage=damage)
        self.note(
            inspection_record(actor=actor, gauge=self.gauge, entry=entry, **options).record,
            diameter,
            flank,
            damage,
        )

    def record(self):
        damage = "cracked" if self.chance.random() < 0.05 else ""
        self.inspect(self.anybody(), *self.some_results(), self.some_day(), damage)

    def load(self):
        (diameter, flank), day = self.some_results(), self.some_day()
        rows = ["number,date,element,feature,value_mm", f"T,{day},21,pitch_diameter,{DIAMETERS[diameter]}"]
        rows += [f"T,{day},21,flank_angle,{FLANKS[flank]}"] if flank else []
        quietly = {"progress": lambda *stage: None}
        table = import_read(kind="readings", content="\n".join(rows).encode(), options=Options(), **quietly)
        checked = import_check(table=table, options=Options(), **quietly)
        import_save(actor=self.anybody(), checked=checked, skip_bad=False, **quietly)
        if checked.new:
            self.note(Inspection.objects.latest("pk"), diameter, flank)

    def void(self):
        (noted, record), actor = self.some_record(), self.anybody()
        inspection_void(actor=actor, record=record, reason="A slip")
        noted.void, noted.void_by_manager = True, actor == self.manager

    def replace(self):
        (noted, record), actor = self.some_record(), self.anybody()
        day = self.chance.choice([record.date, None])
        self.inspect(actor, *self.some_results(), day, replaces=record, void_reason="Mistyped")
        noted.void_by_manager |= actor == self.manager and not noted.void
        noted.void = True

    def decide_on_a_record(self):
        (noted, record), accepted = self.some_record(), self.chance.random() < 0.7
        inspection_decide(actor=self.anybody(), record=record, accepted=accepted, reason="Seen")
        if accepted:
            self.model.release(
                each for each in self.model.records if not each.passes and self.model.answers(each)
            )
        else:
            noted.passes = noted.imported = False

    def decide_on_the_gauge(self):
        actor, accepted = self.anybody(), self.chance.random() < 0.7
        gauge_decide(actor=actor, gauge=self.gauge, accepted=accepted, reason="Seen")
        assert actor == self.manager
        if accepted:
            assert all(each.void or self.model.answers(each) for each in self.model.standing)
            self.model.release(each for each in self.model.records if not each.passes)
        for pk in Inspection.objects.filter(decision__accepted=False).values_list("pk", flat=True):
            noted = next(each for each in self.model.records if each.id == pk)
            noted.passes = noted.imported = False

    def move(self, action=None):
        action = action or self.chance.choice([*MOVES_BY_HAND, "repair", "repaired", "find", "reinstate"])
        gauge_move(actor=self.manager, gauge=self.gauge, action=action, reason="Why not")
        self.model.repairs += action == "repaired"

    def lend_or_take_back(self):
        if self.fresh().holder:
            gauge_return(actor=self.technician, gauge=self.gauge)
        else:
            gauge_issue(actor=self.technician, gauge=self.gauge, holder="A setter")
            assert self.model.standing == []

    def upset_the_clock(self):
        if self.chance.random() < 0.3:
            self.settings.TIME_ZONE = self.chance.choice(["Etc/GMT+12", "Europe/Moscow", "Etc/GMT-14"])
        else:
            self.time_machine.move_to(timezone.now() + self.chance.choice(JUMPS))

    def fresh(self):
        return Gauge.objects.get(pk=self.gauge.pk)

    def step(self):
        steps = {
            self.record: 6,
            self.load: 2,
            self.move: 4,
            self.lend_or_take_back: 3,
            self.upset_the_clock: 2,
        }
        if self.model.records:
            steps |= {self.void: 3, self.replace: 2, self.decide_on_a_record: 2, self.decide_on_the_gauge: 2}
        with suppress(Refusal, PermissionDenied):
            self.chance.choices(list(steps), list(steps.values()))[0]()
        if not self.model.standing:
            return False
        gauge = self.fresh()
        assert gauge.status not in ("in-store", "issued")
        assert gauge.due_date is None
        assert not _label(gauge, timezone.localdate())["fit"]
        with pytest.raises(Refusal):
            gauge_issue(actor=self.manager, gauge=gauge, holder="A setter")
        return True

    def come_back(self):
        """Each fair way must end with the gauge issued, from whatever state it is in."""
        if self.fresh().holder:
            gauge_return(actor=self.technician, gauge=self.gauge)
        if back := {"lost": "find", "written-off": "reinstate", "in-repair": "repaired"}.get(
            self.fresh().status
        ):
            self.move(back)
        way = self.chance.choice(["repair", "release", "void"])
        if way == "repair":
            self.move("repair")
            self.move("repaired")
        if way == "void":
            for noted in (each for each in self.model.records if not each.passes):
                with suppress(Refusal):  # It is void, and no longer stands.
                    inspection_void(
                        actor=self.manager, record=Inspection.objects.get(pk=noted.id), reason="A slip"
                    )
                    noted.void = noted.void_by_manager = True
        self.inspect(self.technician)
        if way == "release" and self.fresh().status == "awaiting-decision":
            gauge_decide(actor=self.manager, gauge=self.gauge, accepted=True, reason="Measured again")
            self.model.release(each for each in self.model.records if not each.passes)
        self.lend_or_take_back()
        assert _label(self.fresh(), timezone.localdate())["fit"]


@pytest.mark.parametrize("seed", range(12))
def test_no_gauge_gets_out_while_a_failure_stands_and_every_fair_way_back_works(
    seed, add_gauge, technician, manager, today, time_machine, settings
):
    if seed % 2:
        rules_change(actor=manager, decision_rule="guarded", assumed_uncertainty_um=Decimal("0.5"))
    gauge = add_gauge("M10-6H", number="T", elements=["21"])
    play, steps_with_a_failure = Play(seed, gauge, technician, manager, time_machine, settings), 0
    for _ in range(5):
        steps_with_a_failure += sum(play.step() for _ in range(16))
        play.come_back()
    assert steps_with_a_failure > 0
