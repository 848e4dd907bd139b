import pytest
from playwright.sync_api import expect

from tests.browser.steps import cell, create_administrator, register

pytestmark = pytest.mark.browser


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
