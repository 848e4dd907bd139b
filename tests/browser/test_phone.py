"""The pages that people carry to the shop floor, 360 pixels wide."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import create_administrator, register, sign_in

pytestmark = pytest.mark.browser

WIDTH = 360


def test_a_gauge_is_looked_up_and_photographed_on_a_phone(page, browser, server, tmp_path):
    create_administrator(page, server)
    register(page, server, "P-1", "25H7", showing="24.9970")
    screen = {"viewport": {"width": WIDTH, "height": 740}, "is_mobile": True, "has_touch": True}
    phone = browser.new_context(**screen, locale="en").new_page()
    sign_in(phone, server, "chief")

    for path in ("/", "/store/", "/alerts/", "/dashboard/", "/guide/", "/gauges/1/"):
        phone.goto(server.url + path)
        assert phone.evaluate("document.documentElement.scrollWidth") == WIDTH, path
    for menu in phone.locator("details.menu").all():
        menu.locator("summary").click()
        box = menu.locator(".dropdown-menu").bounding_box()
        assert 0 <= box["x"] < box["x"] + box["width"] <= WIDTH
        expect(menu.locator(".dropdown-item").first).to_be_in_viewport()
        phone.keyboard.press("Escape")

    def photograph(name, content):
        with phone.expect_file_chooser() as camera:
            phone.get_by_text("Take a photo").click()
        (tmp_path / name).write_bytes(content)
        camera.value.set_files(tmp_path / name)

    photograph("huge.png", bytes(25 * 2**20 + 1))
    expect(phone.locator("#attachments [role=alert]")).to_contain_text("“huge.png” is larger than 25 MB")
    photograph("Скол.png", page.screenshot())
    phone.get_by_role("button", name="Attach").click()
    phone.get_by_role("link", name="Скол.png").click()
    expect(phone.locator("main img")).to_have_js_property("naturalWidth", 1366)
    with phone.expect_download() as download:
        phone.get_by_role("link", name="Download").click()
    assert download.value.suggested_filename == "Скол.png"
