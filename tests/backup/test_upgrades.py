import pytest
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection

from gaugetrack.backup.folder import Occasion, kept_backups
from gaugetrack.database.schema import prepare_database
from tests.backup.contents import add_awkward_rows, all_rows, stored_models

pytestmark = pytest.mark.slow


@pytest.fixture
def old_rows(release, backup_file):
    """The first release's database, with the second release installed over it."""
    add_awkward_rows()
    rows = all_rows()
    release("second")
    return rows


def test_an_upgrade_is_backed_up_first_and_both_releases_restore_that_file(old_rows, release, switch_to):
    prepare_database()
    prepare_database()
    upgraded = all_rows()
    (saved,) = kept_backups()
    assert saved.occasion == Occasion.UPGRADE

    switch_to("later release")
    call_command("restore", saved.path)
    thing = stored_models().get_model("later", "Thing").objects.get(pk=3)
    assert (thing.title, thing.rank) == ("PLUG", 7)
    assert all_rows() == upgraded

    release("first")
    switch_to("earlier release")
    call_command("restore", saved.path)
    assert all_rows() == old_rows


def test_without_a_backup_there_is_no_upgrade(old_rows, backup_file, monkeypatch):
    monkeypatch.setenv("GAUGETRACK_BACKUP_DIR", str(backup_file / "not a folder"))
    for command in ("sweep", "migrate"):
        with pytest.raises(CommandError, match="was not upgraded"):
            call_command(command)
    call_command("backup", backup_file, "--overwrite")
    assert all_rows() == old_rows


def test_a_failed_upgrade_leaves_the_database_as_it_was(old_rows):
    with connection.cursor() as cursor:
        cursor.execute("CREATE TABLE new__later_thing (in_the_way)")
    with pytest.raises(DatabaseError):
        prepare_database()
    assert all_rows() == old_rows


def test_a_newer_database_is_refused_by_each_command(old_rows, release, backup_file, tmp_path):
    prepare_database()
    release("first")
    for command in (
        ["sweep"],
        ["migrate"],
        ["health", "beat"],
        ["backup", tmp_path / "b"],
        ["restore", backup_file, "--replace"],
    ):
        with pytest.raises(CommandError, match=r"newer release.*later\.0002_titles"):
            call_command(*command)
