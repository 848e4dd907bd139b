from decimal import Decimal

import pytest
from playwright.sync_api import expect

from devices.simulator import Simulator
from tests.browser.steps import add_instrument, create_administrator

pytestmark = pytest.mark.browser


def test_a_type_1_study_by_the_instruments_button_survives_a_slip_and_a_reload(page, server):
    create_administrator(page, server)
    with Simulator("mitutoyo_mux10") as simulator:
        add_instrument(page, server, simulator.port)
        page.goto(f"{server.url}/studies/plan/?kind=type1")
        page.locator("[name=equipment]").select_option(label="Length gauge")
        for name, text in {
            "reference_mm": "25",
            "tolerance_mm": "0,3",
            "appraisers": "A",
            "trials": "3",
        }.items():
            page.locator(f"[name={name}]").fill(text)
        page.keyboard.press("Enter")
        expect(page.locator("#listening")).to_be_visible()
        for value in ("24.999", "31.000"):
            simulator.press(Decimal(value))
        expect(page.locator("#count")).to_have_text("2 / 3")
        page.keyboard.press("Backspace")
        expect(page.locator("#count")).to_have_text("1 / 3")
        page.reload()
        expect(page.locator("#count")).to_have_text("1 / 3")
        page.keyboard.type("7")
        page.keyboard.press("Backspace")
        page.keyboard.press("Backspace")  # One too many takes no trial back.
        page.keyboard.type("25\n25,001\n")
        page.get_by_role("button", name="Finish the study").click()
    expect(page.locator("#conclusion")).to_contain_text("Cg is 10.000")  # 0.2 × 0.3 / (6 × 0.001)
