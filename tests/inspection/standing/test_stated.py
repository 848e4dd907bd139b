"""A gauge without limits, whose verdict is the inspector's word."""

import pytest

from gaugetrack.registry.models import Gauge
from gaugetrack.registry.services import gauge_correct_limits
from inspection.bench.services import draft_open
from tests.inspection.standing.laboratory import GOOD


@pytest.fixture
def taper(lab):
    return lab.register("K", "Калибр конусный Морзе 3", without_limits=True)


def test_it_is_scheduled_issued_and_shown_as_stated(lab, taper, client_as):
    assert not lab.gets_out(taper)
    assert lab.record(taper, verdict="usable")["source"] == "stated"
    gauge = lab.gauge(taper)
    assert (gauge["due_date"], gauge["verdict_source"], lab.gets_out(taper)) == ("2027-09-02", "stated", True)
    assert "stated by the inspector" in client_as("viewer").get(f"/gauges/{gauge['id']}/").text


def test_it_needs_a_verdict_and_takes_no_reading(lab, taper):
    assert "state its verdict" in lab.try_record(taper).text
    assert "no limits" in lab.try_record(taper, GOOD, verdict="usable").text
    assert lab.record(taper, verdict="usable", damage="Bent")["verdict"] == "rejected"


def test_its_failure_stands_like_any_other(lab, taper):
    lab.record(taper, verdict="worn-out")
    lab.record(taper, verdict="usable")
    assert (lab.alerts(taper), lab.gets_out(taper)) == (["decision-needed", "worn-out"], False)
    lab.try_release(taper)
    assert lab.gets_out(taper)


def test_once_it_has_limits_only_readings_judge_it(lab, taper, technician):
    lab.record(taper, verdict="usable", date="2026-03-02")
    gauge_correct_limits(actor=technician, gauge=Gauge.objects.get(), designation="25H7")
    assert (lab.gauge(taper)["due_date"], lab.gauge(taper)["verdict_source"]) == ("2027-03-02", "stated")
    assert "cannot be stated" in lab.try_record(taper, verdict="usable").text
    lab.record(taper, GOOD)
    assert lab.gauge(taper)["verdict_source"] == "measured"


def test_the_bench_takes_its_verdict(lab, taper, technician, client_as):
    draft, client = draft_open(actor=technician, gauge=Gauge.objects.get()), client_as("technician")
    assert "State its verdict" in client.get(draft.get_absolute_url()).text
    finish = f"{draft.get_absolute_url()}finish/"
    assert "state its verdict" in client.post(finish, {"kind": "incoming"}).json()["refusal"]
    client.post(finish, {"kind": "incoming", "verdict": "new-conforming"})
    assert lab.gets_out(taper)


def test_the_empty_bench_shows_the_queue(lab, taper, client_as):
    lab.record(lab.register("FRESH"), GOOD)
    lab.record(lab.register("LATE"), GOOD, date="2025-01-10")
    queue = client_as("technician").get("/bench/queue/").text
    assert 0 < queue.index('value="LATE"') < queue.index('value="K"')
    assert "FRESH" not in queue
