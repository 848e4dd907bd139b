from decimal import Decimal

import pytest
from rest_framework.serializers import Serializer

from gaugetrack.common.verdict import Verdict
from inspection.judging.readings import JudgedReading, Reading
from inspection.ledger.models import Inspection
from inspection.methods.corrections import Cause, Correction
from inspection.methods.method import Method
from inspection.records.serializers import ReadingSerializer

URL = "/api/v1/inspections/"


def body(go="25.0004", **extra):
    values = {"GO": go, "NOGO": "25.021"}
    readings = [{"element": code, "feature": "size", "value_mm": value} for code, value in values.items()]
    return {"gauge": "P-1", "readings": readings, **extra}


@pytest.fixture
def api(api_as, plug, today):
    return api_as("technician")


def test_a_posted_inspection_gets_its_verdict_and_moves_the_gauge(api):
    created = api.post(URL, body(date="2026-03-02"))
    assert (created.status_code, created.json()["verdict"]) == (201, "usable")
    assert api.get(f"{URL}{created.json()['id']}/").json() == created.json()
    assert api.get(URL, {"gauge": "p-1"}).json()["results"] == [created.json()]
    assert api.get(URL, {"gauge": "P-2"}).json()["results"] == []
    gauge = api.get("/api/v1/gauges/", {"number": "P-1"}).json()["results"][0]
    assert (gauge["verdict"], gauge["due_date"], gauge["wear_used"]) == ("usable", "2027-03-02", "0.1500")


@pytest.mark.parametrize("value", ["24,9970", 24.997, " 24.997 "])
def test_a_decimal_comma_or_a_json_number_is_exact(api, value):
    record = api.post(URL, body(value)).json()
    assert (record["verdict"], record["readings"][0]["value_mm"]) == ("usable", "24.9970")


@pytest.mark.parametrize(
    ("sent", "cause"),
    [
        (body("abc"), "not a number"),
        (body("NaN"), "not a number"),
        (body("1e3"), "not a number"),
        (body(True), "not a number"),
        (body("250.03"), "decimal point"),
        (body(date="2026-09-03"), "in the future"),
        (body(gauge="P-9"), "No gauge has the number “P-9”"),
        (body(readings=[{"element": "K-GO", "value_mm": "25"}]), "no element “K-GO”"),
        (body(readings=[]), "Missing: GO size, NOGO size"),
        (body(damaged=True), "no such field"),
        (body(replaces=99), "no record 99"),
        ([], "Expected a dictionary"),
    ],
)
def test_bad_input_is_named_and_nothing_is_saved(api, sent, cause):
    response = api.post(URL, sent)
    assert response.status_code == 400
    assert cause in response.json()["detail"]
    assert not Inspection.objects.exists()


def test_a_repeat_with_the_same_key_returns_the_first_record(api):
    first, second = (api.post(URL, body(), headers={"Idempotency-Key": "k1"}) for _ in range(2))
    assert (second.status_code, second.json()) == (201, first.json())
    assert Inspection.objects.count() == 1


def test_a_key_reused_for_other_readings_is_refused_rather_than_dropping_them(api):
    api.post(URL, body(), headers={"Idempotency-Key": "k1"})
    assert api.post(URL, body("24.99"), headers={"Idempotency-Key": "k1"}).status_code == 409


def test_keys_of_different_users_do_not_collide(api, api_as):
    for client in (api, api_as("manager")):
        client.post(URL, body(), headers={"Idempotency-Key": "1"})
    assert Inspection.objects.count() == 2


def test_records_cannot_be_edited_but_can_be_voided(api, api_as):
    url = f"{URL}{api.post(URL, body('24.9969')).json()['id']}/"
    assert [(alert["gauge"], alert["kind"]) for alert in api.get("/api/v1/alerts/").json()["results"]] == [
        ("P-1", "worn-out")
    ]
    assert {method(url).status_code for method in (api.put, api.patch, api.delete)} == {405}
    voided = api_as("manager").post(f"{url}void/", {"reason": "wrong gauge"})
    assert voided.json()["void"]["reason"] == "wrong gauge"
    assert api.get("/api/v1/alerts/").json()["count"] == 0
    assert api.get("/api/v1/alerts/", {"state": "closed"}).json()["count"] == 1


@pytest.mark.parametrize("role", ["viewer", "storekeeper"])
def test_only_inspectors_record(api, api_as, role):
    assert api_as(role).post(URL, body()).status_code == 403


def test_a_reading_is_written_as_the_fields_of_the_schema_would_write_it():
    compared = Reading(
        "GO", "size", Decimal("-0.001"), "1", "A", 7, "01A", "max", True, Method(master_mm=Decimal(25))
    )
    corrections = (Correction(Cause.MASTER, Decimal(25)),)
    full = JudgedReading(compared, Decimal("24.999"), Verdict.USABLE, corrections, Decimal("0.00055"), False)
    bare = JudgedReading(Reading("GO", "size", Decimal(25)), Decimal(25), Verdict.USABLE)
    for judged in (full, bare):
        writer = ReadingSerializer()
        assert writer.to_representation(judged) == Serializer.to_representation(writer, judged)
