"""Calibration by another laboratory."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from gaugetrack.registry.models import Gauge
from inspection.ledger.models import Inspection
from tests.inspection.standing.laboratory import BAD_FLANK, GOOD, WORN

SENT = {"laboratory": "ЦСМ", "due_back": "2026-09-16"}


@pytest.fixture
def away(lab, time_machine):
    lab.record(lab.register("P"), GOOD, date="2026-01-10")
    lab.done("loans/", "storekeeper", gauge="P", holder="A setter")
    lab.done("outside/", "storekeeper", gauges=["P"], **SENT)
    time_machine.move_to("2026-09-20 09:00 +0000")
    return "P"


def certify(lab, number, verdict, values=(), **more):
    readings = [{"element": element, "value_mm": value} for element, value in dict(values).items()]
    body = {"gauge": number, "number": "C-17", "date": "2026-09-15", "verdict": verdict, "readings": readings}
    return lab.post("outside/certificate/", "technician", body | more)


def test_a_gauge_that_is_away_shows_as_late_and_cannot_be_issued_even_after_a_pass_here(lab, away, client_as):
    assert (lab.status(away), lab.gauge(away)["holder"]) == ("in-laboratory", "")
    assert [each["gauge"] for each in lab.get("outside/", late="true")["results"]] == [away]
    assert "late" in client_as("viewer").get("/outside/").text.partition("<table")[2]
    lab.record(away, GOOD)
    assert not lab.gets_out(away)


@pytest.mark.parametrize("values", [{}, {"GO": "25.003"}])
def test_a_certificate_brings_it_back_due_from_the_certificates_date(lab, away, values):
    record = certify(lab, away, "usable", values).json()
    assert (record["verdict"], record["source"]) == ("usable", "certificate")
    assert record["certificate"] == {"laboratory": "ЦСМ", "number": "C-17", "verdict": "usable"}
    gauge = lab.gauge(away)
    assert (gauge["due_date"], gauge["verdict_source"], lab.gets_out(away)) == (
        "2027-09-15",
        "certificate",
        True,
    )
    assert lab.get("outside/", away="true")["count"] == 0


@pytest.mark.parametrize(
    ("verdict", "values", "status"),
    [
        ("usable", WORN, "awaiting-decision"),
        ("worn-out", GOOD, "awaiting-decision"),
        ("worn-out", WORN, "blocked"),
        ("rejected", {}, "blocked"),
    ],
)
def test_a_disagreement_waits_for_a_manager_and_is_never_fit(lab, away, verdict, values, status):
    certify(lab, away, verdict, values)
    assert (lab.status(away), lab.try_release(away).status_code, lab.gets_out(away)) == (status, 409, False)
    lab.try_release(away, accepted=False)
    assert lab.status(away) == "blocked"


def test_a_certificate_from_before_the_visit_is_refused(lab, away):
    assert "not from that visit" in certify(lab, away, "usable", date="2026-09-01").text


def test_without_a_certificate_it_needs_an_inspection(lab, away):
    lab.done("outside/return/", "storekeeper", gauge=away, reason="They could not measure it")
    assert not lab.gets_out(away)
    lab.record(away, GOOD)
    assert lab.gets_out(away)


def test_a_certificate_clears_no_failure_by_itself_and_answers_only_for_the_main_features(lab):
    lab.record(lab.register("P"), WORN)
    lab.record(lab.register("T", "M10-6H"), BAD_FLANK)
    lab.done("outside/", "storekeeper", gauges=["P", "T"], **SENT)
    for number in "PT":
        assert certify(lab, number, "usable", date="2026-09-02").json()["awaits_decision"]
    assert [lab.try_release(number).status_code for number in "PT"] == [201, 409]


def test_a_batch_goes_whole_or_not_at_all(lab, away):
    lab.register("Q")
    refusal = lab.post("outside/", "storekeeper", {**SENT, "due_back": "2026-10-01", "gauges": ["Q", away]})
    assert ("P is already at ЦСМ" in refusal.text, lab.status("Q")) == (True, "awaiting-inspection")


def test_the_page_takes_a_scan_queries_a_slip_and_corrects_a_certificate(lab, away, client_as):
    client = client_as("technician")
    url = client.post("/outside/", {"number": "З"}).url
    typed = {"laboratory": "ЦСМ", "number": "C-17", "date": "2026-09-15", "verdict": "usable"}
    assert "really gives these values" in client.post(url, typed | {"value_0": "250,03"}).text
    scan = SimpleUploadedFile("Свидетельство.pdf", b"%PDF-1.4")
    client.post(url, typed | {"value_0": "25,003 24,999", "scan": scan})
    record = Inspection.objects.latest("pk")
    assert ([str(each.value) for each in record.readings], lab.gets_out(away)) == (["25.003", "24.999"], True)
    page = client.get(record.get_absolute_url()).text
    assert ("Свидетельство.pdf" in page, "by an outside certificate" in page) == (True, True)
    again = f"{url}?replaces={record.pk}"
    assert 'value="C-17"' in client.get(again).text
    client.post(again, typed | {"number": "C-71", "void_reason": "Mistyped"})
    corrected = Gauge.objects.get().dispatches.get().record
    assert corrected.certificate.number == "C-71"
    assert "Свидетельство.pdf" in client.get(corrected.get_absolute_url()).text
