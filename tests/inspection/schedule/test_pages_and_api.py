from datetime import date

import pytest
from django.urls import reverse

from gaugetrack.laboratory.models import Laboratory
from inspection.laboratory_settings.services import rules_change


def test_the_gauge_page_explains_the_due_date_and_offers_changes_to_a_manager(plug, inspect, client_as):
    inspect(plug, "25.003", on="2026-01-01")
    assert "No forecast" in client_as("viewer").get(plug.get_absolute_url()).text
    inspect(plug, "25.001", on="2026-07-20")
    page = client_as("viewer").get(plug.get_absolute_url()).text
    assert "Brought forward" in page
    assert "/extend/" not in page
    assert "/extend/" in client_as("manager").get(plug.get_absolute_url()).text


def test_a_manager_sets_terms_and_extends_on_the_pages(plug, inspect, client_as):
    inspect(plug)
    client = client_as("manager")
    client.post("/intervals/plain/", {"policy": "month-end"})
    assert "Valid to the end of the month" in client.get("/intervals/").text
    client.post(f"/gauges/{plug.pk}/interval/", {"interval_months": "3"})
    refused = client.post(f"/gauges/{plug.pk}/extend/", {"until": "2026-12-31", "reason": "Rush"})
    assert "due anyway" in refused.text
    saved = client.post(
        f"/gauges/{plug.pk}/extend/", {"until": "2027-01-15", "reason": "<b>5%</b>"}, follow=True
    )
    assert "Reason: &lt;b&gt;5%&lt;/b&gt;" in saved.text
    assert client.get("/intervals/unknown/").status_code == 404


def test_a_proposal_fills_the_form_and_changes_nothing(plug, inspect, client_as):
    for day in ("2024-09-01", "2025-09-01", "2026-09-01"):
        inspect(plug, on=day)
    assert 'value="18"' in client_as("manager").get(f"/gauges/{plug.pk}/interval/?proposed").text
    plug.refresh_from_db()
    assert (plug.interval_months, plug.due_date) == (None, date(2027, 9, 1))


def test_the_api_sets_terms_and_extends(plug, inspect, api_as):
    inspect(plug)
    api, gauge = api_as("manager"), f"/api/v1/gauges/{plug.pk}"
    api.patch("/api/v1/schedule-defaults/plain/", {"gaugings_limit": 500}, format="json")
    assert api.get("/api/v1/schedule-defaults/").json()["results"][0]["gaugings_limit"] == 500
    schedule = api.patch(f"{gauge}/schedule/", {"policy": "month-end"}, format="json").json()
    assert (schedule["due_date"], schedule["gaugings_left"], schedule["policy"]) == (
        "2027-09-30",
        500,
        "month-end",
    )
    made = api.post(f"{gauge}/extensions/", {"until": "2027-10-15", "reason": "Rush"}, format="json")
    assert (made.status_code, made.json()["due_before"]) == (201, "2027-09-30")
    assert api_as("viewer").get(f"{gauge}/extensions/").json()["results"] == [made.json()]
    assert api_as("viewer").get(f"{gauge}/schedule/").json()["due_date"] == "2027-10-15"
    assert api_as("technician").patch(f"{gauge}/schedule/", {}, format="json").status_code == 403


@pytest.mark.parametrize(
    "body", [{"interval_months": 0}, {"policy": "never"}, {"gaugings_limit": 10**12}, {"interval": 3}, []]
)
def test_the_api_refuses_bad_terms(plug, api_as, body):
    for route in (f"gauges/{plug.pk}/schedule/", "schedule-defaults/plain/"):
        assert api_as("manager").patch(f"/api/v1/{route}", body, format="json").status_code == 400


def test_settings_posted_without_the_level_of_risk_keep_it(client_as, manager):
    rules_change(actor=manager, risk_percent=4)
    client = client_as("manager")
    shown = client.get(reverse("laboratory")).context["form"].initial
    posted = {name: value for name, value in shown.items() if value and name != "risk_percent"}
    assert client.post(reverse("laboratory"), posted | {"interval_months": 6}).status_code == 302
    assert (Laboratory.current().interval_months, Laboratory.current().risk_percent) == (6, 4)
