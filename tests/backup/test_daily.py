import io
from datetime import date, timedelta

import pytest
from django.template import Context, Template

from gaugetrack.audit.models import AuditEntry
from gaugetrack.backup import folder
from gaugetrack.backup.archive import Archive
from gaugetrack.backup.daily import back_up_if_due
from gaugetrack.backup.folder import Occasion, backup_folder, keep_backup, kept_backups


@pytest.fixture
def quick_backups(monkeypatch):
    monkeypatch.setattr(folder, "write_backup", lambda path: path.write_text("rows"))


def days():
    return [backup.made_at.date() for backup in kept_backups()]


def banner(*, administer=True):
    return Template("{% load backups %}{% backup_banner %}").render(
        Context({"may": {"administer": administer}})
    )


def test_one_backup_a_day_once_there_is_data_and_one_after_days_off(
    db, quick_backups, user_with_role, today, time_machine
):
    back_up_if_due()
    assert days() == []
    user_with_role("admin")
    back_up_if_due()
    back_up_if_due()
    time_machine.shift(timedelta(days=9))
    back_up_if_due()
    assert days() == [date(2026, 9, 11), date(2026, 9, 2)]


def test_a_fortnight_and_each_months_first_are_kept(quick_backups, today, time_machine):
    for _ in range(70):
        keep_backup(Occasion.DAILY)
        time_machine.shift(timedelta(days=1))
    fortnight = [date(2026, 11, 10) - timedelta(days=back) for back in range(14)]
    assert days() == [*fortnight, date(2026, 10, 1), date(2026, 9, 2)]


def test_only_an_installations_own_files_are_deleted(quick_backups, settings, tmp_path, monkeypatch):
    monkeypatch.setenv("GAUGETRACK_BACKUP_DIR", str(tmp_path / "shared"))
    forerunners = keep_backup(Occasion.MANUAL)
    settings.SECRET_KEY = "a new installation in the same place"
    replaced, oldest = keep_backup(Occasion.RESTORE), keep_backup(Occasion.MANUAL)
    copy = oldest.with_stem(f"{oldest.stem} for the auditor")
    copy.write_text("rows")
    for _ in range(10):
        keep_backup(Occasion.MANUAL)
    assert [path.exists() for path in (forerunners, replaced, copy, oldest)] == [True, True, True, False]


def test_a_failed_or_late_backup_is_shown_to_administrators(client_as, today, time_machine, settings):
    client = client_as("admin")
    settings.DATA_DIR.mkdir()
    backup_folder().write_text("in the way")
    back_up_if_due()
    assert "daily backup failed" in banner()
    assert banner(administer=False).strip() == ""
    assert "cannot be written" in client.get("/backups/").text
    assert client.post("/backups/make/", follow=True).text.count("cannot be written") == 2
    backup_folder().unlink()
    back_up_if_due()
    assert banner().strip() == ""
    time_machine.shift(timedelta(hours=27))
    assert "more than a day late" in banner()


def test_an_administrator_backs_up_and_downloads_and_both_are_audited(client_as):
    client = client_as("admin")
    (made,) = client.post("/backups/make/", follow=True).context["backups"]
    name = made.path.name
    content = b"".join(client.post(f"/backups/download/{name}/").streaming_content)
    assert Archive(io.BytesIO(content), name).manifest.tables["accounts_user"].rows == 1
    logged = AuditEntry.objects.filter(object_label=name, user__username="admin").order_by("pk")
    assert [entry.action for entry in logged] == ["backup.make", "backup.download"]
    (backup_folder() / "notes").write_text("mine")
    assert "no longer in the folder" in client.post("/backups/download/notes/", follow=True).text

    client = client_as("manager")
    answers = [
        client.get("/backups/"),
        client.post("/backups/make/"),
        client.post(f"/backups/download/{name}/"),
    ]
    assert [answer.status_code for answer in answers] == [403, 403, 403]
