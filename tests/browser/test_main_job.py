import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import cell, create_administrator, register, sign_in
from tests.support import Server, wait_until

pytestmark = pytest.mark.browser


def press_simulator(page, values):
    for index, value in enumerate(values):
        page.get_by_label("Simulated size").fill(value)
        page.get_by_role("button", name="Press the simulator").click()
        expect(cell(page, index).locator("input")).to_have_value(value)


def test_from_marking_and_serial_readings_to_verdict_due_date_and_alert(page, command_env, tmp_path):
    with Server(command_env, tmp_path / "demo.log", "demo") as demo:
        password = wait_until(lambda: re.search(r"Password: (\S+)", demo.output))[1]
        sign_in(page, demo, "technician", password)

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
        assert "Traceback" not in demo.output


def test_typed_readings_are_kept_through_mistakes_and_a_reload(page, server):
    create_administrator(page, server)
    register(page, server, "P-1", "Пробка 25Н7", showing="25.005 −0.004")
    page.get_by_role("button", name="Inspect").click()
    expect(cell(page, 0).locator("input")).to_be_focused()
    page.keyboard.type("25,003\n250.03\n")
    expect(cell(page, 0)).to_contain_text("New-conforming")
    expect(cell(page, 1)).to_contain_text("decimal point")
    page.keyboard.press("F9")
    expect(page.locator("#notice")).to_contain_text("implausible")

    page.reload()
    expect(cell(page, 1).locator("input")).to_have_value("250.03")
    page.keyboard.type("25.002\n")
    page.keyboard.press("F9")
    expect(page.locator("#notice")).to_contain_text("Missing: NOGO")
    cell(page, 6).locator("input").click()
    page.keyboard.type("25.02")
    page.keyboard.press("F9")
    expect(page.locator("#result")).to_contain_text("New-conforming")

    page.get_by_role("link", name="Open the record").click()
    page.get_by_role("link", name="Correct and replace").click()
    page.get_by_label("What was wrong?").fill("Misread")
    page.keyboard.press("Enter")
    expect(cell(page, 0).locator("input")).to_be_focused()
    page.keyboard.type("24.999\n")
    expect(page.locator("#verdict")).to_contain_text("Rejected")
    page.get_by_label("Kind of inspection").select_option("periodic")
    page.keyboard.press("F9")
    expect(page.locator("#result")).to_contain_text("Usable")
    page.get_by_role("link", name="Open the gauge").click()
    expect(page.locator("tr.is-void")).to_contain_text("New-conforming")
