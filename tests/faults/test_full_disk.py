"""SQLite on a real disk that fills up: a small one in memory, which only the server's process has mounted."""

import os
import re
import shutil
import subprocess
from contextlib import suppress
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import browser, page  # noqa: F401
from tests.browser.steps import cell
from tests.faults.plant import Plant
from tests.support import missing, wait_until

pytestmark = pytest.mark.slow

_MOUNT = 'cd "$0" && mount -t tmpfs -o size=16m tmpfs "$0" && cp -R . "$0" && cd / && exec "$@"'


class SmallDisk:
    def __init__(self, plant):
        self._plant, self._folder = plant, plant.folder / "data"
        self.launcher = ["unshare", "--map-root-user", "--mount", "sh", "-c", _MOUNT, self._folder]

    def can_be_mounted(self):
        return shutil.which("unshare") and subprocess.call([*self.launcher, "true"]) == 0

    @property
    def _filler(self):
        return Path(f"/proc/{self._plant.server.process.pid}/root{self._folder}/filler")

    def fill(self):
        with self._filler.open("wb", buffering=0) as filler, suppress(OSError):
            for _ in range(17 * 256):
                os.write(filler.fileno(), bytes(4096))

    def make_room(self):
        self._filler.unlink()


@pytest.fixture
def plant(tmp_path):
    plant = Plant(tmp_path)
    plant.disk = SmallDisk(plant)
    if not plant.disk.can_be_mounted():
        missing("a disk of the test's own needs Linux with user namespaces")
    with plant.serving(plant.disk.launcher) as server:
        wait_until(lambda: "gtbackup" in plant.page("/backups/")[1], what="the daily backup")
        plant.register("P-1")
        yield plant
        assert "Traceback" not in server.output


def test_a_full_disk_is_explained_and_needs_no_restart(plant):
    assert plant.record("P-1", key="before")[0] == 201
    plant.disk.fill()

    detail = "The server’s disk is full. Nothing was saved. Try again in a moment."
    for _ in range(3):
        assert plant.record("P-1", key="during") == (503, {"detail": detail, "code": "disk_full"})
    status, text = plant.page("/bench/", {"number": "P-1"})
    assert status == 503
    assert "The server’s disk is full." in text
    assert "Nothing was saved." in text
    assert plant.page("/gauges/")[0] == 200
    assert [record["note"] for record in plant.listed("inspections/?")] == ["before"]

    plant.disk.make_room()
    assert plant.record("P-1", key="during")[0] == 201
    assert sorted(record["note"] for record in plant.listed("inspections/?")) == ["before", "during"]
    assert plant.server.output.count("disk_full") == 1
    plant.check_background_work()


def test_reading_goes_on_even_with_a_token_not_yet_used_today(plant):
    record = plant.record("P-1")[1]["id"]
    gauge, draft = plant.listed("gauges/?")[0]["id"], plant.open_at_bench("P-1")
    unused = re.search(r"gt_[\w-]{20,}", plant.page("/account/", {"action": "token", "name": "erp"})[1])[0]
    plant.disk.fill()
    assert plant.record("P-1")[0] == 503

    assert plant.server.api("gauges/", unused)[0] == 200
    # Every page that links lead to, at one address each.
    found, statuses = {"/gauges/", f"/gauges/{gauge}/", f"/inspections/{record}/", draft}, {}
    while waiting := found - statuses.keys():
        path = waiting.pop()
        statuses[path], text = plant.page(path)
        found |= set(re.findall(r'<a [^>]*href="(/[^"?#]*)', text))
    assert len(statuses) > 30
    # A backup's download is audited, so it is a write.
    assert [path for path, status in statuses.items() if status >= 500 and "gtbackup" not in path] == []


@pytest.mark.browser
def test_the_bench_keeps_what_is_typed_while_the_disk_is_full(plant, page):  # noqa: F811
    page.context.add_cookies([{"name": "sessionid", "value": plant.session, "url": plant.server.url}])
    page.goto(plant.server.url + plant.open_at_bench("P-1"))
    expect(cell(page, 0).locator("input")).to_be_focused()
    plant.disk.fill()

    page.keyboard.type("25.003\n" * 5 + "24.999\n25.021\n25.022\n")
    page.keyboard.press("F9")
    expect(page.locator("#offline")).to_contain_text("The server’s disk is full. Trying again")
    expect(page.locator("#offline")).to_be_visible()
    expect(cell(page, 5).locator("input")).to_have_value("24.999")

    plant.disk.make_room()
    expect(page.locator("#result")).to_contain_text("Usable")
    (record,) = plant.listed("inspections/?")
    values = [reading["value_mm"] for reading in record["readings"]]
    assert values == [*["25.0030"] * 5, "24.9990", "25.0210", "25.0220"]
