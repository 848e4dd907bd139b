import re
from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from tests.browser.steps import create_administrator

pytestmark = pytest.mark.browser

CENTRE = "canvas => Chart.getChart(canvas).getDatasetMeta(0).data[%d].getCenterPoint()"


def click_drawn(canvas, index):
    canvas.click(position=canvas.evaluate(CENTRE % index))


def test_from_a_bar_to_its_gauges_to_a_reading_and_from_the_queue_to_the_bench(page, server, run_command):
    create_administrator(page, server)
    expect(page.locator("h1")).to_have_text("First steps")
    token = run_command("user", "add", "script", "--role", "technician", "--token").stdout.split()[-1]
    for number in ("P-1", "P-2"):
        assert server.api("gauges/", token, {"number": number, "designation": "25H7"})[0] == 201
    for days_ago, go in ((400, "25.003"), (200, "25.000"), (2, "24.9974")):
        readings = [{"element": "GO", "value_mm": go}, {"element": "NOGO", "value_mm": "25.021"}]
        record = {
            "gauge": "P-1",
            "date": str(timezone.localdate() - timedelta(days=days_ago)),
            "readings": [{**reading, "feature": "size"} for reading in readings],
        }
        assert server.api("inspections/", token, record)[0] == 201

    page.goto(f"{server.url}/dashboard/")
    page.locator("#wear summary").focus()
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    expect(page.locator("#wear").get_by_role("row", name="80–100").get_by_role("link")).to_be_focused()
    click_drawn(page.locator("#wear canvas"), 5)
    expect(page.locator("tbody tr")).to_have_text([re.compile("P-1")])
    page.get_by_role("link", name=re.compile("Wear used: 80")).click()
    expect(page.locator("tbody tr")).to_have_count(2)

    page.get_by_role("link", name="P-1").click()
    page.wait_for_load_state()
    click_drawn(page.locator("[data-wear] canvas").first, 2)
    expect(page).to_have_url(re.compile("/inspections/3/"))

    page.goto(server.url)
    page.get_by_role("button", name="Inspect P-2").click()
    expect(page.locator(".cell").first).to_be_visible()
