"""Each setting that the manual or the code names, through an imitation of Compose. Docker is not run."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from gaugetrack.environment import is_setting
from tests.services.compose import COMPOSE, ROOT, environment_of, mounts_of

NAME = r"(?:GAUGETRACK|EMAIL|DATABASE|REDIS|SSL|OIDC)_[A-Z_]*[A-Z]"
READ = r"""(?:\benv(?:\.\w+)?\(|environ\.get\(|environ\[|getenv\()\s*["']([A-Z][A-Z_]+)["']"""
NOT_FOR_A_CONTAINER = {
    "GAUGETRACK_PORT",  # Compose's own.
    "GAUGETRACK_STATION_TOKEN",  # A bench PC's.
}
REQUIRED = {"GAUGETRACK_SECRET_KEY": "key", "GAUGETRACK_TIME_ZONE": "Asia/Omsk", "POSTGRES_PASSWORD": "word"}


def found(pattern, *globs):
    texts = (path.read_text(encoding="utf-8") for glob in globs for path in ROOT.glob(glob))
    return {name for text in texts for name in re.findall(pattern, text)}


SOURCES = [f"{package}/**/*.py" for package in ("gaugetrack", "standards", "devices", "inspection")]
DOCUMENTED = found(rf"\b({NAME})\b", "docs/*.md", "README.md")
IN_THE_CODE = found(rf'"({NAME})"', *SOURCES) | found(READ, "gaugetrack/settings.py")
SETTINGS = sorted((DOCUMENTED | IN_THE_CODE) - NOT_FOR_A_CONTAINER)


def test_what_the_code_reads_is_in_the_manual():
    assert {"GAUGETRACK_BACKUP_DIR", "GAUGETRACK_LANGUAGE", "DATABASE_URL"} <= IN_THE_CODE <= DOCUMENTED


@pytest.mark.parametrize("name", SETTINGS)
def test_a_setting_in_the_env_file_reaches_each_program(name):
    dotenv = {**REQUIRED, name: "/srv/чертежи и копии"}
    assert is_setting(name)
    for service in ("web", "worker", "beat"):
        assert environment_of(service, dotenv, Path("/volumes")).get(name) == dotenv[name]
        if name.endswith(("_FILE", "_DIR")):
            assert dotenv[name] in mounts_of(service, dotenv).values()


def test_the_example_with_only_its_required_lines_gives_the_defaults_and_backups(tmp_path):
    example = dict(re.findall(r"^(\w+)=(.*)", (ROOT / ".env.example").read_text(), re.MULTILINE))
    environment = environment_of("web", {**example, **REQUIRED}, tmp_path)
    assert environment["SSL_CERT_FILE"] == ""
    report = (
        "import json, os; from gaugetrack.backup.folder import backup_folder, is_automatic;"
        "empty = [name for name, value in os.environ.items() if not value];"
        "print(json.dumps([empty, is_automatic(), str(backup_folder())]))"
    )
    command = [sys.executable, "-m", "gaugetrack", "shell", "--no-imports", "-c", report]
    said = subprocess.check_output(command, env=environment, cwd=ROOT)
    assert json.loads(said) == [[], True, str(tmp_path / "backups")]


def test_the_images_user_owns_the_folder_under_each_volume():
    dockerfile = (ROOT / "Dockerfile").read_text()
    uid, user = re.search(r"useradd --uid (\d+) --create-home (\w+)", dockerfile).groups()
    owned = re.search(rf"install --directory --owner {user} --mode 700 (.+)", dockerfile)[1].split()
    volumes = [place for place, source in mounts_of("web", REQUIRED).items() if source in COMPOSE["volumes"]]
    assert sorted(volumes) == sorted(owned) == ["/backups", "/data"]
    assert f"USER {uid}\n" in dockerfile


def test_the_upgrade_step_names_a_container_and_a_file_that_outlives_it():
    [(service, file)] = found(r"docker compose exec (\w+) gaugetrack backup (\S+)", "docs/*.md")
    assert mounts_of(service, REQUIRED)[file.rpartition("/")[0]] in COMPOSE["volumes"]
    assert f"{service}:{file}" in found(r"docker compose cp (\S+)", "docs/*.md")
