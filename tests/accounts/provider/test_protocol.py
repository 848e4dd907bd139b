import html
import time
from base64 import b64decode, urlsafe_b64encode
from hashlib import sha256

import pytest
from django.test import Client

from gaugetrack.accounts.models import User
from gaugetrack.accounts.provider.configuration import DISCOVERY_PATH
from tests.support import spare_port


def assert_refused(page, words):
    assert (page.status_code, page.request["PATH_INFO"]) == (200, "/sign-in/")
    assert words in html.unescape(page.text)
    assert not page.context["user"].is_authenticated
    assert not User.objects.exclude(provider_subject="").exists()


def test_the_code_is_redeemed_with_pkce_and_the_secret(sign_in, provider):
    sign_in()
    form, headers = provider.asked["/token"]
    challenge = urlsafe_b64encode(sha256(form["code_verifier"].encode()).digest()).decode().rstrip("=")
    assert (provider.request["code_challenge"], provider.request["code_challenge_method"]) == (
        challenge,
        "S256",
    )
    assert b64decode(headers["Authorization"].removeprefix("Basic ")) == b"gauges:s%3Ae%20cret"
    assert provider.request["scope"] == "openid profile email"


def test_the_providers_own_ways_are_followed(sign_in, provider):
    provider.document |= {
        "issuer": f"{provider.url}/",
        "authorization_endpoint": f"{provider.url}/authorize?policy=plant",
        "token_endpoint_auth_methods_supported": ["client_secret_post"],
        "scopes_supported": ["openid", "groups"],
    }
    assert sign_in(iss=f"{provider.url}/").context["user"].username == "anna"
    assert provider.asked["/token"][0]["client_secret"] == "s:e cret"
    assert (provider.request["policy"], provider.request["scope"]) == ("plant", "openid profile email groups")


@pytest.mark.parametrize(
    ("name", "claims"),
    [
        ("groups", {"groups": "chiefs"}),
        ("realm_access.roles", {"realm_access": {"roles": ["chiefs"]}}),
        ("https://plant.test/groups", {"https://plant.test/groups": ["chiefs"]}),
    ],
)
def test_groups_are_found_where_the_setting_says(sign_in, provider, configure, name, claims):
    configure(provider.url, GROUPS_CLAIM=name, SCOPES="profile, roles")
    assert sign_in(**claims).context["user"].role == "manager"
    assert provider.request["scope"] == "openid profile roles"


def test_userinfo_counts_only_for_the_same_subject(sign_in, provider):
    provider.answers["/userinfo"] = {"sub": "18", "groups": ["it"]}
    assert_refused(sign_in(groups=None), "cannot be trusted")
    provider.answers["/userinfo"]["sub"] = "17"
    assert sign_in(groups=None).context["user"].role == "admin"


@pytest.mark.parametrize(
    "claims",
    [
        {"iss": "https://other.test"},
        {"aud": "another client"},
        {"aud": ["gauges", "another client"], "azp": "another client"},
        {"nonce": "another"},
        {"sub": ""},
        {"sub": "\0"},
        *({name: None} for name in ("iss", "aud", "exp", "nonce", "sub")),
    ],
    ids=str,
)
def test_a_token_that_is_not_for_this_sign_in_is_refused(sign_in, claims):
    assert_refused(sign_in(**claims), "cannot be trusted")


def test_clocks_may_differ_by_five_minutes(sign_in):
    now = int(time.time())
    assert_refused(sign_in(exp=now - 400), "compare the clocks")
    assert_refused(sign_in(iat=now + 400), "compare the clocks")
    assert sign_in(iat=now + 200).context["user"].username == "anna"


def test_only_the_providers_key_signs(sign_in, provider):
    provider.key = provider.new_key()
    assert_refused(sign_in(), "cannot be trusted")
    for provider.key, provider.algorithm in ((None, "none"), ("a shared secret" * 3, "HS256")):
        assert_refused(sign_in(), "must choose RS256")


def test_a_return_works_once_and_in_the_browser_that_left(provider, client):
    back = provider.authorize(client.get("/sign-in/provider/")["Location"], {})
    other = Client()
    assert_refused(other.get(back, follow=True), "has expired")
    other.get("/sign-in/provider/")
    assert_refused(other.get(back, follow=True), "has expired")
    assert client.get(back)["Location"] == "/"
    assert client.get(back)["Location"] == "/sign-in/"


def test_next_never_leads_to_another_site(provider, client):
    leaving = client.get("/sign-in/provider/?next=https://other.test/")
    assert client.get(provider.authorize(leaving["Location"], {}))["Location"] == "/"


def test_the_way_back_is_the_sites_own_address(provider, client, settings):
    settings.SITE_URL = "https://gauges.plant.test/"
    assert "https://gauges.plant.test/sign-in/provider/?next=%2Fa%2F" in client.get("/sign-in/?next=/a/").text
    provider.authorize(client.get("/sign-in/provider/")["Location"], {})
    assert provider.request["redirect_uri"] == "https://gauges.plant.test/sign-in/provider/return/"


@pytest.mark.parametrize(
    ("path", "answer", "words"),
    [
        (DISCOVERY_PATH, (404, b"<html>"), "check GAUGETRACK_OIDC_ISSUER"),
        (DISCOVERY_PATH, (404, {"error": "invalid_request"}), "check GAUGETRACK_OIDC_ISSUER"),
        (DISCOVERY_PATH, [], "check GAUGETRACK_OIDC_ISSUER"),
        (DISCOVERY_PATH, {"issuer": "https://other.test"}, "calls itself https://other.test"),
        ("/token", (401, {"error": "invalid_client"}), "GAUGETRACK_OIDC_CLIENT_SECRET"),
        ("/token", (400, {"error": "invalid_grant"}), "refused (invalid_grant)"),
        ("/token", (502, b"Bad gateway"), "error 502"),
        ("/token", (302, b""), "does not answer as"),
        ("/token", {"id_token": 7}, "does not answer as"),
        ("/token", {"id_token": "a.b.c"}, "cannot be trusted"),
        ("/keys", {}, "cannot be trusted"),
        ("/keys", {"keys": 7}, "cannot be trusted"),
        ("/keys", {"keys": [None, {"kid": "new", "kty": "EC", "crv": "P-256", "x": 7}]}, "cannot be trusted"),
    ],
)
def test_a_faulty_provider_gives_a_sentence(sign_in, provider, path, answer, words):
    provider.answers[path] = provider.faults[path] = answer
    assert_refused(sign_in(), words)
    assert "/elsewhere" not in provider.asked


def test_an_endpoint_without_tls_is_refused(sign_in, provider):
    provider.document["authorization_endpoint"] = "http://provider.invalid/authorize"
    assert_refused(sign_in(), "no https:// address as its authorization_endpoint")


@pytest.mark.parametrize(
    ("error", "words"),
    [("access_denied", "was cancelled"), ("invalid_scope", "OIDC_SCOPES"), ("Call us", "refused (?)")],
)
def test_the_providers_refusal_gives_a_sentence(provider, client, error, words):
    assert_refused(client.get("/sign-in/provider/return/", {"error": error}, follow=True), words)


def test_the_local_administrator_signs_in_while_the_provider_is_down(sign_in, configure, client, password):
    configure(f"http://127.0.0.1:{spare_port()}")
    assert_refused(sign_in(), "cannot be reached")
    client.post("/sign-in/", {"username": "chief", "password": password})
    assert client.get("/users/").status_code == 200
