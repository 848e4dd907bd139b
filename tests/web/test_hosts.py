import socket

import pytest
from django.test import Client

from gaugetrack.runtime.server import _own_names
from gaugetrack.web.host_names import allowed_hosts

# пример.рф, as the registry of .рф spells it.
EXAMPLE, RF = "xn--e1afmkfd", "xn--p1ai"


@pytest.fixture
def allow(settings, db):
    def write(*texts):
        settings.ALLOWED_HOSTS = allowed_hosts(texts)

    return write


@pytest.mark.parametrize(
    ("written", "sent"),
    [
        ("ПРИМЕР", f"{EXAMPLE}:8000"),
        ("https://Пример.рф/", f"{EXAMPLE}.{RF}"),
        (f"{EXAMPLE}.{RF}", f"{EXAMPLE}.{RF}"),
        ("lab_pc1", "lab_pc1:8000"),
        ("LAB_PC1", "Lab_Pc1"),
        ("a, b", "a"),
        ("a, b", "b"),
        ('"a; b c",', "b"),
        ("HTTP://Gauges.Plant.Test:8000/bench/", "gauges.plant.test:8080"),
        ("gauges:8000", "gauges"),
        ("gauges.plant.test.", "gauges.plant.test"),
        ("gauges.plant.test", "gauges.plant.test.:8000"),
        ("*.plant.test", "lab_pc1.plant.test"),
        (".пример.рф", f"lab.{EXAMPLE}.{RF}"),
        ("192.0.2.7:8000", "192.0.2.7:8000"),
        ("2001:DB8:0::7", "[2001:db8::7]:8000"),
        ("http://[2001:db8::7]:8000", "[2001:db8::7]"),
        ("[broken, a..b, gauges", "gauges"),
        ("*", "any_name"),
    ],
)
def test_a_name_is_allowed_however_it_is_written(allow, client, written, sent):
    allow(written)
    assert client.get("/healthz", headers={"Host": sent}).status_code == 200


@pytest.mark.parametrize(
    "sent", ["lab_pc2", "lab-pc1", "lab_pc1.other.test", "otherplant.test", "lab_pc1@other", "lab_pc1/x", ""]
)
def test_no_other_name_is(allow, client, sent):
    allow("lab_pc1, *.plant.test, *., http://")
    response = client.get("/healthz", headers={"Host": sent})
    assert response.status_code == 400
    assert "GAUGETRACK_ALLOWED_HOSTS" in response.text


def test_forms_and_links_work_under_a_name_with_an_underscore(allow, technician, add_gauge):
    allow("lab_pc1")
    technician.set_password("a long password")
    technician.save()
    browser = Client(enforce_csrf_checks=True, headers={"Host": "lab_pc1:8000"})
    browser.get("/sign-in/")
    token = browser.cookies["csrftoken"].value
    form = {"username": "technician", "password": "a long password", "csrfmiddlewaretoken": token}
    assert browser.post("/sign-in/", form, headers={"Origin": "http://other:8000"}).status_code == 403
    assert browser.post("/sign-in/", form, headers={"Origin": "http://lab_pc1:8000"}).status_code == 302
    add_gauge(), add_gauge()
    assert browser.get("/api/v1/gauges/?page_size=1").json()["next"].startswith("http://lab_pc1:8000/api/")


def test_a_refused_name_is_told_what_to_set(allow, client):
    allow("gauges")
    advice = "add “пример.рф” to GAUGETRACK_ALLOWED_HOSTS"
    headers = {"Host": f"{EXAMPLE}.{RF}:8000"}
    assert advice in client.get("/", headers=headers).text
    assert advice in client.get("/api/v1/gauges/", headers=headers).json()["detail"]


@pytest.mark.parametrize("listening_on", ["0.0.0.0", "192.0.2.7"])
def test_the_computers_own_name_needs_no_setting(allow, client, monkeypatch, listening_on):
    # As Python does on a Russian Windows, whose resolver answers in its own code page.
    monkeypatch.setattr(socket, "gethostbyname_ex", lambda name: name.encode("cp1251").decode())
    monkeypatch.setattr(socket, "gethostname", lambda: "ПРИМЕР")
    allow(*_own_names(listening_on))
    assert client.get("/healthz", headers={"Host": f"{EXAMPLE}:8000"}).status_code == 200
