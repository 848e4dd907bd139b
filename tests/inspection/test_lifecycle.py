from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.registry.choices import Status
from gaugetrack.registry.models import Loan
from inspection.lifecycle.reviews import loans_in_doubt, open_reviews, review_close
from inspection.lifecycle.services import gauge_issue, gauge_move, gauge_return
from inspection.records.services import inspection_void
from inspection.schedule.services import gauge_set_interval
from tests.support import at_once


@pytest.fixture
def storekeeper(user_with_role):
    return user_with_role("storekeeper")


@pytest.fixture
def move(manager, plug):
    def make(*actions):
        for action in actions:
            gauge_move(actor=manager, gauge=plug, action=action, reason="why")
        plug.refresh_from_db()

    return make


def status(gauge):
    gauge.refresh_from_db()
    return gauge.status


def test_issue_and_return_are_kept_with_who_when_and_why(plug, inspect, storekeeper):
    inspect(plug)
    gauge_issue(actor=storekeeper, gauge=plug, holder="Badge 17", shop="Цех 2", job="J-5")
    assert (status(plug), plug.holder, plug.location) == ("issued", "Badge 17", "Цех 2")
    assert gauge_return(actor=storekeeper, gauge=plug, gaugings=400).gaugings == 400
    assert [(move.target, move.user_name) for move in plug.moves.order_by("id")] == [
        ("in-store", "technician"),
        ("issued", "storekeeper"),
        ("in-store", "storekeeper"),
    ]
    with pytest.raises(Conflict, match="is not out"):
        gauge_return(actor=storekeeper, gauge=plug)


@pytest.mark.parametrize(
    ("record", "cause"),
    [
        (None, "not been inspected"),
        ({"go": "24.99"}, "Blocked"),
        ({"on": "2025-09-01"}, "was due on 1 Sep 2026"),
    ],
)
def test_an_unfit_gauge_cannot_be_issued(plug, inspect, storekeeper, record, cause):
    if record:
        inspect(plug, **record)
    with pytest.raises(Conflict, match=cause):
        gauge_issue(actor=storekeeper, gauge=plug, holder="Badge 17")


def test_a_gauge_can_be_issued_on_its_due_date(plug, inspect, storekeeper):
    inspect(plug, on="2025-09-02")
    assert gauge_issue(actor=storekeeper, gauge=plug, holder="Badge 17").returned_at is None


@pytest.mark.django_db(transaction=True)
def test_of_requests_at_once_only_one_gets_the_gauge(plug, inspect, storekeeper):
    inspect(plug)
    results = at_once(4, lambda index: gauge_issue(actor=storekeeper, gauge=plug, holder=f"Badge {index}"))
    assert sorted(type(result).__name__ for result in results) == ["Conflict"] * 3 + ["Loan"]
    assert Loan.objects.count() == 1


@pytest.mark.parametrize(
    ("actions", "expected"),
    [
        (["block"], Status.BLOCKED),
        (["to-laboratory"], Status.IN_LABORATORY),
        (["lose", "find"], Status.AWAITING),
        (["repair", "repaired"], Status.AWAITING),
        (["write-off", "reinstate"], Status.AWAITING),
    ],
)
def test_only_a_new_inspection_ends_a_recall(plug, inspect, move, manager, actions, expected):
    inspect(plug)
    move(*actions)
    inspect(plug, on="2026-09-01")
    gauge_set_interval(actor=manager, gauge=plug, interval_months=6)
    assert status(plug) == expected
    record = inspect(plug)
    assert status(plug) == Status.IN_STORE
    inspection_void(actor=manager, record=record, reason="wrong gauge")
    assert status(plug) == Status.AWAITING


def test_a_repair_starts_a_new_history(plug, inspect, move):
    inspect(plug, go="24.99")
    move("repair")
    with pytest.raises(Conflict, match="In repair"):
        inspect(plug)
    move("repaired")
    assert (plug.status, plug.verdict, plug.wear_used, plug.due_date) == (Status.AWAITING, "", None, None)


def test_a_written_off_gauge_has_no_due_date_and_no_way_out(plug, inspect, move):
    inspect(plug)
    move("write-off")
    assert plug.due_date is None
    with pytest.raises(Conflict, match="not possible"):
        move("repair")


def test_moves_need_their_role_and_reason(plug, storekeeper, manager):
    with pytest.raises(PermissionDenied):
        gauge_move(actor=storekeeper, gauge=plug, action="write-off", reason="old")
    with pytest.raises(Refusal, match="reason"):
        gauge_move(actor=manager, gauge=plug, action="write-off")
    with pytest.raises(Refusal, match="no such move"):
        gauge_move(actor=manager, gauge=plug, action="pass")


def test_a_gauge_that_fails_while_out_comes_back_blocked(plug, inspect, storekeeper, manager):
    inspect(plug)
    gauge_issue(actor=storekeeper, gauge=plug, holder="Badge 17")
    inspection_void(actor=manager, record=inspect(plug, go="24.99"), reason="slip")
    assert status(plug) == Status.ISSUED
    inspect(plug, go="24.99")
    gauge_return(actor=storekeeper, gauge=plug)
    assert (status(plug), plug.holder) == (Status.BLOCKED, "")


def test_a_review_lists_the_holders_since_the_last_pass(plug, inspect, storekeeper, manager, time_machine):
    def lend(holder):
        gauge_issue(actor=storekeeper, gauge=plug, holder=holder, job=f"job of {holder}")
        gauge_return(actor=storekeeper, gauge=plug)
        time_machine.move_to(timezone.now() + timedelta(days=2))

    for holders in (["before"], ["first", "second"]):
        inspect(plug)
        for holder in holders:
            lend(holder)
    inspect(plug, go="24.99")
    inspect(plug, go="24.98")
    review = open_reviews().get()
    assert [loan.job for loan in loans_in_doubt(review.failure)] == ["job of first", "job of second"]
    with pytest.raises(PermissionDenied):
        review_close(actor=storekeeper, review=review, conclusion="fine")
    assert review_close(actor=manager, review=review, conclusion="Batch sorted again").closed_by == "manager"
    assert not open_reviews().exists()


def test_a_gauge_that_never_served_or_whose_failure_is_void_needs_no_review(
    plug, add_gauge, inspect, manager
):
    inspect(add_gauge(), go="24.99")
    inspect(plug)
    inspection_void(actor=manager, record=inspect(plug, go="24.99"), reason="slip")
    assert not open_reviews().exists()


def test_the_api_issues_returns_moves_and_closes_reviews(plug, inspect, api_as):
    api = api_as("storekeeper")
    assert api.post("/api/v1/loans/", {"gauge": "P-1", "holder": "B"}).status_code == 409
    inspect(plug)
    assert api.post("/api/v1/loans/", {"gauge": "P-1", "holder": "B"}).status_code == 201
    assert api.post("/api/v1/loans/return/", {"gauge": "P-1", "gaugings": 5}).json()["gaugings"] == 5
    assert (
        api.post("/api/v1/moves/", {"gauge": "P-1", "action": "to-laboratory"}).json()["status"]
        == "in-laboratory"
    )
    url = f"/api/v1/reviews/{inspect(plug, go='24.99').pk}/"
    assert [loan["holder"] for loan in api.get(url).json()["loans"]] == ["B"]
    assert api_as("manager").post(f"{url}close/", {"conclusion": "ok"}).json()["closed_by"] == "manager"
    assert api.get("/api/v1/moves/", {"gauge": "P-1"}).json()["results"][0]["status"] == "blocked"


def test_the_store_page_goes_by_scan(plug, inspect, client_as):
    store = client_as("storekeeper")
    assert "Do not issue" in store.post("/store/", {"number": "P-1"}).text
    inspect(plug)
    page = store.post(store.post("/store/", {"number": "З-1"}).url, {"holder": "Badge 17"}, follow=True)
    assert "issued to Badge 17" in page.text
    assert "is back" in store.post(store.post("/store/", {"number": "P-1"}).url, {}, follow=True).text
