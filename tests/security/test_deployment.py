"""The real server, with the test in the place of a TLS proxy."""

import os
import re
import secrets
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlencode

import pytest

from gaugetrack.datadir import switch_to_demo_folder
from tests.support import Server

pytestmark = pytest.mark.sqlite_only

BEHIND_PROXY = {"GAUGETRACK_TLS_PROXY": "127.0.0.1", "GAUGETRACK_URL": "https://gauges.plant.test/"}
FORWARDED = {"X-Forwarded-Proto": "https", "X-Forwarded-For": "10.9.9.9, 10.0.0.7"}


def send(server, path, headers, form=None, source="127.0.0.1"):
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=30, source_address=(source, 0))) as link:
        headers = {"Content-Type": "application/x-www-form-urlencoded", **headers}
        link.request("GET" if form is None else "POST", path, form and urlencode(form), headers)
        response = link.getresponse()
        return response.status, response.headers, response.read().decode()


@pytest.mark.usefixtures("with_tables")
def test_behind_a_proxy_cookies_are_secure_and_only_the_proxy_is_believed(command_env, run_command, tmp_path):
    run_command("user", "add", "chief", "--role", "admin", stdin="a long password\n")
    environment = command_env | BEHIND_PROXY | {"GAUGETRACK_COOKIE_PREFIX": "second_"}
    with Server(environment, tmp_path / "log") as server:
        _, headers, page = send(server, "/sign-in/", FORWARDED | {"Host": "gauges.plant.test"})
        assert headers["Strict-Transport-Security"].startswith("max-age=31536000")
        assert re.match("second_csrftoken=.*; Secure", headers["Set-Cookie"])

        token = re.search('"csrfmiddlewaretoken" value="(.*?)"', page)[1]
        form = {"username": "chief", "password": "a long password", "csrfmiddlewaretoken": token}
        browser = FORWARDED | {"Cookie": headers["Set-Cookie"].split(";")[0]}
        assert send(server, "/sign-in/", browser | {"Origin": "https://other.plant.test"}, form)[0] == 403
        _, headers, _ = send(server, "/sign-in/", browser | {"Origin": "https://gauges.plant.test"}, form)
        [session] = [cookie for cookie in headers.get_all("Set-Cookie") if "second_sessionid=" in cookie]
        assert {"Secure", "HttpOnly", "SameSite=Lax"} <= set(session.split("; "))

        log = send(server, "/audit/", FORWARDED | {"Cookie": session.split(";")[0]})[2]
        assert "10.0.0.7" in log
        assert "10.9.9.9" not in log

        status, headers, _ = send(server, "/sign-in/", FORWARDED, source="127.0.0.2")
        assert (status, headers["Location"]) == (301, "https://gauges.plant.test/sign-in/")
        assert send(server, "/import/", FORWARDED | {"Content-Length": str(65 * 2**20)}, "")[0] == 413


def test_the_deployment_check_is_clean_in_plant_mode(command_env, run_command):
    # The check connects to neither.
    servers = {"DATABASE_URL": "postgres://lab@database.invalid/lab", "REDIS_URL": "redis://redis.invalid/0"}
    command_env |= BEHIND_PROXY | servers | {"GAUGETRACK_SECRET_KEY": secrets.token_hex(32)}
    done = run_command("check", "--deploy", "--fail-level", "WARNING")
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("wrong", [{"GAUGETRACK_TLS_PROXY": "yes"}, {"GAUGETRACK_URL": "http://gauges"}])
def test_half_a_proxy_set_up_is_refused(command_env, run_command, wrong):
    command_env |= BEHIND_PROXY | wrong
    done = run_command("check")
    assert done.returncode == 1
    assert "GAUGETRACK_TLS_PROXY must be" in done.stderr


def test_the_demo_has_its_own_cookies_and_no_proxy(monkeypatch, command_env):
    monkeypatch.setattr(os, "environ", command_env | BEHIND_PROXY)
    switch_to_demo_folder()
    assert os.environ["GAUGETRACK_COOKIE_PREFIX"] == "demo_"
    assert "GAUGETRACK_TLS_PROXY" not in os.environ
