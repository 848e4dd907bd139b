import pytest
from django.core.serializers import serialize
from django.http import HttpResponse
from django.test import Client

from devices.web.models import Station
from gaugetrack.accounts.models import Token
from gaugetrack.audit.models import AuditEntry
from tests.security.plant import routes
from tests.security.rules import ANYONE, READERS, USERS, WRITERS

# Other people's imports do not exist for a user.
ABSENT = {"import-job", "import-rejects"}
_OTHER_ROLES = [pytest.mark.sqlite_only, pytest.mark.slow]


@pytest.fixture(autouse=True)
def _nothing_slow(monkeypatch):
    """Typesetting, the schema, backing up and a station's wait have their own tests."""
    for module in ("parts", "labels"):
        monkeypatch.setattr(f"inspection.documents.{module}.typeset", lambda *_: b"")
    monkeypatch.setattr("devices.web.station_api._WAIT_SECONDS", 0)
    monkeypatch.setattr("gaugetrack.backup.views.backup_make", lambda actor: None)
    monkeypatch.setattr("gaugetrack.runtime.views.SchemaView.get", lambda *_, **__: HttpResponse())


def client_of(caller, plant, *, for_api=False, **options):
    """People use pages with a session, and the API with a token."""
    if caller == "station":
        return Client(headers={"Authorization": f"Station {plant.station_token}"})
    if caller in USERS and for_api:
        return Client(headers={"Authorization": f"Token {plant.tokens[caller]}"})
    client = Client(**options)
    if caller in USERS:
        client.force_login(plant.users[caller])
    return client


def is_turned_away(response):
    return response.status_code in (401, 403) or response.get("Location", "").startswith("/sign-in/?next=")


def test_every_route_has_a_stated_rule():
    assert set(routes()) == set(READERS)


@pytest.mark.parametrize(
    "caller",
    [
        "admin",
        *(pytest.param(caller, marks=_OTHER_ROLES) for caller in sorted(ANYONE - {"admin"})),
    ],
)
def test_each_route_opens_to_those_whom_its_rule_names_and_no_others(plant, ask, caller):
    wrong = []
    clients = {for_api: client_of(caller, plant, for_api=for_api) for for_api in (False, True)}
    for name in routes():
        is_api = name.startswith("api:")
        for method in ["GET", "POST", "PUT", "PATCH", "DELETE"] if is_api else ["GET", "POST"]:
            is_allowed = caller in (READERS if method == "GET" else WRITERS)[name]
            response = ask(clients[is_api].generic, method, plant.url(name))
            is_missing = response.status_code == 404 and name not in ABSENT
            if is_turned_away(response) == is_allowed or response.status_code >= 500 or is_missing:
                wrong.append((method, name, response.status_code))
            policy = response["Content-Security-Policy"]
            is_pdf = response.get("Content-Type") == "application/pdf"
            is_inert = is_pdf or policy.endswith("; sandbox")
            assert ("script-src 'none';" if is_inert else "default-src 'self';") in policy
            assert "unsafe" not in policy
    assert wrong == []


@pytest.mark.sqlite_only
def test_a_users_token_opens_no_page(plant):
    client = client_of("admin", plant, for_api=True)
    pages = [name for name in routes() if not name.startswith("api:") and READERS[name] != ANYONE]
    assert [name for name in pages if not is_turned_away(client.get(plant.url(name)))] == []


@pytest.mark.sqlite_only
def test_no_route_takes_a_write_from_a_session_without_the_csrf_token(plant):
    client = client_of("admin", plant, enforce_csrf_checks=True)
    answers = {name: client.post(plant.url(name), {}, "application/json").status_code for name in routes()}
    assert {name: status for name, status in answers.items() if status not in (401, 403)} == {}

    client.get(plant.url("account"))
    gauge = {"data": {"number": "N-2", "designation": "25H7"}, "content_type": "application/json"}
    signed = {"X-CSRFToken": client.cookies["csrftoken"].value}
    foreign = {**signed, "Origin": "http://elsewhere.invalid"}
    assert client.post("/api/v1/gauges/", **gauge).status_code == 403
    assert client.post("/api/v1/gauges/", **gauge, headers=foreign).status_code == 403
    assert client.post("/api/v1/gauges/", **gauge, headers=signed).status_code == 201


def test_the_database_holds_no_token_in_the_clear(plant):
    stored = serialize("json", [*Token.objects.all(), *Station.objects.all(), *AuditEntry.objects.all()])
    assert [
        secret for secret in (*plant.tokens.values(), plant.station_token) if secret[-20:] in stored
    ] == []
