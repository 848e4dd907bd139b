"""A page that updates a part of itself says why it cannot, keeps what is typed, and catches up."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import PASSWORD, create_administrator

pytestmark = pytest.mark.browser


@pytest.fixture
def form(page, server):
    create_administrator(page, server)
    page.goto(f"{server.url}/gauges/add/")
    page.get_by_label("Inventory number").fill("P-1")
    return page


def save(page):
    expect(page.locator("#limits-preview")).to_contain_text("24.997")
    expect(page.locator("#request-failure")).to_be_hidden()
    expect(page.locator(".is-stale")).to_have_count(0)
    page.get_by_role("button", name="Save the gauge").click()
    expect(page.locator("h1")).to_contain_text("P-1")


def test_each_failure_shows_its_cause_until_the_server_is_back(form):
    banner = form.locator("#request-failure")
    for answer, cause in [
        (lambda route: route.fulfill(status=500, body="<h1>Oops</h1>"), "error 500"),
        (lambda route: route.fulfill(status=503, json={"detail": "The <b>disk</b>."}), "The <b>disk</b>."),
        (lambda route: route.abort(), "No connection to the server"),
    ]:
        form.route("**/preview/**", answer)
        form.get_by_label("Marking").fill("")
        form.get_by_label("Marking").fill("25H7")
        expect(banner).to_contain_text(cause, use_inner_text=True)
        expect(banner).to_be_in_viewport()
    expect(form.locator("#limits-preview")).to_contain_class("is-stale")
    form.unroute_all()
    save(form)


def test_after_signing_in_again_the_form_is_saved_as_typed(form):
    form.context.clear_cookies(name="sessionid")
    form.get_by_label("Marking").fill("25H7")
    with form.context.expect_page() as opened:
        form.locator("#request-failure").get_by_role("link", name="Sign in").click()
    opened.value.locator("[name=username]").fill("chief")
    opened.value.locator("[name=password]").fill(PASSWORD)
    opened.value.keyboard.press("Enter")
    expect(opened.value.locator(".main-links")).to_be_visible()
    opened.value.close()
    save(form)
