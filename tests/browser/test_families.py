"""One gauge of each family, from its marking to a verdict."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import cell, create_administrator, register

pytestmark = pytest.mark.browser


def inspect(page, server, number, marking, *, showing):
    register(page, server, number, marking, showing=showing)
    page.get_by_role("button", name="Inspect").click()
    expect(page.locator(".cell input:focus")).to_be_visible()


def finish(page, verdict):
    page.keyboard.press("F9")
    expect(page.locator("#result .big-verdict-label")).to_have_text(verdict)


def test_a_thread_plug_over_wires_and_a_ring_by_check_plugs(page, server):
    create_administrator(page, server)
    inspect(page, server, "T-1", "Пробка М10-6Н ПР", showing="M10-6H")
    page.get_by_text("The best wire or ball is 0.866").click()
    form = page.locator(".method-form:visible")
    form.get_by_label("Method").select_option("three-wires")
    form.get_by_label("Diameter, mm").fill("0,866")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Over the wires a new plug measures")).to_be_visible()
    expect(cell(page, 0).locator("input")).to_be_focused()
    page.keyboard.type("10.3370\n")
    expect(cell(page, 0)).to_contain_text("9.036")
    finish(page, "New-conforming")
    page.get_by_role("link", name="Open the record").click()
    expect(page.locator("main")).to_contain_text("lead angle")

    inspect(page, server, "T-2", "Кольцо Тр 40х7-7е ПР", showing="Tr40x7-7e")
    page.keyboard.type("++0,5\n")
    page.get_by_label("Kind of inspection").select_option("periodic")
    finish(page, "Usable")


def test_a_keyway_plug_and_a_depth_gauge(page, server):
    create_administrator(page, server)
    inspect(page, server, "K-1", "keyway-plug 25H7 8JS9", showing="GOST 24109")
    page.keyboard.type("7.9699\n")
    finish(page, "Worn out")

    inspect(page, server, "D-1", "depth 50h11 scheme=1", showing="GOST 2534")
    page.keyboard.type("50.000\n" * 3 + "49.860\n" * 3)
    finish(page, "New-conforming")


def test_an_inch_plug_over_wires(page, server):
    create_administrator(page, server)
    inspect(page, server, "U-1", "1/4-20 UNC-2B GO", showing="0.2175")
    page.get_by_text("The best wire or ball is 0.02887 in").click()
    form = page.locator(".method-form:visible")
    form.get_by_label("Method").select_option("three-wires")
    form.get_by_label("Diameter, in").fill(".02887")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Over the wires a new plug measures 0.2609")).to_be_visible()
    expect(cell(page, 0).locator("input")).to_be_focused()
    page.keyboard.type(".2611\n6.632 mm\n6.632\n")
    expect(cell(page, 0)).to_contain_text("0.2176")
    expect(cell(page, 2)).to_contain_text("millimetres taken for inches")
    expect(cell(page, 2).locator("input")).to_be_focused()
    page.keyboard.type('0.2611"\n')
    finish(page, "New-conforming")
