from gaugetrack.common.risk import RiskCurve
from tests.inspection.dashboards.links import linked_counts, listed_at


def piles(response):
    return {pile.key: pile.first for pile in response.context["piles"]}


def test_an_empty_installation_gets_the_first_steps_that_its_user_may_take(client_as):
    assert "Give each colleague an account" in client_as("admin").get("/").text
    assert "Add a gauge" not in client_as("viewer").get("/").text


def test_the_technicians_queue_shows_each_gauge_once_and_opens_the_bench(gauge_with, add_gauge, client_as):
    late, later = gauge_with(due="2026-09-01"), gauge_with(due="2026-08-01", status="in-laboratory")
    at_hand, soon, new = gauge_with(status="in-laboratory"), gauge_with(due="2026-09-02"), add_gauge()
    gauge_with()
    client = client_as("technician")
    response = client.get("/")
    assert list(piles(response).values()) == [[later, late], [at_hand], [new], [soon]]
    assert [count for url, count in linked_counts(response) if "in-laboratory" in url] == [2]
    assert f'name="chosen" value="{soon.number}"' in response.text
    assert client.post("/bench/", {"chosen": soon.number}, follow=True).context["draft"].gauge == soon


def test_a_storekeeper_sees_what_to_call_back(gauge_with, client_as):
    blocked = gauge_with(status="blocked", holder="Badge 1", due=None)
    late, soon = (
        gauge_with(holder="Badge 2", due="2026-09-01"),
        gauge_with(holder="Badge 3", due="2026-09-20"),
    )
    gauge_with(holder="Badge 4")
    gauge_with(status="in-store", due="2026-09-01")
    response = client_as("storekeeper").get("/")
    assert piles(response) == {
        "blocked": [blocked],
        "undecided": [],
        "overdue": [late],
        "to-replace": [],
        "due-soon": [soon],
        "out": [],
    }
    assert listed_at(response.context["piles"][-1].tally.url) == ["G-1", "G-2", "G-3", "G-4"]
    assert 'name="chosen"' not in response.text


def test_only_a_manager_sees_decisions_and_reviews(plug, inspect, gauge_with, client_as):
    inspect(plug, on="2026-01-10")
    failure = inspect(plug, go="24.990")
    held = gauge_with(status="awaiting-decision")
    shown = client_as("manager").get("/").context
    assert shown["decisions"].first == [held]
    assert [review.failure for review in shown["reviews"]] == [failure]
    assert "Failures to review" not in client_as("technician").get("/").text


def test_the_queue_puts_the_riskiest_first_whatever_the_due_dates(gauge_with, client_as, today):
    def lasting(days, **state):
        curve = RiskCurve(start=today.toordinal() - 100, days=days, spread=0.3, blur=5, life=400)
        return gauge_with(risk_curve=curve.to_stored(), **state)

    unknown, safe, risky = (
        gauge_with(due="2026-07-01"),
        lasting(300, due="2026-08-01"),
        lasting(90, due="2026-09-01"),
    )
    lasting(50, due="2026-09-01", status="blocked", advice="replace")
    client = client_as("technician")
    assert piles(client.get("/"))["overdue"] == [risky, safe, unknown]
    assert piles(client.get("/bench/queue/"))["overdue"] == [risky, safe, unknown]
