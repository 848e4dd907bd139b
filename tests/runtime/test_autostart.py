"""What is written and what the system is asked. The system's own programs are stand-ins."""

import os
import sys
from pathlib import Path
from subprocess import CompletedProcess
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command

from gaugetrack.environment import is_setting, read_settings
from gaugetrack.runtime.autostart import job
from gaugetrack.runtime.autostart.windows import TaskScheduler
from gaugetrack.runtime.management.commands import autostart

systemd = pytest.importorskip("gaugetrack.runtime.autostart.systemd", reason="Windows has no systemd")


@pytest.fixture(autouse=True)
def computer(settings, tmp_path, monkeypatch):
    """Its `calls` are the commands run; one that holds the word `failing` fails."""
    seen = SimpleNamespace(calls=[], failing=None, units=tmp_path / "system")

    def run(command, **options):
        seen.calls.append(" ".join(command))
        fails = seen.failing in command
        return CompletedProcess(command, int(fails), "", "Access denied." if fails else "active (running)")

    monkeypatch.setattr(job, "subprocess", SimpleNamespace(run=run))
    monkeypatch.setattr(systemd, "_SYSTEM_UNITS", seen.units)
    monkeypatch.setattr(systemd, "_BOOTED_MARK", tmp_path)
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    for name in [*filter(is_setting, os.environ), "SUDO_USER", "TZ"]:
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    settings.DATA_DIR = tmp_path / "data"
    return seen


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(autostart, "System", TaskScheduler)
    monkeypatch.setenv("USERDOMAIN", "ЦЕХ")
    monkeypatch.setenv("USERNAME", "ольга")


def test_a_system_unit_is_added_shown_without_its_secrets_and_removed(
    computer, monkeypatch, capsys, tmp_path
):
    secret = ' $a "b" %n \\ # ключ '
    monkeypatch.setenv("PGPASSWORD", secret)
    monkeypatch.setenv("UNRELATED", "1")
    call_command("autostart", "add", "serve")
    assert computer.calls[1:] == [
        f"systemctl {verb} gaugetrack-serve.service" for verb in ("enable", "restart")
    ]
    carried = read_settings(computer.units / "gaugetrack-serve.env")
    assert carried == {"GAUGETRACK_DATA_DIR": str(tmp_path / "data"), "PGPASSWORD": secret}
    call_command("autostart", "show")
    shown = capsys.readouterr().out
    assert ("active (running)" in shown, "PGPASSWORD" in shown, "ключ" in shown) == (True, True, False)
    call_command("autostart", "remove", "serve")
    assert computer.calls[-1] == "systemctl disable --now gaugetrack-serve.service"
    assert list(computer.units.iterdir()) == []
    with pytest.raises(CommandError, match="Nothing of the kind"):
        call_command("autostart", "show")


def test_an_ordinary_user_gets_a_unit_of_their_own_that_needs_no_sign_in(computer, monkeypatch, tmp_path):
    account = os.getuid() or 1000
    monkeypatch.setattr(os, "geteuid", lambda: account)
    call_command("autostart", "add", "serve")
    unit = (tmp_path / "config/systemd/user/gaugetrack-serve.service").read_text()
    assert ("WantedBy=default.target" in unit, "User=" in unit) == (True, False)
    assert computer.calls[0] == f"loginctl enable-linger {account}"
    assert "systemctl --user enable gaugetrack-serve.service" in computer.calls


def test_roots_unit_runs_as_the_owner_of_the_data(computer, settings):
    account = os.getuid() or 54321
    settings.DATA_DIR.mkdir()
    os.chown(settings.DATA_DIR, account, -1)
    call_command("autostart", "add", "serve")
    unit = (computer.units / "gaugetrack-serve.service").read_text()
    assert f"User={settings.DATA_DIR.owner() if os.getuid() else account}\n" in unit
    assert (computer.units / "gaugetrack-serve.env").stat().st_uid == account


@pytest.mark.parametrize(
    ("arguments", "environment", "cause"),
    [
        (["serve"], {"SUDO_USER": "olga"}, "sudo hides your data folder"),
        (["serve"], {"EMAIL_FROM": "a\nb"}, "EMAIL_FROM holds a line break"),
        (["serve", "--into", "a\nUser=root"], {}, "holds a line break"),
        (["serve", "--host", "a\nUser=root"], {}, "name or IP address"),
        (["serve", "--host", "0.0.0.0:8000"], {}, "without a port"),
        (["serve", "--host", "0.0.0.0.0"], {}, "name or IP address"),
        (["serve", "--port", "80000"], {}, "from 1 to 65535"),
        (["station"], {}, "Name the server"),
        (["station", "--server", "http://127.0.0.1:8000"], {}, "Give --token"),
        (["worker"], {}, "Set REDIS_URL"),
    ],
)
def test_what_could_not_start_is_refused_at_once(computer, monkeypatch, arguments, environment, cause):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    with pytest.raises(CommandError, match=cause):
        call_command("autostart", "add", *arguments)
    assert (computer.calls, computer.units.exists()) == ([], False)


def test_adding_it_again_from_a_fresh_prompt_loses_no_setting(monkeypatch):
    monkeypatch.setenv("DATABASE_URL", "postgres://plant")
    call_command("autostart", "add", "serve")
    monkeypatch.delenv("DATABASE_URL")
    with pytest.raises(CommandError, match="would lose DATABASE_URL"):
        call_command("autostart", "add", "serve", "--port", "80")


def test_a_refusal_by_the_system_is_passed_on_and_leaves_no_file(computer):
    computer.failing = "enable"
    with pytest.raises(CommandError, match="Access denied"):
        call_command("autostart", "add", "serve")
    assert list(computer.units.iterdir()) == []


def test_a_windows_task_names_its_paths_whole_and_holds_no_token(computer, windows, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", r"C:\ОТК & 100%\python.exe")
    spool = tmp_path / "стенд 5% и 7%"
    adding = ["add", "station", "--server", "http://127.0.0.1:8000", "--token", "gts_1", "--folder", spool]
    call_command("autostart", *adding)
    file = tmp_path / "config/gaugetrack/autostart/gaugetrack-station.xml"
    task = {each.tag.partition("}")[2]: each.text for each in ElementTree.parse(file).iter()}
    assert task["Command"] == r'"C:\ОТК & 100%\python.exe"'
    assert task["Arguments"] == (
        f"-m gaugetrack --env-file {file.with_suffix('.env')} station "
        f'--folder "{spool}" --server http://127.0.0.1:8000'
    )
    assert (task["UserId"], task["ExecutionTimeLimit"], "BootTrigger" in task) == ("ЦЕХ\\ольга", "PT0S", True)
    assert read_settings(file.with_suffix(".env"))["GAUGETRACK_STATION_TOKEN"] == "gts_1"
    assert computer.calls[0].endswith(r"gaugetrack-station.env /inheritance:r /grant:r ЦЕХ\ольга:F")
    assert f"schtasks /Create /F /TN gaugetrack-station /XML {file}" in computer.calls
    call_command("autostart", "remove", "station")
    assert computer.calls[-1] == "schtasks /Delete /F /TN gaugetrack-station"


def test_a_path_that_windows_would_expand_is_refused(windows, tmp_path):
    with pytest.raises(CommandError, match="would replace %UserName%"):
        call_command("autostart", "add", "serve", "--into", tmp_path / "5% %UserName%")


def test_a_settings_file_from_notepad_is_read_and_a_bad_line_is_named(tmp_path):
    file = Path(tmp_path, "settings.env")
    file.write_bytes("\ufeff# Почта\r\nEMAIL_FROM=a=b\r\n\r\n".encode())
    assert read_settings(file) == {"EMAIL_FROM": "a=b"}
    file.write_text("EMAIL_FROM=a\nset EMAIL_URL=b\n")
    with pytest.raises(ImproperlyConfigured, match="Line 2 of"):
        read_settings(file)
