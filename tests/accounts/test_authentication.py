from datetime import UTC, date, datetime

import pytest
import time_machine
from drf_spectacular.generators import SchemaGenerator

from gaugetrack.accounts.authentication import TokenAuthentication
from gaugetrack.accounts.models import Token, User
from gaugetrack.accounts.services import token_issue, token_revoke
from gaugetrack.accounts.token_secrets import digest_of

ROUTE = "/api/v1/audit/"


@pytest.fixture
def header(manager):
    return {"Authorization": f"Token {token_issue(actor=manager, user=manager, name='erp')[1]}"}


def test_the_stored_digest_is_sha_256():
    # The one-block example of FIPS 180. Another hash would void every issued token.
    assert digest_of("abc") == "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"


@pytest.mark.parametrize("value", ["", "Token", "Token a b", "Token unknown", "Token \xff\0", "Basic eDp5"])
def test_missing_or_bad_credentials_get_401_with_a_challenge(client, db, value):
    response = client.get(ROUTE, headers={"Authorization": value})
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Token")


def test_a_token_works_until_it_is_revoked(client, header, manager):
    assert client.get(ROUTE, headers=header).status_code == 200
    token_revoke(actor=manager, token=Token.objects.get())
    assert client.get(ROUTE, headers=header).status_code == 401


@pytest.mark.parametrize(("change", "status"), [({"role": "viewer"}, 403), ({"is_active": False}, 401)])
def test_a_token_follows_its_user(client, header, change, status):
    User.objects.update(**change)
    assert client.get(ROUTE, headers=header).status_code == status


def test_a_token_costs_one_query_and_one_write_a_day(rf, header, django_assert_num_queries):
    for day, queries in [(2, 2), (2, 1), (3, 2), (3, 1)]:
        with time_machine.travel(datetime(2026, 3, day, 9, tzinfo=UTC)), django_assert_num_queries(queries):
            user, _ = TokenAuthentication().authenticate(rf.get(ROUTE, headers=header))
            assert user.role == "manager"
    assert Token.objects.get().last_used_on == date(2026, 3, 3)


def test_the_schema_describes_the_token(db):
    schema = SchemaGenerator().get_schema(public=True)
    assert schema["components"]["securitySchemes"]["tokenAuth"]["name"] == "Authorization"
    assert {"tokenAuth": []} in schema["paths"][ROUTE]["get"]["security"]
