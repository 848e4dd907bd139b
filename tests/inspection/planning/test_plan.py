from collections import Counter
from datetime import date

import pytest

from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from inspection.planning import hindsight, year
from inspection.records.services import inspection_void


def due_dates():
    return Counter(Gauge.objects.values_list("due_date", flat=True))


@pytest.fixture
def crowd(fit):
    """Five fall due on Tuesday 15 September 2026."""
    return [fit(f"C-{serial}", on="2025-09-15") for serial in range(5)]


@pytest.mark.parametrize("most", [5, 2])
def test_without_evidence_the_year_is_the_intervals_also_from_a_sample(crowd, api_as, monkeypatch, most):
    monkeypatch.setattr(year, "MOST_PROJECTED", most)
    plan = api_as("manager").get("/api/v1/planning/").json()
    assert (plan["months"][0], plan["gauges"], plan["projected"]) == ("2026-09", 5, most)
    assert plan["by_risk"]["by_month"] == plan["by_interval"]["by_month"] == [5] + [0] * 12


def test_a_lower_level_buys_fewer_worn_days_with_more_inspections(fit, inspect, api_as):
    for serial in range(4):
        inspect(fit(f"W-{serial}", go="25.001", on=f"2026-05-0{serial + 1}"), go="24.999")
    api = api_as("manager")
    careful, lax = (api.get("/api/v1/planning/", {"risk_percent": level}).json() for level in (1, 40))
    assert careful["by_interval"] == lax["by_interval"]
    assert careful["by_risk"]["inspections"] > lax["by_risk"]["inspections"] > 4
    worn = [plan["worn_gauge_days"] for plan in (careful["by_risk"], lax["by_risk"], lax["by_interval"])]
    assert worn[0] < worn[1] < worn[2]


def test_a_level_is_tried_and_then_adopted(crowd, client_as, api_as):
    client, before = client_as("manager"), Laboratory.current().risk_percent
    assert "Adopt 17 %" in client.get("/planning/", {"risk_percent": 17}).text
    for wrong in ("0", "100", "x", ""):
        assert client.post("/planning/", {"risk_percent": wrong}).context["form"].errors
        assert api_as("manager").get("/api/v1/planning/", {"risk_percent": wrong}).status_code == 400
    assert Laboratory.current().risk_percent == before
    client.post("/planning/", {"risk_percent": 17})
    assert Laboratory.current().risk_percent == 17
    api_as("manager").post("/api/v1/planning/", {"risk_percent": 3})
    assert Laboratory.current().risk_percent == 3


def test_levelling_is_previewed_and_then_applied(crowd, api_as, client_as):
    api, two = api_as("manager"), {"daily_capacity": 2}
    assert api.get("/api/v1/planning/load/").status_code == 400
    preview = api.get("/api/v1/planning/load/", two).json()
    assert (preview["moved"], preview["can_be_met"], due_dates()) == (3, True, {date(2026, 9, 15): 5})
    assert api.post("/api/v1/planning/load/", {"daily_capacity": 4}).json()["moved"] == 1
    assert "is enough" in client_as("manager").post("/planning/load/", two, follow=True).text
    assert due_dates() == {date(2026, 9, 15): 2, date(2026, 9, 14): 2, date(2026, 9, 11): 1}


def test_a_capacity_that_cannot_be_met_is_said(fit, client_as):
    for serial in range(3):
        fit(f"C-{serial}", on="2025-09-03")
    page = client_as("manager").get("/planning/load/", {"daily_capacity": 1}).text
    assert "fit on no day in time: 2. They keep their dates. It would take 3 a day." in page


def test_the_replay_states_each_risk_without_knowing_the_result(fit, inspect, api_as, client_as, manager):
    gauge = fit("W", go="25.001", on="2026-01-01")
    inspect(gauge, go="25.000", on="2026-05-01")
    api, totals = api_as("manager"), []
    for go in ("24.999", "24.990"):
        record = inspect(gauge, go=go)
        totals.append(api.get("/api/v1/planning/replay/").json()["total"])
        inspection_void(actor=manager, record=record, reason="Tried again")
    assert [(total["inspections"], total["worn"]) for total in totals] == [(1, 0), (1, 1)]
    assert totals[0]["expected"] == totals[1]["expected"]
    assert "too little history" in client_as("manager").get("/planning/replay/").text


def test_a_long_history_is_sampled(crowd, monkeypatch):
    monkeypatch.setattr(hindsight, "MOST_RECORDS", 2)
    replayed = hindsight.hindsight()
    assert (replayed.is_sample, replayed.records, replayed.replayed) == (True, 5, 2)
