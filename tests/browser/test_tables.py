"""A taper pipe plug, from an imported table to its verdict. The figures are invented."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import create_administrator, register

pytestmark = pytest.mark.browser

TABLE = """marking,element,feature,new_min,new_max,wear_limit,source
Plug Rc1/2,PLUG,pitch_diameter,19.800,19.814,19.775,Invented figures
"""


def test_a_taper_pipe_plug_goes_from_marking_to_verdict(page, server):
    create_administrator(page, server)
    page.goto(f"{server.url}/tables/import/")
    file = {"name": "Taper plugs.csv", "mimeType": "text/csv", "buffer": TABLE.encode()}
    page.locator("[type=file]").set_input_files(file)
    page.get_by_role("button", name="Import the table").click()
    page.get_by_role("button", name="Approve the table").click()
    expect(page.get_by_text("The table is in force.")).to_be_visible()

    register(page, server, "R-1", "Пробка коническая Rс ½″", showing="“Taper plugs”, revision 1")
    page.get_by_role("button", name="Inspect").click()
    expect(page.locator(".cell input:focus")).to_be_visible()
    page.keyboard.type("19.774\n")
    page.keyboard.press("F9")
    expect(page.locator("#result .big-verdict-label")).to_have_text("Worn out")
