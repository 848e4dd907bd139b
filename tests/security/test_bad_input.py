import json
import re
from urllib.parse import quote

import pytest
from django.core.signals import request_started
from django.db import close_old_connections

from gaugetrack.web.wsgi import Application
from inspection.exchange.exporting.lists import LISTINGS
from inspection.ledger.models import Inspection

JSON = "application/json"


@pytest.fixture
def post(api_as):
    def send(path, body):
        return api_as("admin").generic("POST", f"/api/v1/{path}", body, JSON)

    return send


@pytest.mark.parametrize(("size", "status"), [(2 * 2**20, 201), (2 * 2**20 + 1, 413)])
def test_a_json_body_holds_two_megabytes(post, size, status):
    assert post("gauges/", '{"number": "1", "designation": "25H7"}'.ljust(size)).status_code == status


def test_a_form_holds_two_megabytes(client_as):
    form = "application/x-www-form-urlencoded"
    assert client_as("admin").post("/gauges/add/", "note=" + "x" * 2 * 2**20, form).status_code == 400


@pytest.mark.parametrize(("depth", "is_refused"), [(20, False), (21, True), (100_000, True)])
def test_json_is_nested_twenty_deep_at_most(post, depth, is_refused):
    response = post("gauges/", "[" * depth + "]" * depth)
    assert response.status_code == 400
    assert ("nested more than 20" in response.json()["detail"]) == is_refused


def test_an_inspection_holds_five_hundred_readings(post, plug):
    readings = [{"element": "GO", "value_mm": "25.003"}] * 501
    response = post("inspections/", json.dumps({"gauge": "P-1", "readings": readings}))
    assert response.status_code == 400
    assert "500" in response.json()["detail"]
    assert not Inspection.objects.exists()


def test_an_error_can_quote_half_of_a_surrogate_pair(post, plug):
    response = post("inspections/", r'{"gauge": "P-1", "kind": "\ud800"}')
    assert response.status_code == 400
    assert "\ud800" in response.json()["kind"][0]


@pytest.mark.parametrize(
    ("parameter", "encoding"),
    [
        *((f"charset={name}", "utf-8") for name in ("hex", "idna", "utf-7", "unicode_escape", "UTF-8")),
        ("name*=unknown''%41", "utf-8"),
        ("charset=Windows-1251", "cp1251"),
    ],
)
def test_an_odd_charset_is_read_as_utf_8(rf, db, parameter, encoding):
    typed = "/+2AA-\\ud800ё"
    environ = rf.post(f"/sign-in/?next={quote(typed, encoding=encoding)}").environ
    environ |= {"REQUEST_METHOD": "HEAD", "CONTENT_TYPE": f"text/plain; {parameter}"}
    request_started.disconnect(close_old_connections)  # As the test client does.
    try:
        page = Application()(environ, lambda *_: None).text
    finally:
        request_started.connect(close_old_connections)
    assert f'name="next" value="{typed}"' in page


def test_no_id_or_filter_is_too_odd_for_the_database(plant, client, ask):
    client.force_login(plant.users["admin"])
    huge = "9" * 30
    urls = [re.sub(r"/\d+/", f"/{huge}/", plant.url(name)) for name in plant.arguments]
    for what, listing in LISTINGS.items():
        for name in listing.filters.base_filters:
            urls += [f"/api/v1/{what}/?{name}={value}" for value in (huge, "a%00", "9999-12-31")]
    assert [url for url in urls if ask(client.get, url).status_code >= 500] == []
