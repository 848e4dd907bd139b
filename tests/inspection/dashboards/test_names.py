from datetime import date

import pytest

from gaugetrack.registry.models import Gauge
from inspection.schedule.models import ServiceLife


@pytest.mark.parametrize("path", ["/", "/dashboard/", "/dashboard/orders/"])
def test_no_page_shows_the_codes_of_a_designation(gauge_with, client_as, path):
    for designation in ("keyway-plug 25H7 8JS9", "depth 50h11 scheme=1"):
        gauge = gauge_with(designation, wear="0.9", due="2026-08-01", forecast="2026-10-01")
        ended = {"started_on": date(2025, 1, 1), "ended_on": date(2025, 4, 11), "days": 100}
        ServiceLife.objects.create(gauge=gauge, designation=gauge.designation, family=gauge.family, **ended)
    page = client_as("manager").get(path).text
    assert "Keyway plug" in page
    assert "keyway-plug 25" not in page
    assert "scheme=1" not in page


def test_a_gauge_without_limits_shows_whose_verdict_it_has_and_is_ordered(add_gauge, client_as, today):
    state = {"status": "in-store", "verdict": "usable", "due_date": date(2026, 8, 1)}
    passed, failed = (add_gauge("Morse taper 3", without_limits=True) for _ in range(2))
    Gauge.objects.filter(pk=passed.pk).update(**state, verdict_source="certificate")
    Gauge.objects.filter(pk=failed.pk).update(status="blocked", verdict="worn-out", verdict_source="stated")
    client = client_as("manager")
    assert "by an outside certificate" in client.get("/").text
    (line,) = client.get("/dashboard/").context["lines"]
    assert (line.title, line.remark, line.to_order) == ("Morse taper 3", "no limits yet", [1, 1, 1])
