import os
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import ImproperlyConfigured

from gaugetrack.datadir import data_dir, stored_secret_key, switch_to_demo_folder

uncached_key = stored_secret_key.__wrapped__


def test_the_demo_has_its_own_folder_and_none_of_the_plants_services(monkeypatch, tmp_path):
    monkeypatch.setenv("GAUGETRACK_DATA_DIR", str(tmp_path))
    services = {"DATABASE_URL", "REDIS_URL", "EMAIL_URL"}
    for name in services:
        monkeypatch.setenv(name, "plant")
    assert data_dir() == tmp_path.resolve()
    switch_to_demo_folder()
    assert data_dir() == tmp_path.resolve() / "demo"
    assert not services & os.environ.keys()


def test_each_installation_keeps_a_long_key_of_its_own(tmp_path):
    key = uncached_key(tmp_path / "one")
    assert len(key) >= 50
    assert uncached_key(tmp_path / "one") == key != uncached_key(tmp_path / "two")


def test_programs_that_start_together_agree_on_the_key(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(uncached_key, [tmp_path] * 8))) == 1
    assert [path.name for path in tmp_path.iterdir()] == ["secret-key"]


def test_a_file_system_without_hard_links_gets_a_key_too(monkeypatch, tmp_path):
    def refuse(*paths):
        raise PermissionError

    monkeypatch.setattr(os, "link", refuse)
    assert uncached_key(tmp_path) == (tmp_path / "secret-key").read_text()


@pytest.mark.skipif(os.name == "nt", reason="Windows has no permission bits")
def test_only_the_owner_can_read_the_key(tmp_path):
    uncached_key(tmp_path)
    assert (tmp_path / "secret-key").stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [(lambda path: path.write_bytes(b"\x81\xff"), "empty or damaged"), (os.mkdir, "cannot be read")],
)
def test_a_key_that_cannot_be_read_gets_a_sentence(tmp_path, spoil, cause):
    spoil(tmp_path / "secret-key")
    with pytest.raises(ImproperlyConfigured, match=cause):
        uncached_key(tmp_path)
