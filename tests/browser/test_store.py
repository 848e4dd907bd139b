import pytest
from playwright.sync_api import expect

from tests.browser.steps import create_administrator

pytestmark = pytest.mark.browser


def test_a_set_goes_out_to_a_new_badge_and_comes_back_on_a_phone(page, server, run_command):
    create_administrator(page, server)
    token = run_command("user", "add", "script", "--role", "manager", "--token").stdout.split()[-1]
    for number, side, value in (("K-1", "GO", "25.003"), ("K-2", "NOGO", "25.021")):
        gauge = {"number": number, "designation": "25H7", "elements": [side], "location": "Цех 2"}
        server.api("gauges/", token, gauge)
        server.api(
            "inspections/", token, {"gauge": number, "readings": [{"element": side, "value_mm": value}]}
        )
    server.api("sets/", token, {"gauge": "K-1", "partner": "K-2"})
    page.set_viewport_size({"width": 360, "height": 740})

    def scan(text, then_shows):
        expect(page.locator("input:focus")).to_be_visible()
        page.keyboard.type(text)
        with page.expect_navigation():
            page.keyboard.press("Enter")
        expect(page.locator("main")).to_contain_text(then_shows)
        assert page.evaluate("document.documentElement.scrollWidth") == 360

    page.goto(f"{server.url}/store/")
    scan("004512", "whose is it?")
    page.get_by_label("whose is it?").focus()
    scan("Иванов И.И.", "Out now: 0")
    scan("K-2", "Issue several gauges: 2")
    scan("", "Gauge K-1 is issued to Иванов И.И.")
    scan("004512", "Out now: 2")
    scan("K-1", "Take back K-2 too")
    scan("K-2", "not a count")
    scan("", "No gauge is out.")
