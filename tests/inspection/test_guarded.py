from datetime import date
from decimal import Decimal as D

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from gaugetrack.common.errors import Conflict
from inspection.alerts.selectors import open_alerts
from inspection.judging.judge import Setting, judge
from inspection.judging.readings import Reading
from inspection.laboratory_settings.services import rules_change
from inspection.methods.method import Method, MethodKind
from inspection.records.decisions import inspection_decide
from standards.catalogue import derive_limits


@pytest.fixture
def guarded(manager):
    rules_change(actor=manager, decision_rule="guarded", assumed_uncertainty_um=D("0.5"))


def state(gauge):
    gauge.refresh_from_db()
    return gauge.status, gauge.due_date, [alert.kind for alert in open_alerts()]


def test_simple_acceptance_marks_a_close_result_and_passes_it(plug, inspect, manager):
    rules_change(actor=manager, assumed_uncertainty_um=D("0.5"))
    record = inspect(plug, go="24.9975")
    assert [reading.near_limit for reading in record.readings] == [True, False]
    assert (record.decision_rule, plug.status) == ("simple", "in-store")


@pytest.mark.parametrize(
    ("go", "kind", "status"),
    [
        ("24.9975", "periodic", "awaiting-decision"),
        ("24.9976", "periodic", "in-store"),
        ("25.0046", "periodic", "awaiting-decision"),
        ("25.0011", "periodic", "in-store"),
        ("25.0011", "incoming", "awaiting-decision"),
        ("24.9969", "periodic", "blocked"),
    ],
)
def test_guarded_acceptance_holds_a_pass_that_might_be_a_failure(guarded, plug, inspect, go, kind, status):
    assert inspect(plug, go=go, kind=kind).decision_rule == "guarded"
    assert plug.status == status


@pytest.mark.parametrize(
    ("accepted", "after"),
    [(True, ("in-store", date(2027, 9, 2), ["near-limit"])), (False, ("blocked", None, ["rejected"]))],
)
def test_a_manager_decides_once(guarded, plug, inspect, manager, technician, accepted, after):
    record = inspect(plug, go="24.9972")
    assert state(plug) == ("awaiting-decision", None, ["decision-needed"])
    with pytest.raises(PermissionDenied):
        inspection_decide(actor=technician, record=record, accepted=True, reason="mine")
    inspection_decide(actor=manager, record=record, accepted=accepted, reason="measured again")
    assert state(plug) == after
    with pytest.raises(Conflict):
        inspection_decide(actor=manager, record=record, accepted=not accepted, reason="changed my mind")


def test_the_decision_goes_by_page_or_api(guarded, plug, inspect, api_as, client_as):
    url = f"/api/v1/inspections/{inspect(plug, go='24.9972').pk}/decide/"
    assert api_as("technician").post(url, {"accepted": True, "reason": "x"}).status_code == 403
    assert api_as("manager").post(url, {"accepted": True, "reason": "x"}).json()["passed"]
    url = f"/inspections/{inspect(plug, go='24.9972').pk}/decide/"
    assert (
        "Rejected by manager"
        in client_as("manager").post(url, {"accepted": "no", "reason": "x"}, follow=True).text
    )


def test_guarded_acceptance_needs_an_uncertainty(manager):
    with pytest.raises(ValidationError, match="needs an uncertainty"):
        rules_change(actor=manager, decision_rule="guarded")


def test_uncertainties_add_in_quadrature_and_a_wires_counts_three_times():
    method = Method(MethodKind.THREE_WIRES, probes_mm=(D("0.866"),), probe_set_id=2)
    reading = Reading("21", "pitch_diameter", D("10.337"), instrument_id=1, method=method)
    judged = judge(derive_limits("M10-6H"), reading, Setting(uncertainties_um={1: D("1.2"), 2: D("0.3")}))
    assert judged.uncertainty == D("0.0015")
