"""A whole history at once: the same as one record after another, in short steps, and safe if cut short."""

import random
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from gaugetrack.accounts.actors import System
from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Refusal
from gaugetrack.registry.models import Gauge
from inspection.exchange.files.table import Options
from inspection.exchange.importing import reading_saving
from inspection.exchange.importing.services import import_check, import_read, import_save
from inspection.judging.checks import Check
from inspection.judging.readings import Reading
from inspection.laboratory_settings.services import rules_change
from inspection.lifecycle.models import Review
from inspection.lifecycle.services import gauge_issue, gauge_move, gauge_return
from inspection.records import histories
from inspection.records.decisions import gauge_decide
from inspection.records.entry import Entry
from inspection.records.services import inspection_record, inspection_void
from inspection.standing import cases
from inspection.standing.fitness import objection_to_use
from tests.inspection.exchange.conftest import quietly
from tests.inspection.exchange.stints import stints_parted_by

TODAY = date(2026, 9, 2)
IMPORTER = System("technician (imported)")
# 25H7: GO is new from 25.001 to 25.005 and worn below 24.997.
GOOD, NEAR_THE_LIMIT, WORN, TOO_LARGE = "25.003", "24.9972", "24.990", "25.009"
# M10-6g GO ring: plug 2 must enter, and neither 3 nor the wear plug 6.
RING_RESULTS = [{"2": True, "3": False, "6": False}, {"6": False}, {"6": True}, {"2": False}]


def plug_entry(day, go, **more):
    return Entry(
        [Reading("GO", "size", Decimal(go)), Reading("NOGO", "size", Decimal("25.021"))], day, **more
    )


def file_of(entries, number="P-1"):
    lines = ["number,date,record,kind,damage,element,value_mm,plug,enters"]
    for serial, entry in enumerate(entries):
        start = f"{number},{entry.date},{serial},{entry.kind},{entry.damage}"
        lines += [f"{start},{each.element},{each.raw},," for each in entry.readings]
        lines += [f"{start},1,,{each.plug},{'yes' if each.enters else 'no'}" for each in entry.checks]
    return "\n".join(lines)


def daily(*values):
    """The last is yesterday's."""
    return [plug_entry(TODAY - timedelta(len(values) - at), go) for at, go in enumerate(values)]


def checked_file(content):
    table = import_read(kind="readings", content=content.encode(), options=Options(), progress=quietly)
    return import_check(table=table, options=Options(), progress=quietly)


@pytest.fixture
def short_steps(monkeypatch):
    """Three records to a step, and a step to a transaction."""
    monkeypatch.setattr(histories, "STEP", 3)
    monkeypatch.setattr(reading_saving, "STINT_SECONDS", 0)


@pytest.fixture
def between_steps(short_steps, monkeypatch):
    return lambda action: monkeypatch.setattr(reading_saving, "stint", stints_parted_by(action))


class Mess:
    """A gauge with a random past here, and a random history from an earlier register."""

    def __init__(self, seed, gauge, technician, manager):
        self.chance, self.gauge, self.technician, self.manager = (
            random.Random(seed),
            gauge,
            technician,
            manager,
        )

    def entry(self, day):
        more = {
            "kind": self.chance.choices(["periodic", "incoming"], [9, 1])[0],
            "damage": self.chance.choices(["", "cracked"], [19, 1])[0],
        }
        if self.gauge.family == "plain":
            go = self.chance.choices([GOOD, NEAR_THE_LIMIT, WORN, TOO_LARGE], [8, 2, 3, 1])[0]
            return plug_entry(day, go, **more)
        results = self.chance.choices(RING_RESULTS, [2, 6, 2, 1])[0]
        checks = [Check("1", plug, enters) for plug, enters in results.items()]
        return Entry(date=day, checks=checks, damage=more["damage"])

    def happen(self):
        chance, gauge = self.chance, self.gauge
        actor = chance.choice([self.technician, self.manager])
        with suppress(Refusal, PermissionDenied):
            match chance.choice(["record"] * 3 + ["import", "void", "decide", "repair", "block", "lend"]):
                case "record" | "import" as how:
                    entry = self.entry(TODAY - timedelta(chance.choice([0, 101, 401, 901])))
                    inspection_record(actor=actor, gauge=gauge, entry=entry, imported=how == "import")
                case "void" if record := gauge.inspections.last():
                    inspection_void(actor=actor, record=record, reason="A slip")
                case "decide":
                    gauge_decide(actor=actor, gauge=gauge, accepted=chance.random() < 0.6, reason="Seen")
                case "repair":
                    for action in ("repair", "repaired"):
                        gauge_move(actor=actor, gauge=gauge, action=action, reason="Why not")
                case "block":
                    gauge_move(actor=actor, gauge=gauge, action="block", reason="Why not")
                case "lend":
                    gauge_issue(actor=actor, gauge=gauge, holder="A setter")
                    if chance.random() < 0.5:
                        gauge_return(actor=actor, gauge=gauge)

    def history(self):
        taken = set(self.gauge.inspections.values_list("date", flat=True))
        days = sorted(TODAY - timedelta(self.chance.choice(range(0, 1000, 50))) for _ in range(12))
        return [self.entry(day) for day in [*days, TODAY][: self.chance.choice([12, 13])] if day not in taken]


def all_that_follows(gauge):
    """Ids are replaced by places in the gauge's history. What came and went meanwhile is left out."""
    gauge = Gauge.objects.get(pk=gauge.pk)
    records = list(gauge.inspections.order_by("pk"))
    place = {record.pk: at for at, record in enumerate(records)}
    own = {"id", "entered_at", "first_entered_at", "continues_to", "_state"}
    logged = AuditEntry.objects.filter(action__in=["inspection.record", "review.open"]).order_by(
        "action", "pk"
    )
    # One by one, a failure and its settling pass would leave a recalled gauge as merely awaiting.
    is_waiting = (
        gauge.status in ("awaiting-inspection", "in-laboratory", "blocked")
        and not cases.case_of(gauge).standing.failures
    )
    return {
        "records": [
            {name: value for name, value in vars(each).items() if name not in own} for each in records
        ],
        "audit": list(logged.values_list("action", "actor_name", "after")),
        "reviews": sorted(place[pk] for pk in Review.objects.values_list("failure", flat=True)),
        "alerts": {
            (each.kind, place.get(each.inspection_id)) for each in gauge.alerts.filter(closed_at=None)
        },
        "standing": (is_waiting or gauge.status, gauge.verdict, gauge.inspected_on, gauge.wear_used),
        "dates": (gauge.due_date, gauge.forecast_date),
        "gets out": objection_to_use(gauge, TODAY) is None,
    }


@pytest.mark.parametrize("seed", range(24))
def test_a_file_gives_what_its_records_give_one_by_one(seed, load, add_gauge, technician, manager, request):
    # A past record's due date is by the interval, where one by one a forecast could shorten it.
    rules = {"follows_forecast": False, "requires_full_incoming": seed % 5 == 0}
    if seed % 4 < 2:
        rules |= {"decision_rule": "guarded", "assumed_uncertainty_um": Decimal("0.5")}
    rules_change(actor=manager, **rules)
    if seed % 3 == 0:
        request.getfixturevalue("short_steps")
    gauge = add_gauge("M10-6g ПР" if seed % 2 else "25H7", number="P-1")
    if seed % 7 == 0:
        Gauge.objects.update(carried_inspected_on=date(2026, 1, 1))
        gauge_move(actor=manager, gauge=gauge, action="to-laboratory")
    mess = Mess(seed, gauge, technician, manager)
    for _ in range(mess.chance.choice([0, 2, 4, 8])):
        mess.happen()
    entries = mess.history()
    with transaction.atomic():
        for entry in entries:
            inspection_record(actor=IMPORTER, gauge=gauge, entry=entry, imported=True)
        one_by_one = all_that_follows(gauge)
        transaction.set_rollback(True)
    checked = load(file_of(entries), "readings")
    assert (checked.sentences, checked.new) == ([], len(entries))
    assert all_that_follows(gauge) == one_by_one


@pytest.mark.parametrize("values", [[GOOD] * 200, [GOOD] * 100 + [WORN] * 100])
def test_a_long_history_costs_no_query_for_each_record(load, plug, values):
    with CaptureQueriesContext(connection) as queries:
        assert load(file_of(daily(*values)), "readings").new == 200
    assert len(queries) < 45


def test_a_standing_is_worked_out_no_more_often_for_a_longer_history(load, plug, short_steps, monkeypatch):
    rule, read = cases.standing_from, []
    monkeypatch.setattr(
        cases, "standing_from", lambda history: read.append(len(history.records)) or rule(history)
    )
    load(file_of(daily(*[GOOD, WORN, GOOD] * 10)), "readings")
    assert read == [0, 3, 30]


def test_between_steps_the_gauge_stays_in_the_store_and_the_bench_can_save(
    load, plug, inspect, technician, between_steps
):
    counts = []

    def meanwhile():
        counts.append(plug.inspections.count())
        with pytest.raises(Refusal):
            gauge_issue(actor=technician, gauge=plug, holder="A setter")
        if len(counts) == 1:
            assert not inspect(plug).is_held

    inspect(plug, on="2026-06-01")
    between_steps(meanwhile)
    load(file_of(daily(GOOD, GOOD, WORN, GOOD, GOOD, GOOD, GOOD, GOOD, GOOD)), "readings")
    assert counts == [3, 7, 10]
    gauge_issue(actor=technician, gauge=plug, holder="A setter")


def test_no_transaction_and_so_no_lock_outlasts_a_step(load, plug, between_steps):
    outside, depths = len(connection.atomic_blocks), []
    between_steps(lambda: depths.append(len(connection.atomic_blocks)))
    load(file_of(daily(*[GOOD] * 5)), "readings")
    assert set(depths) == {outside}


def test_a_failure_recorded_between_steps_holds_the_passes_after_it(load, plug, inspect, between_steps):
    between_steps(lambda: inspect(plug, WORN, on="2026-01-01"))
    load(file_of(daily(*[GOOD] * 5)), "readings")
    imported = plug.inspections.filter(is_imported=True).order_by("pk")
    assert [each.is_held for each in imported] == [False] * 3 + [True] * 2
    assert Gauge.objects.get().status == "awaiting-decision"


@pytest.fixture
def cut_short(load, plug, between_steps):
    """Three passes of a file are saved, and the rest is not."""

    def cut(*rest):
        content = file_of(daily(GOOD, GOOD, GOOD, *rest))
        between_steps(lambda: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            load(content, "readings")
        between_steps(lambda: None)
        plug.refresh_from_db()
        return content

    return cut


@pytest.mark.parametrize(("last", "status"), [(WORN, "blocked"), (GOOD, "in-store")])
def test_a_history_cut_short_vouches_for_nothing_until_it_is_finished(
    load, plug, cut_short, client_as, last, status
):
    content = cut_short(GOOD, last)
    assert (plug.status, plug.inspections.count()) == ("awaiting-inspection", 3)
    assert "only partly imported" in client_as("viewer").get(plug.get_absolute_url()).text
    again = load(content, "readings")
    assert (again.new, again.unchanged, Gauge.objects.get().status) == (2, 3, status)


def test_only_an_inspection_made_since_stands_in_for_the_rest_of_the_file(load, plug, cut_short, inspect):
    cut_short(GOOD, WORN)
    load(file_of([plug_entry(TODAY - timedelta(2), GOOD)]), "readings")
    inspect(plug, on="2026-09-01")
    assert objection_to_use(plug, TODAY)
    inspect(plug)
    assert objection_to_use(plug, TODAY) is None


def test_rules_that_changed_after_the_check_are_the_ones_applied(plug, technician, manager, today):
    checked = checked_file(file_of(daily(NEAR_THE_LIMIT)))
    rules_change(actor=manager, decision_rule="guarded", assumed_uncertainty_um=Decimal("0.5"))
    import_save(actor=technician, checked=checked, skip_bad=False, progress=quietly)
    assert plug.inspections.get().is_held


STATED = "number,date,verdict,verdict_source,element,value_mm\n"
MEASURED_LATER = "P-1,2026-08-01,usable,measured,GO,25.000\nP-1,2026-08-01,usable,measured,NOGO,25.021\n"


@pytest.mark.parametrize(
    ("verdict", "later", "status"),
    [
        ("usable", MEASURED_LATER, "in-store"),
        ("worn-out", MEASURED_LATER, "in-store"),
        ("usable", "", "awaiting-decision"),
        ("usable", "P-1,2026-08-01,usable,stated,,", "awaiting-decision"),
        ("worn-out", "", "blocked"),
    ],
)
def test_a_verdict_from_before_the_limits_is_kept_and_lets_no_gauge_out(load, plug, verdict, later, status):
    content = f"{STATED}P-1,2026-01-01,{verdict},stated,,\n{later}"
    assert load(content, "readings").sentences == []
    assert (plug.inspections.earliest("date").stated_verdict, Gauge.objects.get().status) == (verdict, status)
    assert load(content, "readings").unchanged == plug.inspections.count()
