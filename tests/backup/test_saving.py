import errno
import os
import stat
import zipfile

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.backup.archive import open_archive
from gaugetrack.backup.saving import write_backup
from gaugetrack.backup.tables import Table
from gaugetrack.common.errors import Refusal
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.services import gauge_register
from tests.support import at_once


def test_every_table_is_in_the_file_and_only_its_owner_reads_it(db, tmp_path):
    manifest = write_backup(tmp_path / "b")
    tables = set(connection.introspection.table_names()) - {"sqlite_stat1"}  # Every migration writes it anew.
    assert {*manifest.tables, "django_migrations"} == tables
    assert [path.name for path in tmp_path.iterdir()] == ["b"]
    assert os.name == "nt" or stat.S_IMODE((tmp_path / "b").stat().st_mode) == 0o600


def test_migrations_are_atomic_and_unsquashed_so_that_any_old_backup_loads():
    migrations = MigrationLoader(None).disk_migrations.values()
    assert [str(migration) for migration in migrations if migration.replaces or not migration.atomic] == []


def test_writers_carry_on_and_the_file_holds_one_moment(backup_file, tmp_path, monkeypatch):
    read, written = Table.batches, []

    def register(_):
        return gauge_register(actor=COMMAND_LINE, number=f"N{len(written)}", designation="25H7")

    def read_after_a_write(table):
        written.extend(at_once(1, register))
        return read(table)

    monkeypatch.setattr(Table, "batches", read_after_a_write)
    during = write_backup(tmp_path / "during")
    assert Gauge.objects.count() == 1 + len(during.tables)
    with open_archive(backup_file) as before:
        assert during.tables == before.manifest.tables


def test_a_file_is_overwritten_only_when_asked_and_the_database_never(backup_file, tmp_path):
    notes = tmp_path / "notes"
    notes.write_text("mine")
    with pytest.raises(CommandError, match="add --overwrite"):
        call_command("backup", notes)
    assert notes.read_text() == "mine"
    call_command("backup", notes, "--overwrite")
    assert zipfile.is_zipfile(notes)
    for target in (connection.settings_dict["NAME"], tmp_path):
        with pytest.raises(CommandError, match="Name a new file"):
            call_command("backup", target, "--overwrite")
    with pytest.raises(CommandError, match="cannot be written"):
        call_command("backup", tmp_path / "absent" / "b")


def test_a_disk_without_hard_links_takes_a_backup(db, tmp_path, monkeypatch):
    def refuse(*paths):
        raise OSError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr(os, "link", refuse)
    write_backup(tmp_path / "b")
    assert zipfile.is_zipfile(tmp_path / "b")


def test_a_full_disk_gets_a_sentence_and_leaves_the_earlier_file(db, tmp_path, monkeypatch):
    def full(handle):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "b").write_text("earlier")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(Refusal, match="No space left"):
        write_backup(tmp_path / "b", overwrite=True)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"b": "earlier"}


def test_a_table_that_lacks_a_column_is_not_passed_off_as_whole(backup_file):
    with connection.cursor() as cursor:
        cursor.execute("ALTER TABLE accounts_user RENAME COLUMN email TO lost")
    with pytest.raises(Refusal, match="no such column"):
        write_backup(backup_file, overwrite=True)
