"""Gauges that are out when the register moves in. Today is 2 September 2026."""

import pytest

from gaugetrack.registry.models import Gauge, Loan
from inspection.lifecycle.services import gauge_issue, gauge_return
from tests.inspection.exchange.books import export

HEADINGS = "number;designation;last inspected;status;holder\n"


def whereabouts():
    return list(Gauge.objects.order_by("number").values_list("status", "holder"))


def test_only_a_fit_gauge_goes_out_to_its_holder(load):
    checked = load(
        HEADINGS
        + "1;25H7;10.03.2026;выдан;Turner\n2;25H7;10.03.2025;выдан;Turner\n3;25H7;10.03.2026;брак;Turner\n"
        "4;25H7;;;Turner\n5;25H7;10.03.2026;на складе;Turner\n6;25H7;10.03.2026;;—"
    )
    assert whereabouts() == [
        ("issued", "Turner"),
        ("in-store", ""),
        ("blocked", ""),
        ("awaiting-inspection", ""),
        ("in-store", ""),
        ("in-store", ""),
    ]
    assert (checked.issued, [each.row.line for each in checked.notices]) == (1, [3, 4, 5, 6])
    assert Loan.objects.get().issued_by == "technician"


def test_a_holder_that_is_a_verdict_makes_a_bad_row(load):
    assert "not clear whether" in load(HEADINGS + "1;25H7;10.03.2026;;списан").sentences[0]


def test_a_plants_own_column_of_holders_is_taken_only_when_named(load):
    content = "number;designation;last inspected;Получатель\n1;25H7;10.03.2026;Turner"
    load(content)
    assert whereabouts() == [("in-store", "")]
    load(content, mapping={"D": "holder"})
    assert whereabouts() == [("issued", "Turner")]


def test_an_update_that_stops_a_gauge_does_not_issue_it(load):
    load(HEADINGS + "1;25H7;10.03.2026;;\n2;25H7;10.03.2026;;")
    load("number;status;due;holder\n1;брак;;Turner\n2;;01.08.2026;Turner", update=True)
    assert whereabouts() == [("blocked", ""), ("in-store", "")]


@pytest.mark.parametrize(("form", "language"), [("csv", "ru"), ("json", "en")])
def test_holders_travel_through_an_export_but_an_old_one_undoes_no_return(
    load, plug, inspect, technician, form, language
):
    inspect(plug, on="2026-09-01")
    gauge_issue(actor=technician, gauge=plug, holder="Turner")
    gauges, readings = export("gauges", form, language), export("inspections", form, language)
    gauge_return(actor=technician, gauge=plug)
    assert "issued here before" in load(gauges, update=True).noted[0]
    load(gauges.replace(b"P-1", b"P-2"))
    assert load(readings.replace(b"P-1", b"P-2"), "readings").new == 1
    assert whereabouts() == [("in-store", ""), ("issued", "Turner")]
