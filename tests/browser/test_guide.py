import io

import pytest
from pypdf import PdfReader

from tests.browser.steps import create_administrator

pytestmark = pytest.mark.browser


def test_the_guide_is_a_first_step_and_prints_on_two_sheets_in_each_language(page, server):
    def sheets():
        printed = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
        return [(round(sheet.mediabox.width), "F9" in sheet.extract_text()) for sheet in printed]

    create_administrator(page, server)
    page.locator("main").get_by_role("link", name="Guide to the first hour").click()
    page.wait_for_load_state()
    assert sheets() == [(595, False), (595, True)]
    page.get_by_text("chief", exact=True).click()
    page.get_by_role("button", name="Русский").click()
    page.wait_for_selector("html[lang=ru] .guide")
    page.wait_for_load_state()
    assert sheets() == [(595, False), (595, True)]
