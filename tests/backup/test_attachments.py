import gzip
from pathlib import Path

import pytest
from django.core.files.base import ContentFile
from django.core.management import call_command
from django.db import IntegrityError, connection

from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.backup.archive import open_archive
from gaugetrack.backup.saving import write_backup
from gaugetrack.backup.tables import Table
from inspection.attachments.models import RemovablePiece
from inspection.attachments.selectors import all_attachments, attachment_file
from inspection.attachments.services import attachment_add
from tests.backup.contents import SCAN, attach_files

pytestmark = pytest.mark.slow

FIRST_RELEASE = Path(__file__).parents[1] / "upgrade/fixtures/0.1.0.sqlite3.gz"


def test_a_backup_from_before_attachments_takes_them_and_the_next_one_carries_them(switch_to, tmp_path):
    database = switch_to("old")
    database.parent.mkdir()
    database.write_bytes(gzip.decompress(FIRST_RELEASE.read_bytes()))
    call_command("backup", tmp_path / "old.gtbackup")
    with open_archive(tmp_path / "old.gtbackup") as archive:
        assert "attachments_attachment" not in archive.manifest.tables

    switch_to("upgraded")
    call_command("restore", tmp_path / "old.gtbackup")
    attach_files()
    call_command("backup", tmp_path / "new.gtbackup")

    switch_to("restored")
    call_command("restore", tmp_path / "new.gtbackup")
    assert [attachment_file(each).read() for each in all_attachments()] == [SCAN, SCAN[1:]]
    with pytest.raises(IntegrityError, match="never changed or deleted"), connection.cursor() as cursor:
        cursor.execute("DELETE FROM attachments_permanentpiece")


def test_the_largest_file_is_saved_and_restored_in_small_batches(plug, tmp_path):
    attachment_add(actor=COMMAND_LINE, subject=plug, file=ContentFile(bytes(25 * 2**20), "drawing.tif"))
    table = Table(RemovablePiece)
    write_backup(tmp_path / "b")
    with open_archive(tmp_path / "b") as archive:
        for batches in (table.batches(), archive.batches(table.name)):
            sizes = [sum(len(data) for _key, data in rows) for rows in batches]
            assert max(sizes) < 2 * 2**20 < 25 * 2**20 < sum(sizes)
