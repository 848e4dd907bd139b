from datetime import timedelta

import pytest

from gaugetrack.audit.models import AuditEntry
from gaugetrack.registry.models import Loan
from inspection.schedule.services import gauge_set_interval


@pytest.fixture
def issue(api_as):
    api = api_as("storekeeper")
    return lambda **job: api.post("/api/v1/loans/", {"gauge": "P", "holder": "Turner", **job}, format="json")


@pytest.mark.parametrize(
    ("terms", "too_much", "enough"),
    [
        ({}, {"expected_return": "2027-09-03"}, {"expected_return": "2027-09-02"}),
        ({"policy": "first-issue"}, {"expected_return": "2027-09-03"}, {"expected_return": "2027-09-02"}),
        ({"gaugings_limit": 500}, {"expected_gaugings": 501}, {"expected_gaugings": 500}),
    ],
)
def test_a_job_that_outlasts_the_gauge_is_refused_at_first(fit, issue, manager, terms, too_much, enough):
    gauge_set_interval(actor=manager, gauge=fit("P"), **terms)
    refused = issue(**too_much)
    assert (refused.status_code, Loan.objects.count()) == (409, 0)
    assert "job_outlasts_gauge" in refused.text
    assert issue(**enough).json()["warnings"] == []


def test_the_warning_can_be_overruled_and_that_is_on_record(fit, inspect, issue):
    inspect(fit("P", go="25.001", on="2026-03-02"), go="24.999")
    # Half the allowance went in 184 days, so the rest goes by 5 March.
    warnings = issue(expected_return="2027-03-10", despite_warning=True).json()["warnings"]
    assert "forecast to wear out" in warnings[0]
    assert "forecast to wear out" in AuditEntry.objects.get(action="gauge.warned").reason


def test_an_advised_gauge_goes_out_with_a_warning_when_nothing_is_known_of_the_job(nearly_worn, issue):
    nearly_worn("P", holder=None)
    assert issue(expected_return="2026-09-01").status_code == 400
    assert "advised for replacement" in issue().json()["warnings"][0]


def test_the_counter_warns_before_it_issues(fit, client_as):
    url, client = f"/store/{fit('P').pk}/issue/", client_as("storekeeper")
    job = {"holder": "Turner", "expected_return": "2028-01-01"}
    assert "Issue anyway" in client.post(url, job).text
    assert not Loan.objects.exists()
    client.post(url, job | {"despite_warning": ""})
    assert Loan.objects.get().holder == "Turner"


def test_counted_loans_tell_how_many_gaugings_a_gauge_has_in_it(fit, inspect, issue, api_as, time_machine):
    gauge = fit("P", go="25.001")
    issue()
    time_machine.shift(timedelta(days=100))
    api_as("storekeeper").post("/api/v1/loans/return/", {"gauge": "P", "gaugings": 1000})
    inspect(gauge, go="25.000")
    # A quarter of the allowance went in 1,000 gaugings.
    assert "about 3000" in issue(expected_gaugings=3100).text
    assert issue(expected_gaugings=2900).status_code == 201
