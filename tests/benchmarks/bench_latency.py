"""Last byte on the serial port to the figure on screen, with 20 bench pages open.

A real server, a real station with 20 pseudo-terminals, and 20 Chromium windows, all on this computer.
The presses go round the benches while another client keeps asking for the register.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
import urllib.request
from contextlib import ExitStack
from decimal import Decimal
from pathlib import Path

import django
from playwright.sync_api import expect, sync_playwright

from devices.simulator import Simulator
from tests.browser.conftest import CHROMIUM_FLAGS, chromium_path
from tests.browser.steps import PASSWORD, cell, sign_in
from tests.support import Server

BENCHES, CELLS, ROUNDS, PAUSE_SECONDS = 20, 8, 16, 0.25

# Resolves at the first frame drawn after a cell has been given this value.
WATCH = """value => { window.shown = new Promise(resolve => new MutationObserver((_, observer) => {
    if (![...document.querySelectorAll(".cell input")].some(input => input.value === value)) return;
    observer.disconnect();
    requestAnimationFrame(() => resolve(Date.now()));
}).observe(document.getElementById("bench"), {subtree: true, childList: true})); }"""


def set_up(simulators):
    django.setup()
    from devices.web.services import instrument_add
    from devices.web.stations import station_add
    from gaugetrack.accounts.actors import COMMAND_LINE as actor
    from gaugetrack.accounts.services import user_add
    from gaugetrack.database.schema import prepare_database
    from gaugetrack.registry.services import gauge_register

    prepare_database()
    user_add(actor=actor, username="chief", role="admin", password=PASSWORD)
    station, token = station_add(actor=actor, name="Benches")
    for number, simulator in enumerate(simulators):
        instrument_add(
            actor=actor,
            name=f"I-{number}",
            protocol="mitutoyo_mux10",
            port=simulator.port,
            station_id=station.pk,
        )
        gauge_register(actor=actor, number=f"P-{number}", designation="25H7")
    return token


def open_bench(browser, server, number, signed_in):
    page = browser.new_context(storage_state=signed_in, locale="en").new_page()
    page.goto(f"{server.url}/bench/")
    page.locator(".scan-field").fill(f"P-{number}")
    page.keyboard.press("Enter")
    expect(cell(page, 0).locator("input")).to_be_focused()
    page.locator("#id_instrument").select_option(label=f"I-{number}")
    expect(page.locator("#instrument-state")).to_contain_text("Connected")
    return page


def keep_asking(url, cookie, took, stop):
    while not stop.wait(0.2):
        started = time.perf_counter()
        urllib.request.urlopen(urllib.request.Request(url, headers={"Cookie": cookie})).read()
        took.append((time.perf_counter() - started) * 1000)


def press_round(number, pages, simulators):
    value = Decimal("25.0010") + Decimal(number) / 10000
    for page, simulator in zip(pages, simulators, strict=True):
        if number >= CELLS:
            cell(page, number - CELLS).locator("input").click()
        page.evaluate(WATCH, str(value))
        time.sleep(PAUSE_SECONDS)
        pressed = time.time()
        simulator.press(value)
        yield page.evaluate("window.shown") - pressed * 1000


def report(name, took):
    p95 = statistics.quantiles(took, n=20)[-1]
    print(f"{name}: median {statistics.median(took):.0f} ms, 95th percentile {p95:.0f} ms, {len(took)} times")


def main():
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        os.environ.update(
            GAUGETRACK_DATA_DIR=str(folder / "server"), DJANGO_SETTINGS_MODULE="gaugetrack.settings"
        )
        simulators = [stack.enter_context(Simulator("mitutoyo_mux10")) for _ in range(BENCHES)]
        token = set_up(simulators)
        server = stack.enter_context(Server(dict(os.environ), folder / "server.log"))
        station = subprocess.Popen(
            [sys.executable, "-m", "gaugetrack", "station", "--server", server.url, "--token", token],
            env={**os.environ, "GAUGETRACK_DATA_DIR": str(folder / "station")},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        stack.callback(station.wait)
        stack.callback(station.terminate)
        chromium = stack.enter_context(sync_playwright()).chromium
        browser = chromium.launch(executable_path=chromium_path(), args=CHROMIUM_FLAGS)
        first = browser.new_page(locale="en")
        sign_in(first, server, "chief")
        signed_in = first.context.storage_state()
        pages = [open_bench(browser, server, number, signed_in) for number in range(BENCHES)]

        cookie = "; ".join(f"{each['name']}={each['value']}" for each in signed_in["cookies"])
        register, stop = [], threading.Event()
        asking = threading.Thread(target=keep_asking, args=(f"{server.url}/gauges/", cookie, register, stop))
        asking.start()
        stack.callback(asking.join)
        stack.callback(stop.set)
        shown = [took for number in range(ROUNDS) for took in press_round(number, pages, simulators)]
    report("Last byte to figure on screen", shown)
    report("The register page meanwhile", register)


if __name__ == "__main__":
    main()
