"""Every module and every command, with only what the Dockerfile installs."""

import json
import re
import subprocess
from importlib.metadata import distributions

import pytest
from django.core.management import get_commands

from tests.services.installing import ROOT, libraries_of

pytestmark = pytest.mark.services

PACKAGES = ("gaugetrack", "standards", "devices", "inspection")
IMPORT_EACH = """
import importlib, sys
for name in sys.stdin.read().split():
    print(importlib.import_module(name).__file__)
"""
# These need a server or are one, and have tests of their own.
RUN_ELSEWHERE = {"serve", "worker", "beat", "health", "station", "demo", "autostart"}


def test_it_holds_only_the_product_and_its_pinned_requirements(image_python):
    pinned = re.findall(r"^([\w-]+)==", (ROOT / "requirements-oidc.txt").read_text(), re.MULTILINE)
    found = distributions(path=[str(libraries_of(image_python))])
    assert {re.sub(r"[_.]", "-", each.name.lower()) for each in found} - set(pinned) == {"gaugetrack"}


def test_the_product_that_the_tests_start_cannot_import_the_test_tools(run_command):
    assert "No module named 'pytest'" in run_command("shell", "--no-imports", "-c", "import pytest").stderr


def test_every_module_of_the_checkout_is_installed_and_imports(image_python, command_env):
    files = [path.relative_to(ROOT) for package in PACKAGES for path in (ROOT / package).rglob("*.py")]
    names = [".".join(path.with_suffix("").parts) for path in files if path.stem != "__main__"]
    done = subprocess.run(
        [image_python, "-m", "gaugetrack", "shell", "--no-imports", "-c", IMPORT_EACH],
        input="\n".join(name.removesuffix(".__init__") for name in names),
        env=command_env,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    assert done.stdout.count(str(libraries_of(image_python))) == len(names)


def test_every_other_command_does_its_work(run_command, tmp_path):
    tried = set()

    def run(*arguments, stdin=""):
        done = run_command(*arguments, stdin=stdin)
        assert done.returncode == 0, done.stderr
        assert "Traceback" not in done.stderr
        tried.add(arguments[0])
        return done.stdout

    run("migrate")
    run("createsuperuser", "--username", "chief", stdin="a long first password")
    run("changepassword", "chief", stdin="a long second password")
    assert "chief" in run("user", "list")
    assert "24.997" in run("limits", "25H7")
    run("device", "ports")
    decoded = run("device", "decode", "--protocol", "mitutoyo_mux10", stdin="01A+024.9968\r")
    assert json.loads(decoded)["value_mm"] == "24.9968"
    run("import", "gauges", "-", stdin="number,designation\nP-1,25H7\n")
    run("export", "gauges", "--output", "gauges.xlsx")
    run("import", "gauges", "gauges.xlsx", "--dry-run")
    # s = 0.001 × √(10/9), so Cg = 0.2 × 0.03 / 6s = 0.949.
    (table := tmp_path / "study.csv").write_text("value\n" + "9.999\n10.001\n" * 5)
    studied = run("study", "type1", table, "--reference", "10", "--tolerance", "0.03", "--json")
    assert round(float(json.loads(studied)["cg"]), 3) == 0.949
    run("sweep")
    run("backup", "saved")
    run("restore", "saved", "--replace")
    assert "P-1" in run("export", "gauges")
    own = {name for name, app in get_commands().items() if app.partition(".")[0] in PACKAGES}
    assert own - tried == RUN_ELSEWHERE
