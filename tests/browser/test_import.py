import pytest
from playwright.sync_api import expect

from tests.browser.steps import create_administrator

pytestmark = pytest.mark.browser

REGISTER = "Перечень;;\nКод;Наименование;Цех\n0017;Пробка ф25 Н7;Цех 1\n0018;Кольцо М12;Цех 2\n"


def test_a_register_is_previewed_remapped_imported_and_exported(page, server):
    create_administrator(page, server)
    page.goto(f"{server.url}/import/")
    file = {"name": "реестр.csv", "mimeType": "text/csv", "buffer": REGISTER.encode("cp1251")}
    page.locator("[name=file]").set_input_files(file)
    page.get_by_role("button", name="Check the file").click()
    page.get_by_label("Код").select_option("number")
    expect(page.locator("#preview")).to_contain_text("25H7 (GO, NOGO)")
    expect(page.locator("#problems")).to_contain_text("Row 4")
    page.get_by_role("button", name="Import only the good rows").click()
    page.get_by_role("link", name="Open the register").click()
    page.get_by_text("Export", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    lines = download.value.path().read_text("utf-8-sig").splitlines()
    assert [line.split(",")[:4] for line in lines[1:]] == [["0017", "25H7", "GO NOGO", "Цех 1"]]
