from datetime import timedelta

import pytest
from django.core.management import call_command
from django.template import Context, Template
from django.urls import reverse

from gaugetrack.backup import saving
from gaugetrack.backup.daily import back_up_if_due, look_for_last_backup
from gaugetrack.backup.folder import Occasion, keep_backup, kept_backups

pytestmark = pytest.mark.django_db


def card():
    look_for_last_backup()
    return Template("{% load backups %}{% backup_status %}").render(Context()).replace("\xa0", " ")


def test_it_shows_the_age_and_warns_of_none_or_an_old_one(today, time_machine):
    assert "No backup has been made" in card()
    keep_backup(Occasion.DAILY)
    time_machine.shift(timedelta(hours=3, seconds=30))
    assert "3 hours" in card()
    assert "text-danger" not in card()
    time_machine.shift(timedelta(hours=24))
    assert "1 day, 3 hours" in card()
    assert "more than a day old" in card()


def test_the_status_page_has_the_card(client_as):
    assert "No backup has been made" in client_as("admin").get(reverse("alert-status")).text


def test_a_backup_that_does_not_read_back_is_neither_kept_nor_counted(manager, monkeypatch):
    write = saving._write_snapshot

    def write_to_a_bad_disk(file):
        manifest = write(file)
        file.truncate(file.tell() // 2)
        return manifest

    monkeypatch.setattr(saving, "_write_snapshot", write_to_a_bad_disk)
    back_up_if_due()
    assert kept_backups() == []
    assert "No backup has been made" in card()
    assert "The daily backup failed" in card()


def test_a_kept_file_is_missed_but_one_made_by_the_command_may_be_carried_away(tmp_path):
    keep_backup(Occasion.DAILY).write_bytes(b"")
    assert "gone from its folder or changed" in card()
    call_command("backup", tmp_path / "for the safe")
    (tmp_path / "for the safe").unlink()
    assert "text-danger" not in card()
