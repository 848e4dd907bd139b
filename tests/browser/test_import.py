import io

import openpyxl
import pytest
from django.conf import settings
from django.utils import timezone
from playwright.sync_api import expect

from tests.browser.steps import create_administrator
from tests.inspection.exchange import mixed_register
from tests.inspection.exchange.books import saved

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


def test_a_whole_register_goes_in_and_is_updated_from_its_export_in_russian(page, server):
    def upload(name, content, kind):
        page.goto(f"{server.url}/import/")
        page.locator(f"[name=kind][value={kind}]").check()
        page.locator("[name=file]").set_input_files({"name": name, "mimeType": "", "buffer": content})
        page.get_by_role("button", name="Проверить файл").click()

    create_administrator(page, server)
    page.context.add_cookies([{"name": settings.LANGUAGE_COOKIE_NAME, "value": "ru", "url": server.url}])
    upload("реестр.xlsx", mixed_register.content(timezone.localdate()), "gauges")
    page.get_by_role("button", name="Внести без предельных размеров").click()
    expect(page.locator("#summary")).to_contain_text("Из них без предельных размеров")
    page.get_by_role("button", name="Сохранить как свои поля").click()
    expect(page.locator("#columns")).to_contain_text("новое поле «Код ОЗМ» (текст)")
    page.locator("[name=action][value=save]").click()
    page.get_by_role("link", name="Открыть реестр").wait_for()
    book = openpyxl.load_workbook(io.BytesIO(page.request.get(f"{server.url}/export/gauges.xlsx").body()))
    headings, *rows = book.active.values
    exported = {row[0]: dict(zip(headings, row, strict=True)) for row in rows}
    for typed in mixed_register.rows(timezone.localdate()):
        for heading in ("Деталь", "Ячейка", "Ответственный", "Код ОЗМ", "Примечание"):
            assert (exported[typed["Инв. №"]][heading] or "") == typed[heading]
    book.active.cell(2, headings.index("Ячейка") + 1, "Я-99")
    upload("правки.xlsx", saved(book), "changes")
    expect(page.locator("#differences")).to_contain_text("Я-99")
    page.get_by_role("button", name="Сохранить изменения").click()
    expect(page.get_by_role("link", name="Открыть реестр")).to_be_visible()
    assert "Я-99" in page.request.get(f"{server.url}/export/gauges.csv").text()
