import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import cell, create_administrator, register

pytestmark = pytest.mark.browser


def measure(page, server, number, go):
    page.goto(f"{server.url}/bench/")
    page.keyboard.type(f"{number}\n")
    expect(cell(page, 0).locator("input")).to_be_focused()
    page.keyboard.type(f"{go}\n" * 6 + "25.021\n" * 2)
    expect(cell(page, 7)).to_contain_text("New-conforming")


def finish(page, showing):
    page.keyboard.press("F9")
    expect(page.locator("#result")).to_contain_text(showing)


def test_a_failed_gauge_is_released_from_the_list_or_at_the_bench_and_two_go_out_in_one_issue(page, server):
    create_administrator(page, server)
    for number in ("P-1", "P-2"):
        register(page, server, number, "25H7", showing="24.9970")
        measure(page, server, number, "24.990")
        finish(page, "Blocked")

    measure(page, server, "P-1", "25.003")
    expect(page.locator("#failures")).to_contain_text("24.9900 is past the wear limit")
    expect(page.locator("#verdict")).to_contain_text("13.0 µm against wear")
    finish(page, "Awaiting a decision")
    page.goto(f"{server.url}/decisions/")
    page.get_by_label("Grounds").fill("Dirt on the anvil")
    page.keyboard.press("Enter")  # Decides nothing.
    page.get_by_role("button", name="Release").click()
    expect(page.locator("main")).to_contain_text(re.compile("P-1: In store.*Nothing to decide", re.DOTALL))

    measure(page, server, "P-2", "25.003")
    page.get_by_label("Grounds to release it").fill("The same")
    page.get_by_label("Temperature, °C").fill("38")
    page.keyboard.press("F9")
    expect(page.locator("#notice")).to_contain_text("implausible")
    page.get_by_role("checkbox").check()
    finish(page, "In store")

    page.goto(f"{server.url}/store/")
    for scan, heading in (
        ("P-1", "Issue gauge P-1"),
        ("P-2", "Issue several"),
        ("Badge 17", "Issue and return"),
    ):
        page.keyboard.type(f"{scan}\n")
        expect(page.locator("h1")).to_contain_text(heading)
        page.wait_for_load_state()
    expect(page.get_by_role("row", name="Badge 17")).to_have_count(2)


def test_a_digit_states_a_verdict_and_a_stray_scan_does_not(page, server):
    create_administrator(page, server)
    csrf = next(each["value"] for each in page.context.cookies() if each["name"] == "csrftoken")
    taper = {"number": "K-1", "designation": "Morse taper 3", "without_limits": True}
    assert page.request.post(f"{server.url}/api/v1/gauges/", data=taper, headers={"X-CSRFToken": csrf}).ok
    page.goto(f"{server.url}/bench/")
    page.locator("#queue").get_by_role("button", name="Inspect").click()
    expect(page.locator("#verdict")).to_contain_text("Measuring")
    page.keyboard.type("1204\n")
    page.keyboard.type("21\n", delay=100)  # A slow scanner.
    page.keyboard.press("F9")
    expect(page.locator("#notice")).to_contain_text("state its verdict")
    page.keyboard.press("1")
    expect(page.locator("#verdict")).to_contain_text("New-conforming")
    page.keyboard.type("\n43\n", delay=100)  # A hurried correction leaves no pass standing.
    expect(page.locator("#verdict")).not_to_contain_text("New-conforming")
    page.keyboard.press("1")
    expect(page.locator("#verdict")).to_contain_text("New-conforming")
    finish(page, re.compile("In store.*stated by the inspector", re.DOTALL))
