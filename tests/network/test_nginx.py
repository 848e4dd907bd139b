"""Behind Debian's nginx, with TLS, in the configuration that the manual prints."""

import json
import os
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest

from gaugetrack.runtime.oversize import MOST_BODY_BYTES
from tests.network.visitor import Visitor
from tests.services.station import StationProcess
from tests.support import wait_until

pytestmark = pytest.mark.services

MEGABYTE = 2**20


def register(chief, number):
    gauge = json.dumps({"number": number, "designation": "25H7"}).encode()
    assert chief.post("/api/v1/gauges/", gauge, {"Content-Type": "application/json"}).status == 201


def test_signing_in_needs_the_csrf_token_and_gives_secure_cookies(site):
    visitor = Visitor(site)
    for wrong in ({"Origin": "https://other.plant.test"}, {"X-CSRFToken": ""}):
        assert visitor.sign_in("chief", site.password, wrong).status == 403
    page = visitor.sign_in("chief", site.password)
    assert (page.status, page.url) == (200, f"{site.url}/")
    assert page.headers["Strict-Transport-Security"].startswith("max-age=31536000")
    assert {cookie.name for cookie in visitor.cookies if cookie.secure} >= {"csrftoken", "sessionid"}


def test_redirects_and_links_lead_to_the_https_address(site, chief):
    for plain in (f"http://127.0.0.1:{site.nginx.plain_port}", site.server.url):
        assert (
            Visitor(site).get(f"{plain}/gauges?page=2").url == f"{site.url}/sign-in/?next=/gauges/%3Fpage%3D2"
        )
    register(chief, "LINK-1"), register(chief, "LINK-2")
    assert json.loads(chief.get("/api/v1/gauges/?page_size=1").content)["next"].startswith(f"{site.url}/api/")


def test_failed_sign_ins_count_against_the_clients_own_address(site, chief):
    guesser = Visitor(site, "127.0.0.2")
    tries = [guesser.sign_in("chief", "guess", {"X-Forwarded-For": f"192.0.2.{n}"}).status for n in range(6)]
    assert tries == [200, 200, 200, 200, 200, 429]
    assert Visitor(site, "127.0.0.3").sign_in("chief", site.password).url == f"{site.url}/"
    failures = json.loads(chief.get("/api/v1/audit/?action=user.sign_in_failed").content)["results"]
    assert {entry["after"]["address"] for entry in failures} == {"127.0.0.2"}


def test_the_largest_upload_gets_through_and_comes_back(chief):
    register(chief, "FILES-1")
    files = {"a.txt": b"a" * 25 * MEGABYTE, "b.txt": b"b" * 25 * MEGABYTE, "c.txt": b"c" * 10 * MEGABYTE}
    saved = chief.upload("/api/v1/attachments/", {"gauge": "FILES-1"}, files)
    assert saved.status == 201, saved.text
    first = json.loads(saved.content)["results"][0]
    assert chief.get(f"/api/v1/attachments/{first['id']}/file/").content == files[first["name"]]


def test_an_upload_that_is_too_large_is_told_the_limit(chief):
    refused = chief.upload("/import/", {"kind": "gauges"}, {"register.csv": b"x" * MOST_BODY_BYTES})
    assert refused.status == 413
    assert f"more than {MOST_BODY_BYTES // MEGABYTE} MB" in refused.text


def test_a_stations_reading_reaches_a_waiting_bench(site, chief, tmp_path):
    def wait(seen):
        return json.loads(chief.post(f"{draft}wait/", seen).content)

    def wait_for_news(state):
        return wait_until(lambda: wait({"version": state["version"], "instrument": "connected"}))

    register(chief, "BENCH-1")
    station = StationProcess(
        {**os.environ, "GAUGETRACK_CA_FILE": str(site.authority.file)}, tmp_path / "bench"
    )
    try:
        station.start("--server", site.url, "--token", site.station_token)
        draft = chief.post("/bench/", {"number": "BENCH-1"}).url
        wait_until(lambda: wait({})["instrument"]["state"] == "connected", what="the instrument")
        with ThreadPoolExecutor(1) as page:
            news = page.submit(wait_for_news, wait({}))
            assert site.micrometer.press(Decimal("25.0031"))
            assert Decimal(news.result()["cells"][0]["text"]) == Decimal("25.0031")
    finally:
        station.kill()
