from gaugetrack.common.verdict import Verdict
from gaugetrack.registry.models import Gauge
from inspection.records.entry import Entry
from inspection.records.services import inspection_record

URL = "/api/v1/gauges/"
LACKING = "/api/v1/markings-without-limits/"


def test_the_api_takes_an_unreadable_marking_only_when_asked_to(api_as):
    api, taper = api_as("technician"), {"number": "1", "designation": "Конус Морзе 3"}
    assert api.post(URL, taper).status_code == 400
    gauge = api.post(URL, taper | {"without_limits": True}).json()
    assert (gauge["has_limits"], gauge["limits"], gauge["title"]) == (False, [], "Конус Морзе 3")
    assert api.post(URL, {"number": "2", "designation": "25H7", "without_limits": True}).json()["has_limits"]


def test_the_page_offers_it_when_a_marking_gives_no_limits(client_as):
    client, taper = client_as("technician"), {"number": "1", "designation": "Конус Морзе 3"}
    assert "Register without limits" in client.post("/gauges/add/", taper).text
    assert "without_limits" not in client.get("/gauges/add/", {"designation": "25H7"}).text
    client.post("/gauges/add/", taper | {"without_limits": "1"})
    assert not Gauge.objects.get().has_limits


def test_markings_are_listed_commonest_first_and_get_limits_together(add_gauge, api_as):
    for marking in ("Morse 3", "25А3", "25А3", "25А3"):
        last = add_gauge(marking, without_limits=True)
    Gauge.objects.filter(pk=last.pk).update(status="written-off")
    api = api_as("technician")
    assert api.get(LACKING).json()["results"] == [
        {"marking": "25А3", "gauges": 2},
        {"marking": "Morse 3", "gauges": 1},
    ]
    asked = {"marking": "25А3", "designation": "hole 25 +0.045 0"}
    assert api.post(LACKING, asked).json()["gauges"] == 2
    assert api.post(LACKING, asked).status_code == 400
    found = api.get(URL, {"search": "25A3", "has_limits": "true"}).json()["results"]
    assert [(gauge["former_marking"], gauge["elements"]) for gauge in found] == [("25А3", ["GO", "NOGO"])] * 2


def test_a_markings_limits_can_be_typed_from_a_drawing(add_gauge, client_as):
    add_gauge("Шаблон 5", without_limits=True)
    rows = {"form-TOTAL_FORMS": 1, "form-INITIAL_FORMS": 0, "form-0-element": "GO"}
    typed = {"designation": "D-5", "form-0-new_min": "5", "form-0-new_max": "5,01", **rows}
    client_as("technician").post("/gauges/without-limits/add/?marking=Шаблон+5&drawing=1", typed)
    assert Gauge.objects.get().family == "special"


def test_a_verdict_that_was_not_measured_is_shown_as_such(add_gauge, client_as):
    add_gauge("Morse 3", without_limits=True)
    Gauge.objects.update(verdict="usable", verdict_source="stated")
    client = client_as("viewer")
    assert "stated by the inspector" in client.get("/gauges/").text
    assert client.get(URL).json()["results"][0]["verdict_source"] == "stated"


def test_limits_added_over_a_stated_failure_lift_nothing_and_can_still_be_mended(
    add_gauge, technician, api_as
):
    gauge = add_gauge("25А3", without_limits=True)
    inspection_record(actor=technician, gauge=gauge, entry=Entry([], verdict=Verdict.WORN_OUT))
    for designation in ("25H8", "25H9"):
        shown = api_as("technician").post(f"{URL}{gauge.pk}/limits/", {"designation": designation}).json()
        assert (shown["designation"], shown["status"], shown["verdict_source"]) == (
            designation,
            "blocked",
            "stated",
        )
