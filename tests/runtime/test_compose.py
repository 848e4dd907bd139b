import re
import subprocess
import sys

from tests.services.compose import COMPOSE, ROOT, VARIABLE

SERVICES = COMPOSE["services"]


def test_the_file_follows_the_compose_specification():
    check = ["check_jsonschema", "--builtin-schema", "vendor.compose-spec", ROOT / "docker-compose.yml"]
    done = subprocess.run([sys.executable, "-m", *check], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr


def test_every_service_has_a_health_check_and_only_the_web_is_published():
    assert {name for name, service in SERVICES.items() if service["healthcheck"]["test"]} == set(SERVICES)
    assert [name for name, service in SERVICES.items() if "ports" in service] == ["web"]


def test_the_three_programs_share_one_environment_whose_secrets_have_no_default():
    environment = SERVICES["web"]["environment"]
    assert SERVICES["worker"]["environment"] == SERVICES["beat"]["environment"] == environment
    for name in ("GAUGETRACK_SECRET_KEY", "GAUGETRACK_TIME_ZONE", "PGPASSWORD"):
        assert VARIABLE.fullmatch(environment[name])[2] == "?"


def test_the_example_lists_every_variable():
    used = {name for name, *_ in VARIABLE.findall((ROOT / "docker-compose.yml").read_text())}
    assert used == set(re.findall(r"^(\w+)=", (ROOT / ".env.example").read_text(), re.MULTILINE))


def test_the_image_does_not_run_as_root():
    assert re.findall(r"^USER (.+)", (ROOT / "Dockerfile").read_text(), re.MULTILINE)[-1] not in ("0", "root")
