"""A setting that cannot work is refused by name, and no part of a password is shown."""

import pytest
from django.core.exceptions import ImproperlyConfigured

from gaugetrack import configured
from gaugetrack.common.errors import Refusal
from gaugetrack.runtime.plant import require_redis

READERS = {
    "DATABASE_URL": lambda: configured.database(None),
    "EMAIL_URL": lambda: configured.mail(""),
    "GAUGETRACK_URL": configured.site_url,
    "GAUGETRACK_COOKIE_PREFIX": configured.cookie_prefix,
}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "postgres://lab:hunter/2@127.0.0.1/lab"),
        ("DATABASE_URL", "postgres://lab:hunter@127.0.0.1"),
        ("DATABASE_URL", "lab:hunter@127.0.0.1/lab"),
        ("EMAIL_URL", "smtp+tls://lab:2024#hunter@127.0.0.1"),  # Reads as the host lab, port 2024.
        ("EMAIL_URL", "smtp+tls://lab:hunter/2@127.0.0.1"),
        ("GAUGETRACK_URL", "http:/lab"),
        ("GAUGETRACK_URL", "htps://lab"),
        ("GAUGETRACK_COOKIE_PREFIX", "lab 1"),
        ("GAUGETRACK_COOKIE_PREFIX", "цех"),
    ],
)
def test_a_malformed_value_is_refused(monkeypatch, recwarn, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=name) as refused:
        READERS[name]()
    assert ("hunter" in str(refused.value), recwarn.list) == (False, [])


def test_the_sites_address_may_be_typed_as_in_a_browser(monkeypatch):
    monkeypatch.setenv("GAUGETRACK_URL", "lab_pc1:8000")
    assert configured.site_url() == "http://lab_pc1:8000"


@pytest.mark.parametrize("address", ["127.0.0.1:6379", "http://127.0.0.1", "redis://:hunter/2@127.0.0.1/0"])
def test_a_malformed_redis_address_is_refused(settings, address):
    settings.REDIS_URL = address
    with pytest.raises(Refusal, match="REDIS_URL must read"):
        require_redis()
