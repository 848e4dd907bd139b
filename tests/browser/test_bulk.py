import pytest
from playwright.sync_api import expect

from tests.browser.steps import create_administrator

pytestmark = pytest.mark.browser


def test_ticking_previewing_and_writing_off(page, server, run_command, tmp_path):
    create_administrator(page, server)
    register = tmp_path / "register.csv"
    register.write_text("number,designation\n" + "".join(f"P-{serial},25H7\n" for serial in range(1, 61)))
    assert run_command("import", "gauges", register).returncode == 0
    page.goto(f"{server.url}/gauges/")
    chosen, everything = (
        page.locator("[data-chosen]"),
        page.get_by_label("Everything that the filter matches"),
    )

    everything.check()
    expect(chosen).to_have_text("60")
    page.get_by_label("P-1", exact=True).uncheck()
    expect(chosen).to_have_text("49")
    page.locator("#tick-all").check()
    expect(everything).not_to_be_checked()
    page.locator("#tick-all").uncheck()
    page.get_by_label("P-2", exact=True).check()
    page.get_by_label("P-5", exact=True).click(modifiers=["Shift"])
    expect(chosen).to_have_text("4")

    page.locator("#bulk select").select_option("write-off")
    page.get_by_role("button", name="Continue").click()
    page.get_by_label("Reason").fill("Obsolete part")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Write off: 4").dblclick()

    expect(page.locator("#done tbody a")).to_have_text(["P-2", "P-3", "P-4", "P-5"])
    expect(page.get_by_role("link", name="Print the write-off act")).to_be_visible()
