import pytest
from playwright.sync_api import expect

from tests.browser.steps import create_administrator, register

pytestmark = pytest.mark.browser


def test_from_a_question_to_a_registered_gauge_and_a_confirmed_figure(page, server):
    create_administrator(page, server)
    page.get_by_text("More", exact=True).click()
    page.get_by_role("link", name="Calculator").click()
    marking = page.locator("#id_designation")
    marking.fill("25H7")
    expect(page.locator(".limits-table")).to_contain_text("25.005 −0.004")
    expect(page.locator("svg.zones")).to_contain_text("+23")

    marking.fill("M12-2r")
    for name, value in {"es": "140", "Td2": "60,0", "es_d": "−34", "Td": "170", "es_d1": "0"}.items():
        page.locator(f"[data-answer={name}]").fill(value)
    page.keyboard.press("Enter")
    expect(page.locator("#calculated h2")).to_contain_text("Td2 60 µm")

    marking.fill("depth 50h11")
    page.locator("[data-answer=scheme][value='2']").check()
    expect(page.locator("#calculated h2")).to_have_text("depth gauge 50h11 scheme 2")
    page.reload()
    expect(page.locator("[data-answer=scheme][value='2']")).to_be_checked()

    page.get_by_role("link", name="Register a gauge with this marking").click()
    page.get_by_label("Inventory number").fill("D-1")
    page.locator("[name=elements][value=MIN]").uncheck()
    page.locator("[data-answer=scheme][value='3']").check()
    expect(page.locator("#limits-preview h2")).to_have_text("depth gauge 50h11 scheme 3")
    page.get_by_role("button", name="Save the gauge").click()
    expect(page.locator("h1")).to_contain_text("50h11 scheme 3")
    expect(page.locator(".element-name")).to_have_count(1)

    register(page, server, "S-1", "25v7", showing="unconfirmed")
    page.locator(".unconfirmed-figures").get_by_role("link", name="Confirm", exact=True).click()
    page.get_by_label("Value in the standard").fill("55,0")
    page.get_by_label("Checked against").fill("GOST 25346, table 2")
    page.get_by_role("button", name="Confirm the figure").click()
    expect(page.locator(".alert-success")).to_contain_text("Gauges brought up to date: 1")
