import json

import pytest

from standards.web.api import LimitsFeatureSerializer, LimitsSerializer

GO_25H7 = {
    "name": "size",
    "new_min": "25.0010",
    "new_max": "25.0050",
    "wear_limit": "24.9970",
    "wears": "down",
}


def test_a_refused_marking_does_not_stop_the_others(run_command, tmp_path):
    done = run_command("limits", "25H5", "25H7", "--json")
    refused, derived = map(json.loads, done.stdout.splitlines())
    assert done.returncode == 1
    assert (refused["designation"], set(refused)) == ("25H5", {"designation", "error"})
    assert (derived["standard"], derived["unconfirmed"]) == ("GOST 21401-75", [])
    assert derived["elements"][0]["features"][0].items() >= GO_25H7.items()
    assert not list(tmp_path.rglob("*.sqlite*"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_standard_input_may_come_from_windows(run_command, encoding):
    done = run_command("limits", "-", "--json", stdin="25Н7\r\n\r\nСкоба 40е8\r\n".encode(encoding))
    assert [json.loads(line)["designation"] for line in done.stdout.splitlines()] == ["25H7", "40e8"]
    assert done.returncode == 0


def test_the_table_shows_drawing_sizes_derivations_and_what_is_unconfirmed(run_command):
    shown = run_command("limits", "25H7", "25h9", "--explain").stdout
    assert "25.005 −0.004" in shown
    assert "Wear limit = Dmin − Y + α = 24.997 mm" in shown
    assert "Unconfirmed, check against the standard: Hp = 2.5 µm" in shown


def test_the_route_gives_the_limits_that_its_schema_describes(api_as):
    data = api_as("viewer").get("/api/v1/limits/", {"designation": "Ø25 Н7"}).json()
    go = data["elements"][0]["features"][0]
    assert go.items() >= GO_25H7.items()
    assert "table 67" in go["derivations"][0]["source"]
    assert (set(data), set(go)) == (set(LimitsSerializer().fields), set(LimitsFeatureSerializer().fields))


@pytest.mark.parametrize(("query", "cause"), [({}, "empty"), ({"designation": "520H7"}, "500 mm")])
def test_the_route_refuses_with_the_cause(api_as, query, cause):
    response = api_as("viewer").get("/api/v1/limits/", query)
    assert (response.status_code, response.json()["code"]) == (400, "bad_designation")
    assert cause in response.json()["detail"]


def test_the_route_needs_a_user(client, db):
    assert client.get("/api/v1/limits/", {"designation": "25H7"}).status_code == 401
