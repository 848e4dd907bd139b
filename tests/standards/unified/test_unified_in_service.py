"""The GO plug of 1/4-20 UNC-2B is new from 0.2175 to 0.2178 in, which is 5.5245 to 5.53212 mm."""

from datetime import date, timedelta
from decimal import Decimal

import pytest

from inspection.methods.wires import best_probe, size_over_wires
from inspection.schedule.forecast import forecast_of
from inspection.schedule.history import History, Visit, Worst, wear_paths
from standards.catalogue import derive_limits

START = date(2026, 1, 1)


def test_three_wires():
    # M = E + 3w − 0.86603 P, and the lead angle adds about 3 µm.
    plug = derive_limits("1/4-20 UNC-2B").element("GO")
    assert abs(best_probe(plug) - Decimal("0.733")) <= Decimal("0.003")
    over_wires = size_over_wires(plug, Decimal("0.733"), Decimal("5.5245"))
    assert abs(over_wires - Decimal("6.6266")) < Decimal("0.001")


@pytest.mark.parametrize(("marking", "days"), [("1/4-20 UNC-2B", 700), ("1/4-20 UNC-2B wear=0.0001", 954)])
def test_the_forecast_ends_at_the_zone_or_at_the_allowance(marking, days):
    values = {0: "5.5315", 100: "5.5305", 200: "5.5295", 300: "5.5285"}
    visits = [
        Visit(START + timedelta(day), {"GO/pitch_diameter": Worst(Decimal(value), None)})
        for day, value in values.items()
    ]
    assert forecast_of(History(wear_paths(derive_limits(marking)), visits)).day == START + timedelta(days)


@pytest.fixture
def record(api_as, today):
    api = api_as("technician")
    return lambda gauge, **data: api.post(
        "/api/v1/inspections/", {"gauge": gauge.number, **data}, format="json"
    )


@pytest.mark.parametrize(
    ("marking", "value", "verdict"),
    [
        ("1/4-20 UNC-2B GO", "5.5245", "new-conforming"),
        ("1/4-20 UNC-2B GO", "5.5244", "worn-out"),
        ("1/4-20 UNC-2B GO wear=0.0001", "5.5244", "usable"),
    ],
)
def test_a_plug_goes_from_marking_to_verdict(add_gauge, record, marking, value, verdict):
    readings = [{"element": "GO", "feature": "pitch_diameter", "value_mm": value}]
    assert record(add_gauge(marking), readings=readings).json()["verdict"] == verdict


@pytest.mark.parametrize(("fits", "verdict"), [(True, "new-conforming"), (False, "rejected")])
def test_a_ring_is_judged_by_its_setting_plug(add_gauge, record, fits, verdict):
    checks = [{"element": "GO", "plug": "SET-GO", "enters": fits}]
    assert record(add_gauge("1/4-20 UNC-2A GO"), checks=checks).json()["verdict"] == verdict


def test_a_flagged_plug_is_judged_once_its_figure_is_confirmed_in_inches(add_gauge, record, api_as):
    plug = add_gauge("5/16-32 UNEF-2B NOGO")
    readings = [{"element": "NOGO", "feature": "pitch_diameter", "value_mm": "7.5311"}]  # 0.2965 in.
    assert record(plug, readings=readings).status_code >= 400
    key = plug.limits.unconfirmed[0].unconfirmed_key
    confirmation = {"key": key, "value": "0.2965", "source": "ASME B1.1-2019"}
    assert api_as("manager").post("/api/v1/confirmations/", confirmation, format="json").status_code == 201
    assert record(plug, readings=readings).json()["verdict"] == "new-conforming"
