from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.steps import cell, create_administrator

pytestmark = pytest.mark.browser


def test_the_bench_advises_a_replacement_and_one_click_swaps_the_gauge(page, server, run_command):
    create_administrator(page, server)
    token = run_command("user", "add", "script", "--role", "manager", "--token").stdout.split()[-1]
    day = (date.today() - timedelta(days=180)).isoformat()  # noqa: DTZ011
    for number, dated in (("OLD", {"date": day}), ("NEW", {})):
        server.api("gauges/", token, {"number": number, "designation": "25H7", "elements": ["GO"]})
        readings = [{"element": "GO", "value_mm": "25.001"}]
        server.api("inspections/", token, {"gauge": number, "readings": readings, **dated})
    server.api("loans/", token, {"gauge": "OLD", "holder": "Turner"})

    page.goto(f"{server.url}/bench/")
    page.keyboard.type("OLD\n")
    expect(cell(page, 0)).to_be_visible()
    expect(page.locator("input:focus")).to_be_visible()
    page.keyboard.type("24.9972\n")
    page.keyboard.press("F9")
    expect(page.locator("#result")).to_contain_text("Replace gauge OLD")
    expect(page.locator(".scan-field")).to_be_focused()

    page.get_by_role("button", name="Swap: issue NEW to Turner").click()
    expect(page.locator("main")).to_contain_text("Gauge NEW is issued to Turner.")
    expect(page.locator(".scan-field")).to_be_focused()
