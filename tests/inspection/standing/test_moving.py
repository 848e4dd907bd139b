"""A record entered on the wrong gauge."""

import pytest

from tests.inspection.standing.laboratory import GOOD, WORN


@pytest.fixture
def move(lab):
    for number in ("WRONG", "RIGHT"):
        lab.record(lab.register(number), GOOD, date="2026-01-10")
    return lambda record, to="RIGHT", by="technician": lab.post(
        f"inspections/{record['id']}/move/", by, {"gauge": to}
    )


def test_a_pass_moves_with_its_readings_date_and_inspector(lab, move, client_as):
    record = lab.record("WRONG", GOOD, date="2026-08-01", note="Cleaned first")
    moved = move(record, by="manager").json()
    kept = ("readings", "date", "note", "inspector", "verdict")
    assert [moved[name] for name in kept] == [record[name] for name in kept]
    assert [lab.gauge(number)["due_date"] for number in ("WRONG", "RIGHT")] == ["2027-01-10", "2027-08-01"]
    assert f"Moved to record № {moved['id']}" in client_as("viewer").get(f"/inspections/{record['id']}/").text
    assert move(record).status_code == 409


@pytest.mark.parametrize(("by", "status"), [("technician", "awaiting-decision"), ("manager", "in-store")])
def test_a_failure_stops_the_right_gauge_and_only_a_manager_frees_the_wrong_one(lab, move, by, status):
    move(lab.record("WRONG", WORN), by=by)
    assert (lab.status("WRONG"), lab.status("RIGHT")) == (status, "blocked")


def test_the_readings_are_judged_by_the_right_gauges_limits(lab, move):
    lab.register("H8", "25H8")  # Its NOGO end is new from 25.031.
    assert move(lab.record("WRONG", GOOD), "H8").json()["verdict"] == "worn-out"
    record = lab.record("WRONG", GOOD)
    assert "implausible" in move(record, lab.register("LARGE", "40H7")).text
    assert lab.get(f"inspections/{record['id']}/")["void"] is None


@pytest.mark.parametrize("since", [("block",), ("repair", "repaired"), "failure"])
def test_a_moved_pass_does_not_answer_for_what_happened_after_it_was_measured(lab, move, since):
    record = lab.record("WRONG", GOOD)
    if since == "failure":
        lab.record("RIGHT", WORN)
    else:
        lab.move("RIGHT", *since)
    assert ("cannot vouch" in move(record).text, lab.gets_out("RIGHT")) == (True, False)


def test_a_technician_moves_only_their_own_and_the_page_goes_by_scan(lab, move, client_as):
    assert move(lab.record("WRONG", GOOD, by="manager")).status_code == 403
    url = f"/inspections/{lab.record('WRONG', GOOD)['id']}/move/"
    assert "already on gauge WRONG" in client_as("technician").post(url, {"number": "wrong"}).text
    assert "Moved from" in client_as("technician").post(url, {"number": "right"}, follow=True).text
