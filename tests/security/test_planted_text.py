"""Markup and formulas, typed into every name and note, come out as the same text."""

import csv
import io
import re
from html import escape

import openpyxl
import pytest
from pypdf import PdfReader

from inspection.delivery.models import Delivery, MailSettings
from inspection.delivery.sending import lane_send, lanes_ready
from inspection.exchange.exporting.lists import LISTINGS
from tests.security.areas import areas
from tests.security.plant import plant_with, routes
from tests.services.receivers import MailServer

pytestmark = pytest.mark.sqlite_only

# A formula, the ends of both kinds of attribute, an HTML tag, a template's braces and Typst's code.
TEXT = "=Z\"'><X9>{{7}}#A[*"


@pytest.fixture
def planted(client, db, today):
    plant = plant_with(TEXT)
    client.force_login(plant.users["admin"])
    return plant


def test_pages_and_documents_show_it_as_text(planted, client, ask):
    showing, printing = set(), set()
    for name in (name for name in routes() if not name.startswith("api:")):
        response = ask(client.get, planted.url(name))
        if response.get("Content-Type", "").startswith("text/html"):
            page = response.body.decode()
            assert not re.search(r"<X9|=Z\"|=Z&quot;'", page, re.IGNORECASE), name
            assert not re.search(r"<style|\sstyle=|\son[a-z]+=|<script>", page), name
            if escape(TEXT) in page.partition("<main")[2]:
                showing.add(name)
        elif response.get("Content-Type") == "application/pdf":
            printed = "".join(page.extract_text() for page in PdfReader(io.BytesIO(response.body)).pages)
            assert TEXT in "".join(printed.split()), name
            printing.add(name)
    assert showing >= {
        *("gauges", "gauge", "inspection", "store", "review", "alerts", "draft", "dashboard", "audit-log"),
        *("users", "instruments", "station", "laboratory", "webhook", "import-job"),
    }
    of_areas = (name for area in areas() for name in getattr(area, "PRINTING", ()))
    assert printing == {"protocol", "notice", "passport", "label", "labels", "year-schedule", *of_areas}


def test_exports_hold_no_formula(planted, client):
    for what in LISTINGS:
        book = openpyxl.load_workbook(io.BytesIO(client.get(f"/export/{what}.xlsx").getvalue()))
        cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
        assert TEXT in [cell.value for cell in cells]
        assert [cell.value for cell in cells if cell.data_type == "f"] == []

        table = client.get(f"/export/{what}.csv").getvalue().decode("utf-8-sig")
        values = [value for row in csv.reader(io.StringIO(table)) for value in row]
        assert f"'{TEXT}" in values
        assert [value for value in values if value.startswith("=")] == []


def test_emails_are_plain_text(planted):
    with MailServer() as server:
        MailSettings.objects.update(host="127.0.0.1", port=server.port)
        Delivery.objects.exclude(webhook=None).delete()
        for lane in lanes_ready():
            lane_send(lane)
    assert {message.get_content_type() for message in server.messages} == {"text/plain"}
    assert all(TEXT in message["Subject"] and TEXT in message.get_content() for message in server.messages)
