import pytest

from tests.inspection.exchange.conftest import load  # noqa: F401
from tests.inspection.standing.laboratory import GOOD, WORN


@pytest.fixture
def history(load):  # noqa: F811
    def take(**days):
        rows = [
            f"P,{day[1:].replace('_', '-')},{element},{value}"
            for day, values in days.items()
            for element, value in values.items()
        ]
        assert load("\n".join(["number,date,element,value_mm", *rows]), "readings").sentences == []

    return take


def test_an_earlier_register_settles_its_own_failures_in_whatever_order_it_is_loaded(lab, history):
    lab.register("P")
    history(_2025_01_10=WORN, _2026_01_10=GOOD)
    history(_2024_01_10=WORN)
    assert (lab.gets_out("P"), lab.alerts("P"), lab.gauge("P")["due_date"]) == (True, [], "2027-01-10")


@pytest.mark.parametrize("moves", [(), ("repair", "repaired")])
def test_it_settles_none_recorded_here(lab, history, moves):
    lab.record(lab.register("P"), WORN, date="2026-08-01")
    lab.move("P", *moves)
    history(_2026_09_02=GOOD)
    assert (lab.status("P"), lab.gets_out("P")) == ("awaiting-decision", False)


def test_a_failure_that_it_left_unsettled_stands(lab, history):
    lab.record(lab.register("P"), GOOD)
    history(_2025_01_10=WORN)
    assert (lab.status("P"), lab.gets_out("P")) == ("awaiting-decision", False)
    lab.try_release("P")
    assert lab.gets_out("P")


@pytest.mark.parametrize("was_issued", [False, True])
def test_a_failure_after_carried_dates_opens_a_review_that_starts_from_them(lab, load, client_as, was_issued):  # noqa: F811
    load("number,designation,last inspection\nP,25H7,2026-03-17")
    if was_issued:
        assert lab.gets_out("P")
    failure = lab.record("P", WORN)
    assert lab.open_reviews("P") == [failure["id"]]
    assert lab.get(f"reviews/{failure['id']}/")["last_passed_on"] == "2026-03-17"
    assert "17 Mar 2026" in client_as("viewer").get(f"/reviews/{failure['id']}/").text


def test_a_stopped_gauge_keeps_its_last_inspection_which_vouches_for_nothing(lab, load):  # noqa: F811
    load("number,designation,elements,last inspection,status\nR,M10-6g,1,2026-03-17,брак")
    lab.move("R", "lose", "find")
    assert (lab.gauge("R")["inspected_on"], lab.gauge("R")["due_date"]) == ("2026-03-17", None)
    lab.record("R", plugs={"6": False})
    assert not lab.gets_out("R")
