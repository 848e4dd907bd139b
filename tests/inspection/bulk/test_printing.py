import html
import io
import re

import pytest
from pypdf import PdfReader

from inspection.bulk.printing import PRINT_ACTIONS


def printed(client, url, **options):
    page = client.get(url)
    ids = re.search(r'name="ids" value="([^"]*)"', page.text)[1]
    return client.post(url, {"ids": ids, **options})


def words_of(response):
    return " ".join(
        " ".join(page.extract_text() for page in PdfReader(io.BytesIO(response.content)).pages).split()
    )


@pytest.mark.parametrize("action", PRINT_ACTIONS)
def test_every_print_shows_its_gauges_first(action_page, stored, action):
    assert "Gauges chosen: 2 · G-1, G-2" in action_page(action, stored[:2], role="viewer").open().text


def test_a_write_off_offers_the_act_of_its_gauges(action_page, stored):
    page = action_page("write-off", stored[:2])
    page.preview(reason="Obsolete part")
    link = re.search(r'href="([^"]+)">Print the write-off act', page.confirm().text)[1]

    act = words_of(printed(page.client, html.unescape(link), act_number="17"))

    assert re.findall(r"G-\d", act) == ["G-1", "G-2"]
    assert ("№ 17" in act, "Obsolete part" in act) == (True, True)


def test_the_gauges_shown_are_printed_whatever_the_filter_matches_later(action_page, stored, add_gauge):
    page = action_page("print-passports", matching="search=G-1")
    ids = re.search(r'name="ids" value="([^"]*)"', page.open().text)[1]
    add_gauge(number="G-10")
    assert set(re.findall(r"G-\d+", words_of(page.client.post(page.url, {"ids": ids})))) == {"G-1"}


def test_a_print_with_nothing_to_show_says_why(action_page, plug):
    page = action_page("print-protocols", [plug])
    assert "None of these gauges has a valid record" in printed(page.client, page.url).text


def test_a_print_has_its_own_limit(action_page, stored, monkeypatch):
    monkeypatch.setitem(PRINT_ACTIONS, "print-labels", PRINT_ACTIONS["print-labels"]._replace(most=4))
    assert "This action takes at most 4" in action_page("print-labels", stored).open().text
