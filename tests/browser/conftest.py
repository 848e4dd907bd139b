"""Chromium, and real servers started the way a user starts them."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.support import Server, missing

CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
]


def chromium_path():
    named = os.environ.get("CHROMIUM")
    found = (shutil.which(name) for name in ("chromium", "chromium-browser", "google-chrome", "msedge"))
    return named or next(filter(None, found), None)


@pytest.fixture(scope="module")
def browser():
    path = chromium_path()
    if path is None:
        missing("Chromium is not on PATH; set CHROMIUM to its executable")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """A tab that fails the test on any script error or content-policy violation."""
    tab = browser.new_context(viewport={"width": 1366, "height": 900}, locale="en").new_page()
    tab.set_default_timeout(20_000)
    problems = []
    tab.on("pageerror", lambda error: problems.append(str(error)))
    tab.on("console", lambda line: "Content Security Policy" in line.text and problems.append(line.text))
    yield tab
    tab.context.close()
    assert problems == []


@pytest.fixture
def server(command_env, with_tables, tmp_path):
    """An empty installation. A test fails if the server logs a traceback."""
    with Server(command_env, tmp_path / "server.log") as running:
        yield running
        assert "Traceback" not in running.output
