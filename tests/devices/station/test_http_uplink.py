import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace

import pytest

from devices.station import bench_pc, http_uplink
from devices.station.bench_pc import run_station
from devices.station.http_uplink import HttpUplink, server_address
from devices.station.messages import UplinkError
from gaugetrack.common.errors import Refusal
from tests.certificates import Authority


class Canned(BaseHTTPRequestHandler):
    def do_GET(self):
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.paths.append(self.path)
        self.server.may_answer.wait()
        self.send_response(self.server.status)
        self.send_header("Location", "/elsewhere")
        self.end_headers()
        self.wfile.write(self.server.body)

    do_POST = do_GET

    def log_message(self, *arguments):
        pass


@pytest.fixture
def site(request, tmp_path):
    with HTTPServer(("127.0.0.1", 0), Canned) as server:
        scheme = getattr(request, "param", "http")
        if scheme == "https":
            server.authority = Authority(tmp_path / "authority")
            server.socket = server.authority.server().wrap_socket(server.socket, server_side=True)
        server.paths, server.status, server.may_answer = [], 200, threading.Event()
        server.body = b"<html>Welcome</html>"
        server.url = f"{scheme}://127.0.0.1:{server.server_port}"
        server.may_answer.set()
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.may_answer.set()
        server.shutdown()


@pytest.mark.parametrize(
    ("status", "cause"),
    [
        (200, "does not answer as"),
        (307, "redirects"),
        (401, "refuses this station's token"),
        (502, "error 502"),
    ],
)
def test_only_the_servers_own_receipt_counts_and_no_redirect_is_followed(site, status, cause):
    site.status = status
    with pytest.raises(UplinkError, match=cause):
        HttpUplink(site.url, "gts_1").report({})
    assert site.paths == ["/api/v1/station/report/"]


def test_a_server_that_hangs_is_given_up_on(site, monkeypatch):
    monkeypatch.setattr(http_uplink, "TIMEOUT_SECONDS", 0.1)
    site.may_answer.clear()
    with pytest.raises(UplinkError, match="timed out"):
        HttpUplink(site.url, "gts_1").orders("")


@pytest.mark.parametrize(
    "typed", ["lab:8000", "ftp://lab", "http://", "http://a:b@lab", "http://lab:x", "http://a b"]
)
def test_a_mistyped_address_is_refused(typed):
    with pytest.raises(Refusal, match="as in a browser"):
        server_address(typed)


def test_a_mistyped_token_ends_the_station_and_is_not_remembered(site, tmp_path):
    site.status = 401
    with pytest.raises(Refusal, match="refuses this station's token"):
        run_station(tmp_path, server=site.url, token="gts_typo")
    assert not (tmp_path / "server.json").exists()


def test_a_remembered_token_is_not_shown_to_another_server(site, tmp_path):
    (tmp_path / "server.json").write_text(json.dumps({"server": f"{site.url}/old", "token": "gts_1"}))
    with pytest.raises(Refusal, match="Give --token"):
        run_station(tmp_path, server=site.url)
    assert site.paths == []


@pytest.mark.parametrize("site", ["https"], indirect=True)
def test_a_certificate_fault_says_what_to_do_and_the_token_is_not_sent(site, tmp_path):
    with pytest.raises(UplinkError, match=r"unknown authority.*GAUGETRACK_CA_FILE.*wait in the spool"):
        HttpUplink(site.url, "gts_1").report({})
    with pytest.raises(UplinkError, match=r"gone.crt cannot be read.*wait in the spool"):
        HttpUplink(site.url, "gts_1", tmp_path / "gone.crt").report({})
    assert site.paths == []


@pytest.mark.parametrize("site", ["https"], indirect=True)
def test_the_plants_authority_is_trusted_and_remembered(site, tmp_path, monkeypatch):
    def run_until_connected(**options):
        waits = iter(range(1000))

        def sleep(seconds):
            assert next(waits, None) is not None, "The station did not connect."
            if seconds >= 1:
                raise SystemExit
            threading.Event().wait(0.01)

        monkeypatch.setattr(bench_pc, "time", SimpleNamespace(sleep=sleep))
        with pytest.raises(SystemExit):
            run_station(tmp_path / "station", **options)

    answer = {"instruments": [], "now": 0, "requests": [], "version": "1", "refused": []}
    site.body = json.dumps(answer).encode()
    monkeypatch.setenv("GAUGETRACK_CA_FILE", str(tmp_path / "typo.crt"))
    with pytest.raises(Refusal, match=r"typo.crt cannot be read"):
        run_station(tmp_path / "station", server=site.url, token="gts_1")
    monkeypatch.setenv("GAUGETRACK_CA_FILE", str(site.authority.file))
    run_until_connected(server=site.url, token="gts_1")
    monkeypatch.delenv("GAUGETRACK_CA_FILE")
    site.paths.clear()
    run_until_connected()
    assert site.paths
