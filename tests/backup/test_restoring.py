import hashlib
import io
import json
import zipfile

import pytest
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection

from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.accounts.models import User
from gaugetrack.audit.models import AuditEntry
from gaugetrack.backup.archive import Archive
from gaugetrack.backup.folder import Occasion, kept_backups
from gaugetrack.common.errors import Refusal
from gaugetrack.database.schema import prepare_database
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.services import gauge_register
from inspection.delivery.scheduler import scheduler_beat
from inspection.ledger.models import Inspection
from tests.backup.contents import (
    AWKWARD,
    add_awkward_rows,
    add_studies_and_an_approved_budget,
    all_rows,
    next_thing_id,
    stored_models,
)
from tests.support import Server, wait_until

pytestmark = pytest.mark.slow


def rewritten(path, change):
    """A sound ZIP, after `change(manifest, members)`."""
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members["manifest.json"])
    change(manifest, members)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in {**members, "manifest.json": json.dumps(manifest)}.items():
            archive.writestr(name, content)
    return file.getvalue()


def test_a_restore_matches_the_original_row_for_row(release, backup_file, switch_to):
    add_awkward_rows()
    record = add_studies_and_an_approved_budget()
    call_command("backup", backup_file, "--overwrite")
    original = all_rows()
    switch_to("target")
    prepare_database()
    scheduler_beat()  # As after a first start.
    call_command("restore", backup_file)
    assert all_rows() == original
    assert stored_models().get_model("later", "Thing").objects.values(*AWKWARD).get(pk=1) == AWKWARD
    assert User.objects.get(username="ольга").check_password("a long pass phrase")
    restored = Inspection.objects.get()
    assert (restored.budgets[0], restored.approval.user_name) == (record.budgets[0], "study-manager")
    assert next_thing_id() == 5
    for table in ("later_special", "studies_studyvoid", "approvals_approval"):
        with pytest.raises(IntegrityError), connection.cursor() as cursor:
            cursor.execute(f"DELETE FROM {table}")


def test_data_is_replaced_only_when_asked_and_is_saved_first(backup_file, switch_to):
    gauge_register(actor=COMMAND_LINE, number="later", designation="30h6")
    newer = all_rows()
    with pytest.raises(CommandError, match="already has users or gauges"):
        call_command("restore", backup_file)
    assert all_rows() == newer
    call_command("restore", backup_file, "--replace")
    assert Gauge.objects.get().number == "007"
    assert AuditEntry.objects.latest("pk").action == "backup.restore"
    (saved,) = kept_backups()
    assert saved.occasion == Occasion.RESTORE
    switch_to("undone")
    call_command("restore", saved.path)
    assert all_rows() == newer


def test_bad_files_are_refused_before_anything_is_touched(backup_file, switch_to, tmp_path):
    whole, gauges = backup_file.read_bytes(), "tables/registry_gauge.jsonl"

    def changed(change):
        return rewritten(backup_file, change)

    database = switch_to("target")
    for content, cause in [
        (b"", "not a GaugeTrack backup"),
        ((tmp_path / "source/gaugetrack.sqlite3").read_bytes(), "not a GaugeTrack backup"),
        (changed(lambda _, members: members.pop("gaugetrack-backup")), "not a GaugeTrack backup"),
        (whole[:100], "damaged"),
        (whole[:-1], "damaged"),
        (changed(lambda _, members: members.pop(gauges)), "damaged"),
        (changed(lambda _, all: all.update({gauges: all[gauges].replace(b"007", b"008")})), "damaged"),
        (changed(lambda manifest, _: manifest.update(tables=[])), "damaged"),
        (changed(lambda manifest, _: manifest["tables"].pop("registry_gauge")), "not those of any release"),
        (changed(lambda manifest, _: manifest.update(format=2, tables=None)), "newer release"),
        (changed(lambda manifest, _: manifest["migrations"].append(["registry", "9999_x"])), "newer release"),
    ]:
        (tmp_path / "bad").write_bytes(content)
        with pytest.raises(CommandError, match=cause):
            call_command("restore", tmp_path / "bad", "--replace")
    with pytest.raises(CommandError, match="cannot be read"):
        call_command("restore", tmp_path / "absent")
    assert not database.parent.exists()


def test_a_changed_byte_is_refused_unless_it_alters_no_content(backup_file):
    def contents(data):
        archive = Archive(io.BytesIO(data), "b")
        return archive.manifest, [list(archive.batches(table)) for table in archive.manifest.tables]

    whole, refused = backup_file.read_bytes(), 0
    original = contents(whole)
    for place in range(0, len(whole), 211):
        try:
            assert contents(whole[:place] + bytes([whole[place] ^ 0x41]) + whole[place + 1 :]) == original
        except Refusal:
            refused += 1
    assert refused > 20


def test_a_restore_that_fails_late_changes_nothing(backup_file):
    def lose_the_users(manifest, members):
        members["tables/accounts_user.jsonl"] = b""
        manifest["tables"]["accounts_user"].update(rows=0, sha256=hashlib.sha256().hexdigest())

    backup_file.write_bytes(rewritten(backup_file, lose_the_users))
    original = all_rows()
    with pytest.raises(CommandError, match=r"nothing was changed.*invalid foreign key"):
        call_command("restore", backup_file, "--replace")
    assert all_rows() == original


def test_a_damaged_database_is_set_aside_when_asked(backup_file, switch_to):
    original = all_rows()
    database = switch_to("source")
    wreck = database.read_bytes()[:20000]
    database.write_bytes(wreck)
    with pytest.raises(CommandError, match="present database is damaged"):
        call_command("restore", backup_file)
    call_command("restore", backup_file, "--replace")
    assert all_rows()["registry_gauge"] == original["registry_gauge"]
    assert [file.read_bytes() for file in database.parent.glob("damaged-*/*.sqlite3")] == [wreck]


@pytest.mark.usefixtures("with_tables")
def test_a_server_backs_itself_up_and_is_never_restored_under(command_env, run_command, tmp_path):
    token = run_command("user", "add", "script", "--role", "technician", "--token").stdout.split()[-1]
    with Server(command_env, tmp_path / "log") as server:
        assert server.api("gauges/", token, {"number": "P-1", "designation": "25H7"})[0] == 201
        assert run_command("backup", tmp_path / "b").returncode == 0
        done = run_command("restore", tmp_path / "b", "--replace")
        assert (done.returncode, "is in use" in done.stderr) == (1, True)
        wait_until(lambda: list(tmp_path.glob("data/backups/*-daily.gtbackup")), what="the daily backup")
    command_env["GAUGETRACK_DATA_DIR"] = str(tmp_path / "moved")
    assert run_command("restore", tmp_path / "b").returncode == 0
    with Server(command_env, tmp_path / "log") as server:
        assert server.api("gauges/", token, {"number": "P-2", "designation": "25H7"})[0] == 201
        assert server.api("gauges/", token)[1]["count"] == 2
