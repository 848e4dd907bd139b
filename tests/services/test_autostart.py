"""Units are written to a temporary folder and read by systemd-analyze. No systemd runs them."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest

from tests.support import Server, missing, spare_port, wait_until

pytestmark = pytest.mark.services

AWKWARD = "Калибры 100%h ${HOME}"
SECRET = '$ecret "%n" \\ # ключ'
ADD_STATION = """
from devices.web.stations import station_add
from gaugetrack.accounts.actors import COMMAND_LINE
print(station_add(actor=COMMAND_LINE, name="Bench")[1])
"""


def read_by_systemd(unit):
    """The command and its folder, as systemd itself parses them."""
    if not shutil.which("systemd-analyze"):
        missing("systemd-analyze is not installed")
    verify = ["systemd-analyze", "verify", "--man=no", unit]
    done = subprocess.run(verify, capture_output=True, text=True, check=False)
    assert (done.returncode, unit.name in done.stderr) == (0, False), done.stderr
    dump = subprocess.check_output(
        verify, env={**os.environ, "SYSTEMD_LOG_LEVEL": "debug"}, text=True, stderr=subprocess.DEVNULL
    )
    program, *arguments = shlex.split(re.search(r"Command Line: (.+)", dump)[1].replace("\\$", "$"))
    # Variables are left until the start, when $$ becomes $.
    assert not any("$" in word.replace("$$", "") for word in arguments)
    command = [program, *(word.replace("$$", "$") for word in arguments)]
    return command, re.search(r"WorkingDirectory: (.+)", dump)[1]


@contextmanager
def started(unit, log):
    command, folder = read_by_systemd(unit)
    with log.open("wb") as output:
        process = subprocess.Popen(command, cwd=folder, env={}, stdout=output, stderr=output)

    def has_said(words):
        assert process.poll() is None, log.read_text()
        return words in log.read_text()

    try:
        yield lambda words: wait_until(lambda: has_said(words), seconds=90, what=words)
    finally:
        process.kill()
        process.wait()


def test_the_units_of_a_server_and_its_station_run_from_awkward_folders(
    image_python, command_env, run_command, tmp_path, monkeypatch
):
    installed = tmp_path / "Программы 50%n"
    installed.symlink_to(image_python.parents[1])
    monkeypatch.setattr(sys, "executable", str(installed / "bin/python"))
    units, port = tmp_path / "Службы 5%i $USER", spare_port()
    command_env.pop("SUDO_USER", None)
    command_env.update(
        GAUGETRACK_DATA_DIR=f"{AWKWARD}/сервер", GAUGETRACK_BACKUP_DIR="копии", GAUGETRACK_SECRET_KEY=SECRET
    )
    user_token = run_command("user", "add", "chief", "--role", "manager", "--token").stdout.split()[-1]
    token = run_command("shell", "-c", ADD_STATION).stdout.split()[-1]
    assert run_command("autostart", "add", "serve", "--port", port, "--into", units).returncode == 0
    server = Server(None, None)
    server.url = f"http://127.0.0.1:{port}"
    command_env.update(GAUGETRACK_DATA_DIR=f"{AWKWARD}/стенд", GAUGETRACK_STATION_TOKEN=token)
    assert run_command("autostart", "add", "station", "--server", server.url, "--into", units).returncode == 0

    for unit in units.glob("*.service"):
        assert token not in unit.read_text()
        assert "ecret" not in unit.read_text()
        assert unit.with_suffix(".env").stat().st_mode & 0o777 == 0o600
    with started(units / "gaugetrack-serve.service", tmp_path / "serve.log") as server_says:
        server_says("GaugeTrack is running")
        assert server.api("gauges/", user_token)[0] == 200
        wait_until(lambda: list(tmp_path.glob("копии/*-daily.gtbackup")), what="the daily backup")
        with started(units / "gaugetrack-station.service", tmp_path / "station.log") as station_says:
            station_says(f"Connected to {server.url}")
    assert (tmp_path / AWKWARD / "стенд/station/server.json").exists()
