"""What a user does, in words that the browser tests share."""

from playwright.sync_api import expect

PASSWORD = "a long bench password"

expect.set_options(timeout=20_000)


def create_administrator(page, server):
    page.goto(server.url)
    page.locator("[name=username]").fill("chief")
    for field in page.locator("[type=password]").all():
        field.fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_role("link", name="Bench", exact=True)).to_be_visible()


def sign_in(page, server, username, password=PASSWORD):
    page.goto(server.url)
    page.locator("[name=username]").fill(username)
    page.locator("[name=password]").fill(password)
    page.keyboard.press("Enter")
    expect(page.locator(".main-links")).to_be_visible()


def register(page, server, number, marking, *, showing):
    page.goto(f"{server.url}/gauges/add/")
    page.get_by_label("Inventory number").fill(number)
    page.get_by_label("Marking").fill(marking)
    expect(page.locator("#limits-preview")).to_contain_text(showing)
    page.get_by_role("button", name="Save the gauge").click()
    expect(page.locator("h1")).to_contain_text(number)


def cell(page, index):
    return page.locator(f".cell[data-index='{index}']")


def add_instrument(page, server, port, name="Length gauge"):
    page.goto(f"{server.url}/instruments/add/")
    page.locator("[name=name]").fill(name)
    page.locator("[name=protocol]").select_option("mitutoyo_mux10")
    page.locator("[name=port]").fill(port)
    page.keyboard.press("Enter")
    expect(page.locator("main")).to_contain_text("Connected")
