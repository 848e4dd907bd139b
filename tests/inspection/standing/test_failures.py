"""A failure stands until it is cleared."""

from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from gaugetrack.registry.models import Gauge
from inspection.laboratory_settings.services import rules_change
from inspection.schedule.services import gauge_set_interval
from tests.inspection.standing.laboratory import BAD_FLANK, GOOD, THREAD, TRUE_FLANK, WORN


@pytest.fixture
def served(lab):
    lab.record(lab.register("P"), GOOD, date="2026-06-01")
    return "P"


def test_a_technicians_void_of_a_failure_waits_for_a_manager(lab, served):
    failure = lab.record(served, WORN)
    lab.void(failure)
    gauge = lab.gauge(served)
    assert (gauge["status"], gauge["verdict"], gauge["due_date"]) == ("awaiting-decision", "worn-out", None)
    assert lab.alerts(served) == ["decision-needed", "worn-out"]
    assert lab.open_reviews(served) == [failure["id"]]
    assert not lab.gets_out(served)
    lab.void(failure, by="manager")
    assert (lab.gauge(served)["due_date"], lab.alerts(served), lab.open_reviews(served)) == (
        "2027-06-01",
        [],
        [],
    )
    assert lab.gets_out(served)
    assert lab.post(f"inspections/{failure['id']}/void/", "manager", {"reason": "Again"}).status_code == 409


def test_a_technicians_void_does_not_undo_a_managers_rejection(lab, served, manager):
    rules_change(actor=manager, decision_rule="guarded", assumed_uncertainty_um=Decimal("0.5"))
    held = lab.record(served, GOOD | {"GO": "24.9972"})
    lab.try_decide(held, accepted=False)
    lab.void(held)
    assert (lab.status(served), lab.open_reviews(served)) == ("awaiting-decision", [held["id"]])
    assert not lab.gets_out(served)
    assert lab.try_release(served, accepted=False).json()["status"] == "blocked"
    assert lab.try_release(served).status_code == 409


def test_a_technicians_correction_of_a_failure_waits_and_a_managers_does_not(lab, served):
    corrected = lab.record(served, GOOD, replaces=lab.record(served, WORN)["id"], void_reason="Mistyped")
    assert (corrected["awaits_decision"], lab.gets_out(served)) == (True, False)
    assert lab.try_decide(corrected).json()["passed"]
    assert (lab.gets_out(served), lab.open_reviews(served)) == (True, [])
    failure = lab.record(served, WORN)
    assert lab.record(served, GOOD, by="manager", replaces=failure["id"], void_reason="Mistyped")["passed"]
    assert lab.gets_out(served)


def test_a_pass_with_no_repair_is_saved_and_waits_for_a_release(lab, served):
    failure, again = lab.record(served, WORN), lab.record(served, GOOD)
    assert (again["verdict"], again["passed"]) == ("new-conforming", False)
    assert [hold["cause"] for hold in again["holds"]] == ["failure"]
    assert (lab.status(served), lab.alerts(served)) == ("awaiting-decision", ["decision-needed", "worn-out"])
    assert not lab.gets_out(served)
    (waiting,) = lab.get("decisions/")["results"]
    assert waiting["failures"] == [{"inspection": failure["id"], "void": False, "later_pass": again["id"]}]
    assert (
        lab.post("decisions/", "technician", {"gauge": served, "accepted": True, "reason": "x"}).status_code
        == 403
    )
    assert lab.try_release(served, reason=" ").status_code == 400
    assert lab.try_release(served, seen=waiting["seen"]).json()["due_date"] == "2027-09-02"
    assert (lab.gets_out(served), lab.alerts(served), lab.open_reviews(served)) == (True, [], [failure["id"]])


def test_there_is_no_release_without_a_pass(lab, served):
    lab.record(served, WORN)
    assert "has not passed since" in lab.try_release(served).text
    assert not lab.gets_out(served)


def test_a_release_ends_with_the_pass_that_it_rests_on(lab, served):
    lab.record(served, WORN, date="2025-06-01")
    again = lab.record(served, GOOD)
    lab.try_release(served)
    lab.void(again)
    assert (lab.status(served), lab.gets_out(served)) == ("blocked", False)


def test_a_decision_covers_only_what_the_manager_saw(lab, served):
    lab.record(served, WORN)
    lab.record(served, GOOD)
    seen = lab.get("decisions/")["results"][0]["seen"]
    lab.void(lab.record(served, WORN))
    assert "has changed meanwhile" in lab.try_release(served, seen=seen).text


def test_a_managers_void_lets_the_pass_that_waited_count(lab, served):
    failure = lab.record(served, WORN)
    lab.record(served, GOOD)
    lab.void(failure, by="manager")
    assert (lab.gauge(served)["due_date"], lab.gets_out(served)) == ("2027-09-02", True)


def test_a_manager_inspects_and_releases_in_one_request(lab, served):
    lab.record(served, WORN)
    assert lab.try_record(served, GOOD, release_reason="Dirt").status_code == 403
    assert lab.record(served, GOOD, by="manager", release_reason="Dirt")["decision"]["reason"] == "Dirt"
    assert lab.gets_out(served)


@pytest.mark.parametrize("repaired", [False, True])
def test_a_pass_clears_nothing_unless_it_looks_again_at_what_failed(lab, repaired):
    lab.record(lab.register("T", "M10-6H"), BAD_FLANK)
    if repaired:
        lab.move("T", "repair", "repaired")
    partial = lab.record("T", THREAD)
    assert not lab.gets_out("T")
    for refusal in (lab.try_decide(partial), lab.try_release("T")):
        assert (refusal.status_code, "flank" in refusal.text) == (409, True)
    lab.record("T", TRUE_FLANK)
    assert lab.gets_out("T") == repaired
    lab.try_release("T")
    assert lab.gets_out("T")


def test_damage_is_cleared_by_a_repair_or_by_a_manager_and_not_by_readings(lab):
    lab.record(lab.register("T", "M10-6H"), damage="cracked")
    lab.record("T", THREAD)
    assert (lab.gets_out("T"), "rejected" in lab.alerts("T")) == (False, True)
    lab.move("T", "repair", "repaired")
    assert (lab.status("T"), lab.alerts("T")) == ("awaiting-inspection", [])
    lab.record("T", THREAD)
    assert lab.gets_out("T")


@pytest.mark.parametrize("moves", [("lose", "find"), ("write-off", "reinstate"), ("repair", "lose", "find")])
def test_no_other_move_clears_a_failure(lab, served, moves):
    lab.record(served, WORN)
    lab.move(served, *moves)
    lab.record(served, GOOD)
    assert not lab.gets_out(served)


def test_a_failure_under_last_years_date_stops_a_gauge_that_is_out(lab, served):
    lab.done("loans/", "storekeeper", gauge=served, holder="A setter")
    failure = lab.record(served, WORN, date="2025-09-02")
    gauge = lab.gauge(served)
    assert (gauge["status"], gauge["verdict"], gauge["due_date"]) == ("blocked", "worn-out", None)
    assert (lab.alerts(served), lab.open_reviews(served)) == (["worn-out"], [failure["id"]])


@pytest.fixture(params=["ten minutes back", "a year back", "the zone westwards"])
def wrong_clock(request, time_machine, settings):
    def correct():
        if request.param == "the zone westwards":
            settings.TIME_ZONE = "Etc/GMT+12"
        else:
            back = timedelta(minutes=10) if request.param == "ten minutes back" else timedelta(days=365)
            time_machine.move_to(timezone.now() - back)

    return correct


def test_a_failure_stands_whatever_the_clock_did(lab, wrong_clock):
    lab.record(lab.register("P"), GOOD)
    assert lab.gets_out("P")
    wrong_clock()
    failure = lab.record("P", WORN)
    assert (lab.status("P"), lab.alerts("P"), lab.gets_out("P")) == ("blocked", ["worn-out"], False)
    assert [loan["holder"] for loan in lab.get(f"reviews/{failure['id']}/")["loans"]] == ["A setter"]


@pytest.mark.parametrize("moves", [("block",), ("to-laboratory",), ("repair", "repaired"), ("lose", "find")])
def test_a_recall_stands_whatever_the_clock_did(lab, wrong_clock, moves):
    lab.record(lab.register("P"), GOOD)
    wrong_clock()
    lab.move("P", *moves)
    assert not lab.gets_out("P")


@pytest.mark.parametrize("moves", [("block",), ("repair", "repaired")])
def test_a_new_pass_ends_a_recall_and_sets_the_date_whatever_the_clock_did(lab, wrong_clock, moves):
    lab.record(lab.register("P"), GOOD)
    lab.move("P", *moves)
    wrong_clock()
    day = date.fromisoformat(lab.record("P", GOOD)["date"])
    assert (lab.gets_out("P"), lab.gauge("P")["due_date"]) == (True, str(day.replace(year=day.year + 1)))


def test_gaugings_count_whatever_the_clock_did(lab, wrong_clock, manager):
    lab.record(lab.register("P"), GOOD)
    gauge_set_interval(actor=manager, gauge=Gauge.objects.get(), gaugings_limit=100)
    wrong_clock()
    lab.done("loans/", "storekeeper", gauge="P", holder="A setter")
    lab.done("loans/return/", "storekeeper", gauge="P", gaugings=100)
    assert not lab.gets_out("P")


def test_the_store_and_the_label_ask_the_records_and_not_only_the_status(lab, served):
    lab.record(served, WORN)
    Gauge.objects.update(status="in-store")
    assert not lab.gets_out(served)


def test_only_a_manager_registers_a_gauge_with_a_longer_interval(lab):
    def register(by, months):
        body = {"number": f"{by} {months}", "designation": "25H7", "interval_months": months}
        return lab.post("gauges/", by, body).status_code

    assert [register("technician", months) for months in (6, 12, 13, 120)] == [201, 201, 400, 400]
    assert register("manager", 120) == 201
