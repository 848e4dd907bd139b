"""The package as a user installs it: in a clean environment, away from the checkout."""

import re
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.steps import cell, register, sign_in
from tests.services.installing import ROOT, empty_environment, libraries_of, lowest_versions, pip_install
from tests.services.site import record, running_site, wait_for_both
from tests.support import Server, wait_until

pytestmark = pytest.mark.install

# Runs in the installed interpreter, and notes every address that it looks up or calls.
WATCH_NETWORK = """
import sys
def note(event, arguments):
    if event == "socket.getaddrinfo" or event == "socket.connect":
        print("network:", arguments[0] if event.endswith("info") else arguments[1][0], file=sys.stderr)
sys.addaudithook(note)
print("network: watched", file=sys.stderr)
"""


def built_wheel(folder):
    source = folder / "source"
    ignored = shutil.ignore_patterns(".*", "build", "*.egg-info", "__pycache__")
    shutil.copytree(ROOT, source, ignore=ignored)
    subprocess.run(
        [sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, source], check=True
    )
    shutil.rmtree(source)
    return next(folder.glob("*.whl"))


# Each way gives pip's arguments. As constraints, the pins add nothing that the package does not ask for.
def git(folder):
    return ["--constraint", ROOT / "requirements.txt", f"git+{ROOT.as_uri()}"]


def wheel_on_lowest_versions(folder):
    (folder / "lowest.txt").write_text("\n".join(lowest_versions()))
    return ["--constraint", folder / "lowest.txt", f"{built_wheel(folder)}[oidc]"]


# A group keeps the tests of one installation in one process, so that it is made once.
@pytest.fixture(
    scope="module",
    params=[
        pytest.param(way, marks=pytest.mark.xdist_group(way.__name__))
        for way in (git, wheel_on_lowest_versions)
    ],
)
def installed_python(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    python = empty_environment(folder / "venv")
    pip_install(python, *request.param(folder))
    libraries = libraries_of(python)
    (libraries / "watch_network.py").write_text(WATCH_NETWORK)
    (libraries / "watch_network.pth").write_text("import watch_network\n")
    return python


def press_simulator(page, values):
    for index, value in enumerate(values):
        page.get_by_label("Simulated size").fill(value)
        page.get_by_role("button", name="Press the simulator").click()
        expect(cell(page, index).locator("input")).to_have_value(value)


def do_as_the_readme_says(page, demo):
    """From a marking and serial readings to a verdict, a due date and an alert."""
    register(page, demo, "P-1", "25H7", showing="24.9970")
    page.get_by_role("button", name="Inspect").click()
    press_simulator(page, ["24.9969"] * 6 + ["25.0210"] * 2)
    expect(cell(page, 0)).to_contain_text("Worn out")
    page.keyboard.press("F9")
    expect(page.locator("#result")).to_contain_text(re.compile("Worn out.*Blocked", re.DOTALL))
    page.get_by_role("link", name="Open the record").click()
    expect(page.locator("main")).to_contain_text("01A+024.9969")
    page.get_by_role("link", name="Alerts", exact=True).click()
    alert = page.get_by_role("row", name="P-1 Plain plug 25H7")
    expect(alert).to_contain_text("24.9969 is past the wear limit")

    register(page, demo, "P-2", "25H7", showing="24.9970")
    page.get_by_role("button", name="Inspect").click()
    page.get_by_label("Kind of inspection").select_option("periodic")
    press_simulator(page, ["24.9970"] * 6 + ["25.0210"] * 2)
    page.keyboard.press("F9")
    expect(page.locator("#result")).to_contain_text(re.compile("Usable.*Next inspection due", re.DOTALL))


def test_the_installed_demo_is_whole_and_stays_off_the_network(
    installed_python, page, command_env, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    command_env.pop("PYTHONPATH", None)
    answers = []
    page.on("response", lambda response: answers.append((response.url, response.status)))
    page.on("requestfailed", lambda request: answers.append((request.url, request.failure)))
    command = [installed_python.with_name("gaugetrack"), "limits", "25H7"]
    assert b"24.997" in subprocess.check_output(command, env=command_env)
    monkeypatch.setattr(sys, "executable", str(installed_python))
    with Server(command_env, tmp_path / "demo.log", "demo") as demo:
        password = wait_until(lambda: re.search(r"Password: (\S+)", demo.output))[1]
        sign_in(page, demo, "manager", password)
        expect(page.locator(".navbar")).to_have_css("display", "flex")

        page.goto(f"{demo.url}/dashboard/")
        assert page.evaluate("Object.keys(Chart.instances).length") > 3

        page.locator(".navbar summary").last.click()
        page.get_by_role("button", name="Русский").click()
        expect(page.locator("h1")).to_have_text("Сводка")
        for marking in ("25H7", "M10-6g", "Tr40x7-7e", "keyway-plug 25H7 8JS9", "depth 50h11 scheme=1"):
            page.goto(f"{demo.url}/calculator/?designation={marking}")
            expect(page.locator(".limits-table")).to_contain_text("Предел износа")

        for document in ("inspections/1/protocol/", "gauges/1/passport/", "gauges/1/label/"):
            assert page.request.get(f"{demo.url}/{document}").body().startswith(b"%PDF")

        bench = page.context.browser.new_page(locale="en")
        sign_in(bench, demo, "technician", password)
        do_as_the_readme_says(bench, demo)
        bench.close()

    assert [
        answer for answer in answers if not answer[0].startswith(demo.url) or answer[1] not in (200, 302)
    ] == []
    # waitress parses its unused default address.
    assert set(re.findall(r"network: (\S+)", demo.output)) - {"127.0.0.1", "0.0.0.0"} == {"watched"}
    assert "Traceback" not in demo.output


def test_the_installed_worker_and_beat_send_an_alert(installed_python, tmp_path):
    with running_site(installed_python, tmp_path) as site:
        assert record(site, "P-1") == "worn-out"
        wait_for_both(site, "P-1")
