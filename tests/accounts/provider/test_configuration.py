import sys

import pytest
from django.core.exceptions import ImproperlyConfigured


@pytest.mark.parametrize(
    ("written", "roles"),
    [
        ("lab=technician;Отдел метрологии = Manager; ", {"lab": "technician", "Отдел метрологии": "manager"}),
        ('"lab=viewer; it=admin"', {"lab": "viewer", "it": "admin"}),
        ("/plant/lab=viewer, it=admin", {"/plant/lab": "viewer", "it": "admin"}),
        ("CN=Lab,OU=Admin,DC=plant=viewer", {"CN=Lab,OU=Admin,DC=plant": "viewer"}),
    ],
)
def test_groups_are_mapped_as_written(configure, settings, written, roles):
    configure("https://id.plant.test/", ROLES=written)
    assert settings.OIDC_PROVIDER.roles == roles


@pytest.mark.parametrize("end", ["", "/", "/.well-known/openid-configuration"])
def test_the_issuer_has_one_spelling(configure, settings, end):
    configure(f" https://id.plant.test/realms/plant{end} ")
    assert settings.OIDC_PROVIDER.issuer == "https://id.plant.test/realms/plant"
    assert "cret" not in repr(settings.OIDC_PROVIDER)


@pytest.mark.parametrize(
    ("wrong", "words"),
    [
        ({"ISSUER": "http://id.plant.test"}, "https:// address"),
        ({"ISSUER": "https://id.plant.test:port"}, "https:// address"),
        ({"CLIENT_SECRET": ""}, "GAUGETRACK_OIDC_CLIENT_SECRET must be set"),
        ({"ROLES": "admin=lab"}, "group=role"),
        ({"ROLES": ";"}, "group=role"),
        ({"ROLES": "lab=admin; lab=viewer"}, "two roles"),
    ],
)
def test_a_wrong_setting_is_named(configure, wrong, words):
    with pytest.raises(ImproperlyConfigured, match=words):
        configure("https://id.plant.test", **wrong)


def test_without_the_extra_the_button_says_what_to_install(configure, client, admin, password, monkeypatch):
    configure("https://id.plant.invalid")
    monkeypatch.setitem(sys.modules, "mozilla_django_oidc", None)
    assert "pip install mozilla-django-oidc" in client.get("/sign-in/provider/", follow=True).text
    assert client.post("/sign-in/", {"username": "chief", "password": password}).status_code == 302


def test_without_a_provider_nothing_offers_one(client, admin):
    assert "plant account" not in client.get("/sign-in/provider/", follow=True).text
