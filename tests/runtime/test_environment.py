"""Settings as a hurried administrator types them."""

import os

import pytest
from django.core.exceptions import ImproperlyConfigured

from gaugetrack.environment import misspelt_settings, tidy_settings
from tests.runtime.test_compose_settings import DOCUMENTED


@pytest.fixture(autouse=True)
def empty_environment(monkeypatch):
    monkeypatch.setattr(os, "environ", {"HOME": "/home/lab"})


@pytest.mark.parametrize(
    ("name", "written", "meant"),
    [
        ("GAUGETRACK_DATA_DIR", '"/srv/gauge data"', "/srv/gauge data"),
        ("GAUGETRACK_BACKUP_DIR", " '/mnt/копии' ", "/mnt/копии"),
        ("GAUGETRACK_CA_FILE", "~/ca.pem", "/home/lab/ca.pem"),
        ("GAUGETRACK_TIME_ZONE", "Europe/Moscow ", "Europe/Moscow"),
        ("GAUGETRACK_OIDC_CLIENT_SECRET", "'a$b\"c'", 'a$b"c'),
        ("GAUGETRACK_OIDC_CLIENT_SECRET", "'half", "'half"),
        ("EMAIL_URL", '""', None),
        ("GAUGETRACK_SECRET_KEY", '"key" ', '"key" '),
        ("PGPASSWORD", '"word" ', '"word" '),
        ("UNRELATED", '"a" ', '"a" '),
    ],
)
def test_quotes_and_spaces_around_a_value_are_dropped(name, written, meant):
    os.environ[name] = written
    tidy_settings()
    assert os.environ.get(name) == meant


def test_an_installation_stays_in_the_odd_folder_where_it_was_made(tmp_path):
    (tmp_path / "data ").mkdir()
    os.environ["GAUGETRACK_DATA_DIR"] = f"{tmp_path}/data "
    tidy_settings()
    assert os.environ["GAUGETRACK_DATA_DIR"] == f"{tmp_path}/data "


def test_a_home_folder_without_its_slash_is_refused_by_name():
    os.environ["GAUGETRACK_BACKUP_DIR"] = "~gauge-backups"
    with pytest.raises(ImproperlyConfigured, match="GAUGETRACK_BACKUP_DIR names no home folder"):
        tidy_settings()


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("GAUGETRACK_BACKUPS_DIR", "GAUGETRACK_BACKUP_DIR"),
        ("GUAGETRACK_DATA_DIR", "GAUGETRACK_DATA_DIR"),
        ("gaugetrack_timezone", "GAUGETRACK_TIME_ZONE"),
        ("GAUGETRACK_DATABASE_URL", "DATABASE_URL"),
    ],
)
def test_a_misspelt_name_is_pointed_out(written, meant):
    os.environ[written] = "x"
    assert misspelt_settings() == [f"{written} is not a setting, and is ignored. Did you mean {meant}?"]


def test_every_documented_name_is_known_and_none_is_taken_for_a_slip():
    os.environ.update(dict.fromkeys(DOCUMENTED, "x"))
    assert misspelt_settings() == []
    own = [name for name in DOCUMENTED if name.startswith("GAUGETRACK_")]
    os.environ.update({f"{name}X": "x" for name in own})
    assert sorted(warning.split()[-1] for warning in misspelt_settings()) == sorted(
        f"{name}?" for name in own
    )
