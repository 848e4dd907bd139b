from datetime import date
from decimal import Decimal

import pytest

from devices.web.equipment import equipment_add, equipment_update
from gaugetrack.common.errors import Refusal

URL = "/api/v1/inspections/"


@pytest.fixture
def wires(manager):
    return equipment_add(
        actor=manager,
        kind="wires",
        name="W-866",
        diameters_mm=[Decimal("0.866")],
        certificate="C-1",
        valid_until=date(2026, 9, 1),
    )


@pytest.fixture
def post(api_as, add_gauge, wires, today):
    add_gauge("M10-6H ПР", number="T-1")
    reading = {
        "element": "21",
        "value_mm": "10.3370",
        "method": {"kind": "three-wires", "probe_set": "W-866"},
    }
    return lambda day: api_as("technician").post(URL, {"gauge": "T-1", "date": day, "readings": [reading]})


def test_a_record_uses_the_sets_diameter_and_keeps_its_certificate(post, wires, manager, api_as):
    record = post("2026-09-01").json()
    assert round(Decimal(record["readings"][0]["value_mm"]), 4) == Decimal("9.0363")
    equipment_update(actor=manager, equipment=wires, certificate="C-2", diameters_mm=[Decimal("0.867")])
    assert api_as("viewer").get(URL, {"equipment": wires.pk}).json()["results"] == [record]
    assert record["equipment"][0]["certificate"] == "C-1"


def test_an_expired_set_cannot_be_used(post):
    assert "W-866 expired" in post("2026-09-02").json()["detail"]


def test_a_wire_set_needs_its_diameters(manager):
    with pytest.raises(Refusal, match="one diameter or three"):
        equipment_add(actor=manager, kind="wires", name="W")


def test_the_form_takes_three_wires_with_decimal_commas(client_as):
    fields = {"kind": "wires", "name": "W", "diameters_mm": "0,8661 0,8659; 0.866", "is_active": "on"}
    page = client_as("manager").post("/instruments/equipment/add/", fields, follow=True)
    assert "0.8661 0.8659 0.8660" in page.text
