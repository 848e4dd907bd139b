import re
from decimal import Decimal

import pytest
from playwright.sync_api import expect

from devices.simulator import Simulator
from tests.browser.steps import add_instrument, cell, create_administrator

pytestmark = pytest.mark.browser


@pytest.fixture
def bench(page, server, run_command):
    """The scan page of an installation with three plugs; yields the instrument's button."""
    create_administrator(page, server)
    token = run_command("user", "add", "script", "--role", "technician", "--token").stdout.split()[-1]
    for number in ("P-1", "P-2", "P-3"):
        server.api("gauges/", token, {"number": number, "designation": "25H7"})
    with Simulator("mitutoyo_mux10") as simulator:
        add_instrument(page, server, simulator.port)
        page.goto(f"{server.url}/bench/")

        def press(*values, first=0):
            for index, value in enumerate(values, first):
                simulator.press(Decimal(value))
                expect(cell(page, index).locator("input")).to_have_value(value)

        yield press


def scan(page, number):
    expect(page.locator(".scan-field")).to_be_focused()
    page.keyboard.type(f"{number}\n")
    expect(cell(page, 0).locator("input")).to_be_focused()


def finish(page, number, verdict):
    page.keyboard.press("F9")
    expect(page.locator("#result")).to_contain_text(re.compile(f"{verdict}.*{number}", re.DOTALL))


def test_three_gauges_without_the_mouse(page, bench):
    scan(page, "P-1")
    page.keyboard.press("F7")
    page.keyboard.type("20,4\n")
    bench(*["25.0030"] * 6, "25.0210", "25.0210")
    finish(page, "P-1", "New-conforming")

    scan(page, "З-2")  # P-2, from a scanner under the Russian layout.
    expect(page.get_by_label("Temperature, °C")).to_have_value("20.4")
    bench("25.0020", "24.9900")
    page.keyboard.press("F2")
    expect(cell(page, 1).locator("input")).to_have_value("")
    bench(*["25.0010"] * 5, "25.0210", "25.0210", first=1)
    finish(page, "P-2", "New-conforming")

    scan(page, "P-3")
    page.keyboard.type("+025.002")
    page.keyboard.press("Tab")
    page.keyboard.type("24.9969\n" + "25.001\n" * 4 + "25.02\n25.02\n")  # A cable that types.
    finish(page, "P-3", "Worn out")


@pytest.mark.parametrize("fate", ["cut off", "never comes"])
def test_the_verdict_shows_when_the_answer_to_finish_is_lost(page, bench, fate):
    def lose_the_answer(route):
        route.fetch()
        if fate == "cut off":
            route.abort()

    scan(page, "P-1")
    bench("24.9900")
    page.route("**/finish/", lose_the_answer, times=1)
    finish(page, "P-1", "Worn out")


def test_an_instrument_is_not_asked_again_when_the_answer_is_lost(page, bench):
    scan(page, "P-1")
    asked = []
    page.route("**/request/", lambda route: (asked.append(route.request.url), route.abort()))
    page.keyboard.press("F4")
    page.keyboard.type("25.002\n")
    expect(cell(page, 0)).to_contain_text("New-conforming")
    assert len(asked) == 1


def test_damage_noted_in_another_tab_is_not_wiped_by_finish(page, bench):
    scan(page, "P-1")
    bench(*["25.0030"] * 6, "25.0210", "25.0210")
    other = page.context.new_page()
    other.goto(page.url)
    other.get_by_label("Visible damage").fill("A nick")
    other.keyboard.press("Enter")
    expect(page.locator("#verdict")).to_contain_text("Rejected")
    other.close()
    finish(page, "P-1", "Rejected")


def test_an_inspection_outlives_the_server_and_says_when_it_is_away(page, server, bench):
    scan(page, "P-1")
    bench("25.0030")
    server.kill()
    expect(page.locator("#offline")).to_be_visible()
    page.keyboard.type("25.002\n")
    server.start()
    expect(page.locator("#offline")).to_be_hidden()
    expect(cell(page, 1)).to_contain_text("New-conforming")
    page.reload()
    expect(page.locator("#instrument-state")).to_contain_text("Connected")
    bench("25.0040", first=2)
    expect(cell(page, 0).locator("input")).to_have_value("25.0030")
